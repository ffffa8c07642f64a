/** Which instruments are on a bus, and the simulated hardware that they are wired to. */
@NullMarked
package pitot.board.rig;

import org.jspecify.annotations.NullMarked;
