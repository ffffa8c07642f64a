/**
 * The master's side of the line. A {@link pitot.bench.VirtualBus} runs the real firmware in virtual time.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.bench;

import org.jspecify.annotations.NullMarked;
