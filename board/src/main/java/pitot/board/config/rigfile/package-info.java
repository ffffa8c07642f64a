/** Rig files: YAML read into a plan. A mistake is reported with its file, line and key. No hardware is touched. */
@NullMarked
package pitot.board.config.rigfile;

import org.jspecify.annotations.NullMarked;
