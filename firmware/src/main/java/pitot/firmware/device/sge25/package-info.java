/** The Aplisens SGE-25.Modbus level probe. */
@NullMarked
package pitot.firmware.device.sge25;

import org.jspecify.annotations.NullMarked;
