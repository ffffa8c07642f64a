/**
 * From a sensor to a reading: sampling, trim, damping, limits, range, transfer functions, units and loop current.
 * It knows no protocol.
 */
@NullMarked
package pitot.firmware.measure;

import org.jspecify.annotations.NullMarked;
