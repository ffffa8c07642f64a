/**
 * The rig behind a {@link pitot.bench.junit.RunningBus}. The JUnit library loads this package and {@code pitot.board}
 * again, with its own JNA, so no board type may pass from here to the rest of the bench.
 */
@NullMarked
package pitot.bench.live.board;

import org.jspecify.annotations.NullMarked;
