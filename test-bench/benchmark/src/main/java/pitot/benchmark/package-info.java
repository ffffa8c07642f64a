/** The benchmark that docs/performance.md describes. The script {@code run} starts it. */
@NullMarked
package pitot.benchmark;

import org.jspecify.annotations.NullMarked;
