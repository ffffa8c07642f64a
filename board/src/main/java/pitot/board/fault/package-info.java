/**
 * Faults that a user asks for. They wrap the port and the simulated hardware, and the protocol code knows nothing of
 * them. {@link pitot.board.fault.Faults} keeps them, and {@link pitot.board.fault.FaultyBus} puts them on a line.
 */
@NullMarked
package pitot.board.fault;

import org.jspecify.annotations.NullMarked;
