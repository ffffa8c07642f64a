/** The generic pressure and level transmitter, whose map is that of the probes sold as QDY30A and QDW90A. */
@NullMarked
package pitot.firmware.device.genericpt;

import org.jspecify.annotations.NullMarked;
