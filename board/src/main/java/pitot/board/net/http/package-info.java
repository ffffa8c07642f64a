/**
 * The control API and its page. HTTP threads reach a bus only through {@link BusAccess}, in short tasks, and a bus's
 * thread never touches a socket.
 */
@NullMarked
package pitot.board.net.http;

import org.jspecify.annotations.NullMarked;
