package pitot.bench;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Frames as tests write them: hexadecimal bytes with spaces. Its CRC shares no code with the firmware's. */
public final class Frames {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    private Frames() {}

    /** Exactly these bytes. */
    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replaceAll("\\s", ""));
    }

    /** These bytes, and then their CRC. */
    public static byte[] frame(String hex) {
        return frame(bytes(hex));
    }

    /** These bytes, and then their CRC. */
    public static byte[] frame(byte[] body) {
        int crc = 0xFFFF;
        for (byte value : body) {
            for (int bit = 0; bit < 8; bit++) {
                boolean feedback = ((crc ^ (value >> bit)) & 1) != 0;
                crc = feedback ? (crc >> 1) ^ 0xA001 : crc >> 1;
            }
        }
        return join(body, new byte[] {(byte) crc, (byte) (crc >> 8)});
    }

    /** Whether these are at least four bytes that end in their CRC. */
    public static boolean hasGoodCrc(byte[] frame) {
        return frame.length >= 4 && Arrays.equals(frame, frame(withoutCrc(frame)));
    }

    /** A frame without its CRC, which must be good. No bytes give no text. */
    public static String body(byte[] frame) {
        if (frame.length > 0 && !hasGoodCrc(frame)) {
            throw new IllegalArgumentException("bad CRC in " + hex(frame));
        }
        return HEX.formatHex(frame, 0, Math.max(0, frame.length - 2));
    }

    /** All but the last two bytes, whatever they are. */
    public static byte[] withoutCrc(byte[] frame) {
        return Arrays.copyOf(frame, frame.length - 2);
    }

    /** As in {@code 01 03 A0}. */
    public static String hex(byte[] bytes) {
        return HEX.formatHex(bytes);
    }

    /** The four bytes of an IEEE 754 float, high byte first. */
    public static String hex(float value) {
        return hex(ByteBuffer.allocate(Float.BYTES).putFloat(value).array());
    }

    /** The parts, one after the other. */
    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }
}
