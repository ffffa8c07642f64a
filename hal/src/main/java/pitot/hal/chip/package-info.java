/**
 * Drivers for chips on I2C and SPI. Unlike the rest of the HAL, these calls block, so they are never made on a bus's
 * thread. A driver serves one thread at a time.
 */
@NullMarked
package pitot.hal.chip;

import org.jspecify.annotations.NullMarked;
