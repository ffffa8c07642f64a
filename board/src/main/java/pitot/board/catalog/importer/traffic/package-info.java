/** Reads the registers and their last values from captured traffic. */
@NullMarked
package pitot.board.catalog.importer.traffic;

import org.jspecify.annotations.NullMarked;
