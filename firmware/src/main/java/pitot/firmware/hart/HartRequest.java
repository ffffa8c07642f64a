package pitot.firmware.hart;

import java.util.HexFormat;
import java.util.Objects;
import pitot.firmware.rtu.Frame;

/**
 * A received frame, from its delimiter to its checksum. Offsets count from the first data byte, and numbers are
 * big-endian. The object is reused.
 */
public final class HartRequest {
    static final int LONG_FRAME = 0x80;
    static final int REQUEST = 0x02;
    static final int REPLY = 0x06;
    static final int BURST = 0x01;
    static final int PRIMARY_MASTER = 0x80;

    /** The first address byte without its bits for the master and for burst mode. */
    static final int ADDRESS_BITS = 0x3F;

    private static final int LONG_ADDRESS_BYTES = 5;

    private final byte[] bytes = new byte[1 + LONG_ADDRESS_BYTES + 2 + 255 + 1];
    private int size;
    private int parity;

    void clear() {
        size = 0;
        parity = 0;
    }

    /** Appends a byte, and returns whether it was the last. */
    boolean add(byte value) {
        bytes[size++] = value;
        parity ^= value;
        return size > dataStart() && size == dataStart() + length() + 1;
    }

    Frame copyTo(Frame frame) {
        return frame.set(bytes, 0, size);
    }

    /** Whether a master sent it. Replies and bursts have the same layout. */
    public boolean isFromMaster() {
        return (at(0) & ~LONG_FRAME) == REQUEST;
    }

    /** Whether it has a five-byte address, and not a polling address. */
    public boolean isLong() {
        return (at(0) & LONG_FRAME) != 0;
    }

    /** The polling address of a short frame, or the 38-bit identifier of a long one. */
    public long address() {
        long address = at(1) & ADDRESS_BITS;
        for (int index = 2; index <= addressBytes(); index++) {
            address = address << 8 | at(index);
        }
        return address;
    }

    /** Whether it has the long address 0. */
    public boolean isBroadcast() {
        return isLong() && address() == 0;
    }

    /** The command's number. */
    public int command() {
        return at(1 + addressBytes());
    }

    /** How many data bytes it has. */
    public int length() {
        return at(2 + addressBytes());
    }

    /** A byte of the data. Offsets count from the first byte after the byte count. */
    public int u8(int offset) {
        return at(dataStart() + Objects.checkIndex(offset, length()));
    }

    /** Three bytes of the data, high byte first. */
    public int u24(int offset) {
        return u8(offset) << 16 | u8(offset + 1) << 8 | u8(offset + 2);
    }

    /** An IEEE 754 float in the data, high byte first. */
    public float float32(int offset) {
        return Float.intBitsToFloat(u24(offset) << 8 | u8(offset + 3));
    }

    /** So many characters of packed ASCII, without the spaces that pad them. */
    String text(int offset, int characters) {
        StringBuilder text = new StringBuilder();
        for (int group = 0; group < characters / 4; group++) {
            PackedAscii.unpack(u24(offset + 3 * group), text);
        }
        return text.toString().stripTrailing();
    }

    /** {@link #PRIMARY_MASTER}, or 0 for the secondary. */
    int master() {
        return at(1) & PRIMARY_MASTER;
    }

    /** How many of its bytes are zeros. */
    int zeros() {
        int zeros = 0;
        for (int index = 0; index < size; index++) {
            zeros += bytes[index] == 0 ? 1 : 0;
        }
        return zeros;
    }

    boolean hasGoodChecksum() {
        return parity == 0;
    }

    @Override
    public String toString() {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, 0, size);
    }

    private int addressBytes() {
        return isLong() ? LONG_ADDRESS_BYTES : 1;
    }

    private int dataStart() {
        return 3 + addressBytes();
    }

    private int at(int index) {
        return bytes[index] & 0xFF;
    }
}
