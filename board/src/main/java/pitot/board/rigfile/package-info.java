/** Rig files: YAML read into a plan. Every mistake is reported with its file, line and key, and no hardware is touched. */
@NullMarked
package pitot.board.rigfile;

import org.jspecify.annotations.NullMarked;
