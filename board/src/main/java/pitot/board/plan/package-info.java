/** The plain description of a rig, which the command line and a rig file both produce. It touches no hardware. */
@NullMarked
package pitot.board.plan;

import org.jspecify.annotations.NullMarked;
