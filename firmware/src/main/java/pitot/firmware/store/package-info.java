/** Settings that survive a power cut, and the EEPROM image that holds them. docs/storage.md gives the format. */
@NullMarked
package pitot.firmware.store;

import org.jspecify.annotations.NullMarked;
