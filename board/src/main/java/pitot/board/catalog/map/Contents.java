package pitot.board.catalog.map;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.Decimals;
import pitot.firmware.map.Limits;
import pitot.firmware.modbus.ByteOrder;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.NumberEncoding;
import pitot.firmware.modbus.NumberType;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.TextEncoding;

/**
 * What a row holds: its columns type, scale, order, min, max and value.
 *
 * @param value as the encoding parses it
 */
record Contents(Encoding encoding, Limits limits, String value) {
    /** The most that one request reads. */
    private static final int MAX_TEXT_BYTES = 250;

    private static final Pattern STRING = Pattern.compile("(?i)string\\s*[(\\[]?\\s*(\\d{1,9})?\\s*[)\\]]?");
    private static final Limits ZERO_OR_ONE = new Limits(BigDecimal.ZERO, BigDecimal.ONE);

    /** From here on a spreadsheet may save a whole number as 1.23457E+11. */
    private static final BigDecimal SHORTENED = new BigDecimal("1e11");

    /** Null if the type is not known. The other cells are checked all the same. */
    static @Nullable Contents of(Cells cells) {
        ByteOrder order =
                Objects.requireNonNullElse(cells.optional(Column.ORDER, ColumnWords.ORDER::parse), ByteOrder.ABCD);
        BigDecimal given = cells.optional(Column.SCALE, text -> scale(cells.number(text)));
        BigDecimal scale = Objects.requireNonNullElse(given, BigDecimal.ONE);
        Encoding encoding = cells.required(Column.TYPE, text -> encoding(text, scale, order));
        if (encoding == null) {
            cells.optional(Column.MIN, cells::number);
            cells.optional(Column.MAX, cells::number);
            return null;
        }
        if (scale.compareTo(BigDecimal.ONE) != 0 && (encoding.isText() || isBool(encoding))) {
            cells.refuse(Column.SCALE, encoding.label() + " has no scale; leave it empty");
        }
        if (given == null && cells.has(Column.SCALE)) {
            // With no scale there is no telling which values fit.
            return new Contents(encoding, Limits.NONE, "0");
        }
        return encoding instanceof NumberEncoding number ? number(number, cells) : text(encoding, cells);
    }

    boolean isBool() {
        return isBool(encoding);
    }

    private static boolean isBool(Encoding encoding) {
        return encoding instanceof NumberEncoding number && number.type() == NumberType.BOOL;
    }

    private static BigDecimal scale(BigDecimal scale) {
        if (scale.floatValue() == 0 || Float.isInfinite(scale.floatValue())) {
            throw new IllegalArgumentException("write what one count is worth, as in 0.1");
        }
        return scale;
    }

    private static Encoding encoding(String text, BigDecimal scale, ByteOrder order) {
        Matcher string = ColumnWords.TYPE.has(text) ? null : STRING.matcher(Decimals.plain(text));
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

    private static Contents text(Encoding encoding, Cells cells) {
        for (Column limit : List.of(Column.MIN, Column.MAX)) {
            if (cells.has(limit)) {
                cells.refuse(limit, "a string has no limits; leave it empty");
            }
        }
        cells.optional(Column.VALUE, encoding::parse);
        return new Contents(encoding, Limits.NONE, cells.text(Column.VALUE));
    }

    private static Contents number(NumberEncoding encoding, Cells cells) {
        Limits limits = limits(encoding, cells);
        BigDecimal value = cells.optional(Column.VALUE, text -> {
            BigDecimal number = fitted(text, encoding, cells);
            if (encoding.type().isWhole() && !encoding.isScaled() && !NumberParser.isWhole(number)) {
                throw new IllegalArgumentException(
                        encoding.label() + " holds whole numbers; give it a scale, or make it a float32");
            }
            if (!limits.contains(number)) {
                throw new IllegalArgumentException("min and max allow " + limits.words());
            }
            return number;
        });
        return new Contents(encoding, limits, (value != null ? value : limits.clamp(BigDecimal.ZERO)).toString());
    }

    private static Limits limits(NumberEncoding encoding, Cells cells) {
        Limits widest = isBool(encoding) ? ZERO_OR_ONE : Limits.NONE;
        BigDecimal min = cells.optional(Column.MIN, text -> fitted(text, encoding, cells));
        BigDecimal max = cells.optional(Column.MAX, text -> fitted(text, encoding, cells));
        if (min != null && max != null && min.compareTo(max) > 0) {
            cells.refuse(Column.MIN, "it is above the max, " + Numbers.show(max));
            return widest;
        }
        return new Limits(min != null ? min : widest.min(), max != null ? max : widest.max());
    }

    /** A number that lies in the type's range. */
    private static BigDecimal fitted(String text, NumberEncoding encoding, Cells cells) {
        if (isBool(encoding) && ColumnWords.FLAG.has(text)) {
            return ColumnWords.FLAG.parse(text) ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        BigDecimal number = cells.number(text);
        boolean shortened =
                number.scale() < 0 && number.precision() > 3 && number.abs().compareTo(SHORTENED) >= 0;
        if (shortened && encoding.type() == NumberType.INT64) {
            throw new IllegalArgumentException(
                    "a spreadsheet may have dropped digits; format the cell as text, and write them all");
        }
        encoding.encode(number);
        return number;
    }
}
