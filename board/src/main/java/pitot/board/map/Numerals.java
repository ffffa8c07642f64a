package pitot.board.map;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import pitot.board.csv.Decimals;
import pitot.board.csv.Row;

/** A map's numbers, with every digit kept. What is no number gets an {@link IllegalArgumentException}. */
final class Numerals {
    private static final int MAX_PLAIN_DIGITS = 18;
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,16}");
    private static final Pattern ALL_BUT_DIGITS = Pattern.compile("[eE].*|\\D");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,](?!000)\\d{3}");

    private final Decimals decimals;

    Numerals(Decimals decimals) {
        this.decimals = decimals;
    }

    static boolean isDigits(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (text.charAt(index) < '0' || text.charAt(index) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_PLAIN_DIGITS;
    }

    void observe(String cell) {
        if (!cell.isEmpty() && !isDigits(cell)) {
            decimals.observe(cell);
        }
    }

    BigDecimal parse(String cell, Row row) {
        if (isDigits(cell)) {
            return BigDecimal.valueOf(Long.parseLong(cell));
        }
        String text = Decimals.plain(cell);
        if (HEX.matcher(text).matches()) {
            return new BigDecimal(new BigInteger(text.substring(2), 16));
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
    int whole(String cell, Row row, int max, String mend) {
        boolean grouped = !isDigits(cell) && THOUSANDS.matcher(cell).matches();
        BigDecimal number = parse(grouped ? cell.replaceAll("[.,]", "") : cell, row);
        if (number.signum() < 0 || number.compareTo(BigDecimal.valueOf(max)) > 0 || !isWhole(number)) {
            throw new IllegalArgumentException(mend);
        }
        return number.intValue();
    }

    static boolean isWhole(BigDecimal number) {
        return number.scale() <= 0 || number.stripTrailingZeros().scale() <= 0;
    }
}
