/**
 * The personality interface, and the bus that joins instruments to a port. A {@link
 * pitot.firmware.instrument.Personality} declares a model and builds its {@link pitot.firmware.instrument.Instrument}s.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.instrument;

import org.jspecify.annotations.NullMarked;
