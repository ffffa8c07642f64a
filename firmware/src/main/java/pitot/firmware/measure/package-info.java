/**
 * From a sensor to a reading: sampling, trim, damping, limits, range, transfer functions, units and loop current.
 * It knows no protocol.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.measure;

import org.jspecify.annotations.NullMarked;
