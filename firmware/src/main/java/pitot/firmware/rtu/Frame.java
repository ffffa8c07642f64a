package pitot.firmware.rtu;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;

/** The bytes of one frame, CRC included. The object is reused: a listener copies what it wants to keep. */
public final class Frame {
    public static final int BROADCAST = 0;
    public static final int MIN_LENGTH = 4;
    public static final int MAX_LENGTH = 256;
    public static final int CRC_LENGTH = 2;

    private final byte[] bytes = new byte[MAX_LENGTH];
    private int length;

    /** Takes these bytes, or the first {@link #MAX_LENGTH} of them. */
    public Frame set(byte[] source, int start, int end) {
        length = Math.min(end - start, MAX_LENGTH);
        System.arraycopy(source, start, bytes, 0, length);
        return this;
    }

    /** Takes another frame's bytes. */
    public Frame set(Frame other) {
        return set(other.bytes, 0, other.length);
    }

    /** Whether another frame has the same bytes just now. */
    public boolean matches(Frame other) {
        return Arrays.equals(bytes, 0, length, other.bytes, 0, other.length);
    }

    /** Empties it, for reuse. */
    public void clear() {
        length = 0;
    }

    /** Appends the low byte of a value. */
    public void add(int value) {
        bytes[length++] = (byte) value;
    }

    /** Appends the CRC of what is there. */
    public void seal() {
        int crc = Crc16.of(bytes, 0, length);
        add(crc);
        add(crc >>> 8);
    }

    /** Whether it is long enough to be a frame, and ends in the CRC of the rest. */
    public boolean hasGoodCrc() {
        return length >= MIN_LENGTH && Crc16.of(bytes, 0, length) == 0;
    }

    public int length() {
        return length;
    }

    /** The byte at an index, from 0 to 255. */
    public int get(int index) {
        return bytes[Objects.checkIndex(index, length)] & 0xFF;
    }

    /** Its first byte. */
    public int address() {
        return get(0);
    }

    /** Its second byte. */
    public int function() {
        return get(1);
    }

    /** Copies its bytes to the start of an array. */
    public void copyTo(byte[] target) {
        System.arraycopy(bytes, 0, target, 0, length);
    }

    @Override
    public String toString() {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, 0, length);
    }
}
