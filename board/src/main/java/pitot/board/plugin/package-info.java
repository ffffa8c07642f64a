/** Personalities from users' own jars. */
@NullMarked
package pitot.board.plugin;

import org.jspecify.annotations.NullMarked;
