/**
 * The Aplisens PEM-500 electromagnetic flowmeter. Each part declares its own registers and coils in {@code Fields}, by
 * the manual's numbers, and {@code Flowmeter} runs the parts in turn. Flows are in m3/h and volumes in m3. Section
 * numbers are those of the Modbus manual, EN.IM.PEM.500.
 */
@NullMarked
package pitot.firmware.device.pem500;

import org.jspecify.annotations.NullMarked;
