package pitot.firmware.modbus;

/** The order in which the four bytes of a 32-bit value go over the wire. A is the most significant. */
public enum ByteOrder {
    /** Big-endian. */
    ABCD,
    /** Little-endian. */
    DCBA,
    /** The low word first. */
    CDAB,
    /** The bytes of each word swapped. */
    BADC;

    /** Turns 32 bits into their order on the wire. Doing so again turns them back. */
    public long arrange(long bits) {
        int value = (int) bits;
        int arranged =
                switch (this) {
                    case ABCD -> value;
                    case DCBA -> Integer.reverseBytes(value);
                    case CDAB -> Integer.rotateLeft(value, 16);
                    case BADC -> Integer.rotateLeft(Integer.reverseBytes(value), 16);
                };
        return Integer.toUnsignedLong(arranged);
    }
}
