package pitot.firmware.modbus;

import java.util.Locale;

/** The standard types of number that registers hold. */
public enum NumberType {
    /** 0 or 1, in a coil or in a register of its own. */
    BOOL(1, 0, 1),
    /** Two's complement, in one register. */
    INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
    /** Unsigned, in one register. */
    UINT16(1, 0, 0xFFFF),
    /** Two's complement, in two registers. */
    INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
    /** Unsigned, in two registers. */
    UINT32(2, 0, 0xFFFF_FFFFL),
    /** Two's complement, in four registers. */
    INT64(4, Long.MIN_VALUE, Long.MAX_VALUE),
    /** IEEE 754 single precision. */
    FLOAT32(2, 0, 0),
    /** IEEE 754 double precision. */
    FLOAT64(4, 0, 0);

    final int words;
    final long min;
    final long max;

    NumberType(int words, long min, long max) {
        this.words = words;
        this.min = min;
        this.max = max;
    }

    /** Whether it holds whole numbers only. */
    public boolean isWhole() {
        return this != FLOAT32 && this != FLOAT64;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
