/** Serial ports on Linux: one that exists, with its line errors and edges, and a pty that pitot makes itself. */
@NullMarked
package pitot.board.linux.port;

import org.jspecify.annotations.NullMarked;
