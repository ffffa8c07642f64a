/** The master's side of the line. A {@link pitot.bench.VirtualBus} runs the real firmware in virtual time. */
@NullMarked
package pitot.bench;

import org.jspecify.annotations.NullMarked;
