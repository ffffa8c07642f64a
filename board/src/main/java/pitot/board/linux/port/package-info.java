/** Serial ports on Linux: one that exists, and a pty that pitot makes itself. */
@NullMarked
package pitot.board.linux.port;

import org.jspecify.annotations.NullMarked;
