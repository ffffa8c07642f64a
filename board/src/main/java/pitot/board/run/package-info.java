/** A bus at work: its instruments powered up from their images, and the loop that joins them to a port and a clock. */
@NullMarked
package pitot.board.run;

import org.jspecify.annotations.NullMarked;
