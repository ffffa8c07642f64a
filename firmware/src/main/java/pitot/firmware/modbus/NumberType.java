package pitot.firmware.modbus;

import java.util.Locale;

/** The standard types of number that registers hold. */
public enum NumberType {
    /** 0 or 1, in a coil or in a register of its own. */
    BOOL(1),
    /** Two's complement, in one register. */
    INT16(1),
    /** Unsigned, in one register. */
    UINT16(1),
    /** Two's complement, in two registers. */
    INT32(2),
    /** Unsigned, in two registers. */
    UINT32(2),
    /** Two's complement, in four registers. */
    INT64(4),
    /** IEEE 754 single precision. */
    FLOAT32(2),
    /** IEEE 754 double precision. */
    FLOAT64(4),
    /** Unsigned, in four registers. */
    UINT64(4),
    /** Four decimal digits of four bits each, in one register. */
    BCD16(1),
    /** Eight decimal digits, in two registers. */
    BCD32(2),
    /** Sixteen decimal digits, in four registers. */
    BCD64(4);

    final int words;

    NumberType(int words) {
        this.words = words;
    }

    boolean isSigned() {
        return this == INT16 || this == INT32 || this == INT64;
    }

    boolean isBcd() {
        return this == BCD16 || this == BCD32 || this == BCD64;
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
