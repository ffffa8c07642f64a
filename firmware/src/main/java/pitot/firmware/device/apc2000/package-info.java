/** The Aplisens APC-2000ALM and APR-2000ALM pressure transmitters. */
@NullMarked
package pitot.firmware.device.apc2000;

import org.jspecify.annotations.NullMarked;
