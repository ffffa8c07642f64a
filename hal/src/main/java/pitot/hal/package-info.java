/**
 * What the firmware needs from hardware, as small interfaces. No call here may block: the thread that makes it also
 * times the line.
 *
 * <p>This package is public API.
 */
@NullMarked
package pitot.hal;

import org.jspecify.annotations.NullMarked;
