/** A model's declaration as Markdown tables, for {@code pitot describe} and the docs. */
@NullMarked
package pitot.board.cli.datasheet;

import org.jspecify.annotations.NullMarked;
