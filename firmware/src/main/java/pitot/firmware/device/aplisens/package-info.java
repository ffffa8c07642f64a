/**
 * What the Aplisens pressure transmitters share. A model gives its differences as a {@link
 * pitot.firmware.device.aplisens.ModelTraits}. Section numbers are those of the SGE-25.Modbus manual, unless they name
 * the APC-2000ALM.
 */
@NullMarked
package pitot.firmware.device.aplisens;

import org.jspecify.annotations.NullMarked;
