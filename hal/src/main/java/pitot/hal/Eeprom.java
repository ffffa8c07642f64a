package pitot.hal;

import java.util.Arrays;

/** Memory that survives a power cut. A write that is cut short may leave any part of its own bytes wrong. */
public interface Eeprom {
    /** What a byte holds before it is first written. */
    byte BLANK = (byte) 0xFF;

    /** Reads {@code length} bytes. It is meant for start-up, and may be slow. */
    byte[] read(int offset, int length);

    /** Starts a write and returns at once. Writes are carried out in order. The caller must leave the array alone. */
    Write write(int offset, byte[] bytes);

    /**
     * Starts to read the memory itself, after the writes that have been started, and returns at once. The result fails
     * unless the memory holds these bytes. A memory that serves {@link #read} from a copy overrides this.
     */
    default Write verify(int offset, byte[] expected) {
        return Arrays.equals(read(offset, expected.length), expected)
                ? Write.DURABLE
                : Write.failed("the bytes differ");
    }
}
