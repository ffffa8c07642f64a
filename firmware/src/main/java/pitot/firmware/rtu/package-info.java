/**
 * The link layer of Modbus over Serial Line v1.02: where frames begin and end, and how a reply gets onto the wire.
 * It knows no instrument. Times are nanoseconds since any start, and never negative.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.rtu;

import org.jspecify.annotations.NullMarked;
