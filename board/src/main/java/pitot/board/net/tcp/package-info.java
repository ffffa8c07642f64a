/** Modbus TCP and RTU over TCP, in plain Java. Each client has a thread, which hands tasks to the bus's. */
@NullMarked
package pitot.board.net.tcp;

import org.jspecify.annotations.NullMarked;
