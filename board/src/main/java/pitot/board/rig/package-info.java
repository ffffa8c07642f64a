/** What is on a bus: the models to choose from, the instruments that a user asks for, and their simulated hardware. */
@NullMarked
package pitot.board.rig;

import org.jspecify.annotations.NullMarked;
