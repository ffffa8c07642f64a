/** Reads the configurations of Home Assistant and ESPHome. */
@NullMarked
package pitot.board.catalog.importer.yaml;

import org.jspecify.annotations.NullMarked;
