/** A bus's traffic in words, for the trace and the page. */
@NullMarked
package pitot.board.run.trace;

import org.jspecify.annotations.NullMarked;
