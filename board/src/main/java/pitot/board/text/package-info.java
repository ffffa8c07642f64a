/** Text for people and from them: the console, the trace, a model's description, phrases and saved files. */
@NullMarked
package pitot.board.text;

import org.jspecify.annotations.NullMarked;
