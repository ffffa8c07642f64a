/** Who else reaches a running rig: masters over TCP, and clients of the control API. */
@NullMarked
package pitot.board.net;

import org.jspecify.annotations.NullMarked;
