package pitot.hal;

/** Memory that survives a power cut. A write that is cut short may leave any part of its own bytes wrong. */
public interface Eeprom {
    /** What a byte holds before it is first written. */
    byte BLANK = (byte) 0xFF;

    /** Reads {@code length} bytes. It is meant for start-up, and may be slow. */
    byte[] read(int offset, int length);

    /** Starts a write and returns at once. Writes are carried out in order. The caller must leave the array alone. */
    Write write(int offset, byte[] bytes);
}
