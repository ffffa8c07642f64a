/** Modbus TCP and RTU over TCP, in plain Java. One thread serves all of a server's clients, in turn. */
@NullMarked
package pitot.board.net.tcp;

import org.jspecify.annotations.NullMarked;
