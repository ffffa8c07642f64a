/**
 * A HART 5 slave on a serial line: frames, addressing, status, and the commands that are the same in every device. It
 * knows no instrument and no measurement. A device adds those commands to its {@link pitot.firmware.hart.HartSlave}.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.hart;

import org.jspecify.annotations.NullMarked;
