/** The benchmark that {@code benchmark/run} starts. Each part measures some of the goals in docs/performance.md. */
@NullMarked
package pitot.benchmark;

import org.jspecify.annotations.NullMarked;
