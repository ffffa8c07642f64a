/** What a simulated input follows: constants, steps, ramps, sines, noise and replayed logs, from one line of text. */
@NullMarked
package pitot.board.signal;

import org.jspecify.annotations.NullMarked;
