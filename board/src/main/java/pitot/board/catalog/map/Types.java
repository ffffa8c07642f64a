package pitot.board.catalog.map;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.board.files.csv.Decimals;
import pitot.firmware.modbus.ByteOrder;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.NumberEncoding;
import pitot.firmware.modbus.NumberType;
import pitot.firmware.modbus.TextEncoding;

/** Reads the column type. */
final class Types {
    /** The most that one request reads. */
    private static final int MAX_TEXT_BYTES = 250;

    private static final Pattern STRING = Pattern.compile("(?i)string\\s*[(\\[]?\\s*(\\d{1,9})?\\s*[)\\]]?");
    private static final Pattern BITS = Pattern.compile("(?i)(signed[-_ ]?)?bits?\\s*[(\\[]?\\s*(\\d{1,9})"
            + "(?:\\s*(?:\\.{2,3}|[-:\u2013])\\s*(\\d{1,9}))?\\s*[)\\]]?");

    private Types() {}

    /** Throws an {@link IllegalArgumentException} that says what to write, unless the text is a type. */
    static Encoding parse(String text, BigDecimal scale, ByteOrder order) {
        Matcher bits = ColumnWords.TYPE.has(text) ? null : BITS.matcher(Decimals.plain(text));
        if (bits != null && bits.matches()) {
            return field(bits, scale, order);
        }
        Matcher string = bits == null ? null : STRING.matcher(Decimals.plain(text));
        if (string == null || !string.matches()) {
            NumberType type = ColumnWords.TYPE.parse(text);
            return type == NumberType.BOOL ? new NumberEncoding(type) : new NumberEncoding(type, scale, order);
        }
        int length = string.group(1) == null ? 0 : Integer.parseInt(string.group(1));
        if (length < 1 || length > MAX_TEXT_BYTES) {
            throw new IllegalArgumentException("give 1 to " + MAX_TEXT_BYTES + " characters, as in string(16)");
        }
        return new TextEncoding(length, order);
    }

    static boolean isString(String text) {
        return text.regionMatches(true, 0, "string", 0, "string".length());
    }

    private static NumberEncoding field(Matcher bits, BigDecimal scale, ByteOrder order) {
        int one = Integer.parseInt(bits.group(2));
        if (bits.group(3) == null) {
            if (!bits.group().regionMatches(true, 0, "bits", 0, "bits".length()) && bits.group(1) == null) {
                return new NumberEncoding(NumberType.BOOL, BigDecimal.ONE, order).inBits(one, one);
            }
            throw new IllegalArgumentException("give the first and the last bit, as in bits(4..7), or write bit(3)");
        }
        int other = Integer.parseInt(bits.group(3));
        return new NumberEncoding(bits.group(1) == null ? NumberType.UINT16 : NumberType.INT16, scale, order)
                .inBits(Math.min(one, other), Math.max(one, other));
    }
}
