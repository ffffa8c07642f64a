/** A plant joined to a rig's instruments, and the thread that steps it in real time. */
@NullMarked
package pitot.board.run.plant;

import org.jspecify.annotations.NullMarked;
