/** What pitot prints: the console, the trace, and a model's description. */
@NullMarked
package pitot.board.text;

import org.jspecify.annotations.NullMarked;
