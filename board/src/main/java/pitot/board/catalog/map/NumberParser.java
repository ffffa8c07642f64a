package pitot.board.catalog.map;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.regex.Pattern;
import pitot.board.files.csv.Decimals;
import pitot.board.files.csv.Row;
import pitot.firmware.modbus.Numbers;

/** A map's numbers, with every digit kept. What is no number gets an {@link IllegalArgumentException}. */
final class NumberParser {
    private static final int MAX_SIMPLE_LENGTH = 40;
    private static final Pattern ALL_BUT_DIGITS = Pattern.compile("[eE].*|\\D");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,](?!000)\\d{3}");

    private final Decimals decimals;
    private final BitSet marksSeen = new BitSet();

    NumberParser(Decimals decimals) {
        this.decimals = decimals;
    }

    /** Shows the reader a number, unless it can learn nothing from it. */
    void observe(String cell) {
        if (!isSimple(cell)) {
            if (!cell.isEmpty()) {
                decimals.observe(cell);
            }
            return;
        }
        int mark = Math.max(cell.indexOf('.'), cell.indexOf(','));
        if (mark >= 0 && !marksSeen.get(cell.charAt(mark))) {
            marksSeen.set(cell.charAt(mark));
            decimals.observe(cell);
        }
    }

    BigDecimal parse(String cell, Row row) {
        if (isSimple(cell)) {
            return new BigDecimal(cell.replace(',', '.'));
        }
        String text = Decimals.plain(cell);
        if (text.regionMatches(true, 0, "0x", 0, 2)) {
            return Numbers.parse(text);
        }
        // The reader settles the marks and so the size, but a double has too few digits for an int64.
        double rough = decimals.parse(cell, row);
        if (rough == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal digits = new BigDecimal(ALL_BUT_DIGITS.matcher(text).replaceAll(""));
        long power = Math.round(Math.log10(Math.abs(rough)) - Math.log10(digits.doubleValue()));
        return (rough < 0 ? digits.negate() : digits).scaleByPowerOfTen((int) power);
    }

    /** A whole number from 0 to this, in which a mark before three digits can only group thousands. */
    int whole(String cell, Row row, int max, String fix) {
        boolean grouped = !isSimple(cell) && THOUSANDS.matcher(cell).matches();
        BigDecimal number = parse(grouped ? cell.replaceAll("[.,]", "") : cell, row);
        if (number.signum() < 0 || number.compareTo(BigDecimal.valueOf(max)) > 0 || !isWhole(number)) {
            throw new IllegalArgumentException(fix);
        }
        return number.intValue();
    }

    static boolean isWhole(BigDecimal number) {
        return number.scale() <= 0 || number.stripTrailingZeros().scale() <= 0;
    }

    /**
     * Whether a number can be read in only one way: digits, and at most one mark, with other than three behind it. A
     * large map has too many of these to give each to the reader's patterns.
     */
    private static boolean isSimple(String text) {
        int digits = 0;
        int mark = -1;
        for (int index = text.startsWith("-") ? 1 : 0; index < text.length(); index++) {
            char next = text.charAt(index);
            if (next >= '0' && next <= '9') {
                digits++;
            } else if (mark < 0 && (next == '.' || next == ',')) {
                mark = index;
            } else {
                return false;
            }
        }
        return digits > 0 && digits <= MAX_SIMPLE_LENGTH && (mark < 0 || text.length() - mark != 4);
    }
}
