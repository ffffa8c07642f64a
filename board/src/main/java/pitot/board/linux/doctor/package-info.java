/** What {@code pitot doctor} finds on a machine. It stores nothing, and sends nothing on a serial line. */
@NullMarked
package pitot.board.linux.doctor;

import org.jspecify.annotations.NullMarked;
