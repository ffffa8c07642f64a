/** A rig at work: its instruments powered up from their images, and a thread for each bus that joins it to a port. */
@NullMarked
package pitot.board.run;

import org.jspecify.annotations.NullMarked;
