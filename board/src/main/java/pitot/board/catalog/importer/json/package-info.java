/** Reads SunSpec models and the setup of pymodbus's simulator. */
@NullMarked
package pitot.board.catalog.importer.json;

import org.jspecify.annotations.NullMarked;
