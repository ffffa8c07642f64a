package pitot.firmware.modbus;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Text of up to so many bytes of UTF-8, two to a register, and filled up with zeros.
 *
 * @param order {@code BADC} and {@code DCBA} swap the bytes of each register; the registers keep their order
 */
public record TextEncoding(int length, ByteOrder order) implements Encoding {
    /** The length must be at least 1. */
    public TextEncoding {
        if (length < 1) {
            throw new IllegalArgumentException("text needs room for at least one character");
        }
    }

    @Override
    public String label() {
        return "string(" + length + ")" + (order.swapsBytes() ? " " + ByteOrder.BADC : "");
    }

    @Override
    public int words() {
        return (length + 1) / 2;
    }

    @Override
    public boolean isText() {
        return true;
    }

    /** Refuses, since text is no number. */
    @Override
    public long encode(double value) {
        throw new IllegalArgumentException(label() + " holds text, not a number");
    }

    /** NaN, since text is no number. */
    @Override
    public double decode(long bits) {
        return Double.NaN;
    }

    /** Shows the start of the text, which is all that 64 bits hold. */
    @Override
    public String show(long bits) {
        String start = show(Numbers.bytes(bits, Math.min(words(), Numbers.MAX_WORDS)));
        return words() > Numbers.MAX_WORDS && start.length() == Long.BYTES ? start + "..." : start;
    }

    @Override
    public String show(byte[] bytes) {
        return new String(unpack(bytes), StandardCharsets.UTF_8);
    }

    @Override
    public byte[] parse(String text) {
        byte[] characters = text.getBytes(StandardCharsets.UTF_8);
        return pack(characters, length);
    }

    /** The bytes of the text, in reading order and without the zeros behind them. */
    public byte[] unpack(byte[] bytes) {
        byte[] characters = arranged(bytes, bytes.length);
        int end = characters.length;
        while (end > 0 && characters[end - 1] == 0) {
            end--;
        }
        return Arrays.copyOf(characters, end);
    }

    /**
     * The reverse of {@link #unpack}.
     *
     * @throws IllegalArgumentException if the registers cannot hold so many bytes
     */
    public byte[] pack(byte[] characters) {
        return pack(characters, 2 * words());
    }

    private byte[] pack(byte[] characters, int room) {
        if (characters.length > room) {
            throw new IllegalArgumentException(
                    "it takes " + characters.length + " bytes, and " + label() + " holds " + length);
        }
        return arranged(characters, 2 * words());
    }

    private byte[] arranged(byte[] bytes, int size) {
        byte[] arranged = new byte[size];
        for (int index = 0; index < bytes.length; index++) {
            arranged[order.swapsBytes() ? index ^ 1 : index] = bytes[index];
        }
        return arranged;
    }
}
