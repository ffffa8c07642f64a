/** Modbus TCP and RTU over TCP, in plain Java. Each client has a thread, which meets the bus's thread through a task. */
@NullMarked
package pitot.board.tcp;

import org.jspecify.annotations.NullMarked;
