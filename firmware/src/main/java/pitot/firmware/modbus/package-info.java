/**
 * The Modbus application layer: requests and replies, the table of function codes, register maps and the standard
 * functions over them. It names no model.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.modbus;

import org.jspecify.annotations.NullMarked;
