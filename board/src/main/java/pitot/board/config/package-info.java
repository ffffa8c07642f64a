/**
 * What the user asked for: the plain description of a rig, which the command line and a rig file both produce. It
 * touches no hardware.
 */
@NullMarked
package pitot.board.config;

import org.jspecify.annotations.NullMarked;
