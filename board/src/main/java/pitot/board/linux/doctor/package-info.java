/** What {@code pitot doctor} finds on a machine. It changes nothing, and opens no serial port. */
@NullMarked
package pitot.board.linux.doctor;

import org.jspecify.annotations.NullMarked;
