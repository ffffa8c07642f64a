/** Reads makers' register lists, in CSV, TSV and XLSX. */
@NullMarked
package pitot.board.catalog.importer.list;

import org.jspecify.annotations.NullMarked;
