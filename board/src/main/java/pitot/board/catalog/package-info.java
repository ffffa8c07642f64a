/** Which models there are: the built-in ones, register maps and plugins. */
@NullMarked
package pitot.board.catalog;

import org.jspecify.annotations.NullMarked;
