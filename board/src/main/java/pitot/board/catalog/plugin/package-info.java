/** Personalities from users' own jars. */
@NullMarked
package pitot.board.catalog.plugin;

import org.jspecify.annotations.NullMarked;
