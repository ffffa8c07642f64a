/** The ELGAS EDT 101 temperature transducer, software revision 3.11. Sections are those of its manual, rev. 6. */
@NullMarked
package pitot.firmware.device.edt101;

import org.jspecify.annotations.NullMarked;
