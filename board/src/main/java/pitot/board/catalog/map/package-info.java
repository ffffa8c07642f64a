/** Reads a register map's CSV file into a personality, and writes one. docs/register-maps.md gives the columns. */
@NullMarked
package pitot.board.catalog.map;

import org.jspecify.annotations.NullMarked;
