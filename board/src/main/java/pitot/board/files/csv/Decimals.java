package pitot.board.files.csv;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.firmware.instrument.Words;

/**
 * Reads a file's numbers, with a decimal point or comma and with or without grouped thousands. {@code 1,234} can be
 * read in two ways, so show it all the numbers with {@link #observe} first: the others settle which.
 */
public final class Decimals {
    private static final char UNKNOWN = 0;
    private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
    private static final int MAX_LENGTH = 60;

    private final char separator;
    private boolean sawPoint;
    private boolean sawComma;
    private char given = UNKNOWN;

    Decimals(char separator) {
        this.separator = separator;
    }

    /** A reader of numbers that are known to have a decimal point. */
    public static Decimals withPoint() {
        Decimals decimals = new Decimals(',');
        decimals.assume('.');
        return decimals;
    }

    /** Text with wide digits, hard spaces and typographic signs made plain. */
    public static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('\u2212', '-')
                .replace('\u2019', '\'');
    }

    /** Takes the user's word for the decimal mark. */
    public void assume(char mark) {
        given = mark;
    }

    /** Learns the decimal mark from a cell, if it is a number that shows it. */
    public void observe(String cell) {
        String text = plain(cell);
        if (text.length() > MAX_LENGTH || DOUBTFUL.matcher(text).matches()) {
            return;
        }
        if (PLAIN.matcher(text).matches()) {
            sawPoint |= text.contains(".");
            sawComma |= text.contains(",");
            return;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches()) {
            String ungrouped = text.replace(grouped.group(1), "");
            sawPoint |= ungrouped.contains(".") || grouped.group(1).equals(",");
            sawComma |= ungrouped.contains(",") || grouped.group(1).equals(".");
        }
    }

    /** Reads a number that stands in this row. */
    public double parse(String cell, Row row) {
        String text = plain(cell);
        if (text.length() <= MAX_LENGTH) {
            Matcher grouped = GROUPED.matcher(text);
            if (DOUBTFUL.matcher(text).matches()) {
                char mark = text.charAt(text.length() - 4);
                return number(isDecimal(mark, text, row) ? text : text.replace(String.valueOf(mark), ""), row);
            } else if (PLAIN.matcher(text).matches()) {
                return number(text, row);
            } else if (grouped.matches()) {
                return number(text.replace(grouped.group(1), ""), row);
            }
        }
        throw row.error(Words.quote(cell) + " is not a number; write one such as -2.5");
    }

    private boolean isDecimal(char mark, String text, Row row) {
        if (given != UNKNOWN) {
            return mark == given;
        }
        if (sawPoint != sawComma) {
            return mark == (sawPoint ? '.' : ',');
        }
        // Spreadsheets separate with semicolons where the comma is the decimal mark.
        if (!sawPoint && mark == (separator == ';' ? ',' : '.')) {
            return true;
        }
        throw row.error(Words.quote(text)
                + " may have a decimal mark or a thousands mark, and no other number settles it; " + "write it as "
                + text.replace(',', '.') + "0 or as " + text.replace(String.valueOf(mark), ""));
    }

    private static double number(String text, Row row) {
        double value = Double.parseDouble(text.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw row.error(Words.quote(text) + " is too large");
        }
        return value;
    }
}
