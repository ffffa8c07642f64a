/**
 * Real sensors and outputs. All that is slow runs on threads of its own, and meets a bus's thread through a latest
 * value. What is absent at start-up is an error; what fails later is logged, and tried again.
 */
@NullMarked
package pitot.board.linux.hardware;

import org.jspecify.annotations.NullMarked;
