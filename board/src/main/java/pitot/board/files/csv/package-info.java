/** The project's one CSV reader. It takes a table as people save it, and names the row of what it cannot read. */
@NullMarked
package pitot.board.files.csv;

import org.jspecify.annotations.NullMarked;
