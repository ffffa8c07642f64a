package pitot.firmware.modbus;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;

/** Numbers as they appear in tables, traces and messages, whatever the locale. */
public final class Numbers {
    private static final MathContext FLOAT_DIGITS = new MathContext(7);

    private Numbers() {}

    /** A whole number in full, and any other to seven digits, with no exponent and no trailing zeros. */
    public static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        if (value == (double) (long) value) {
            return Long.toString((long) value);
        }
        return BigDecimal.valueOf(value)
                .round(FLOAT_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** As in {@code 0x001E}. */
    public static String hex(long value, int digits) {
        return "0x" + HexFormat.of().withUpperCase().toHexDigits(value, digits);
    }
}
