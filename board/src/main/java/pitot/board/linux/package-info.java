/** How the HAL is done on Linux: serial ports, real sensors and outputs, the state folder, and the doctor. */
@NullMarked
package pitot.board.linux;

import org.jspecify.annotations.NullMarked;
