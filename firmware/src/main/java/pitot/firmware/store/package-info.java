/**
 * Settings and archives that survive a power cut, and their EEPROM image. docs/storage.md gives the format.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.firmware.store;

import org.jspecify.annotations.NullMarked;
