package pitot.bench;

import pitot.hal.LineSettings;

/**
 * Something that the instruments sent.
 *
 * @param hex the bytes, CRC included
 * @param startNanos when its first start bit began
 * @param endNanos when its last stop bit ended
 */
public record Transmission(String hex, LineSettings line, long startNanos, long endNanos) {
    /** The bytes without their CRC, which must be good. */
    public String body() {
        return Frames.body(Frames.bytes(hex));
    }
}
