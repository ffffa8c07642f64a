package pitot.board.signal;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time such as {@code 0 days 00:15:00}, {@code 1 day, 0:15:00} and {@code PT15M}. */
final class Durations {
    private static final Pattern WITH_DAYS =
            Pattern.compile("(?i)(?<d>-?\\d{1,6})(?: ?days?(?:,? |$)| ?d,? |\\.(?=\\d\\d:\\d\\d:))"
                    + "(?:\\+?(?<h>\\d{1,2}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d(?:[.,]\\d{1,12})?))?)?");

    private Durations() {}

    /** Empty if the text is none of these. */
    static OptionalDouble seconds(String text) {
        if (text.startsWith("P")) {
            try {
                Duration length = Duration.parse(text);
                return OptionalDouble.of((double) length.getSeconds() + length.getNano() / 1e9);
            } catch (DateTimeParseException other) {
                return OptionalDouble.empty();
            }
        }
        Matcher parts = WITH_DAYS.matcher(text);
        return parts.matches()
                ? OptionalDouble.of(
                        86_400 * part(parts, "d") + 3600 * part(parts, "h") + 60 * part(parts, "m") + part(parts, "s"))
                : OptionalDouble.empty();
    }

    private static double part(Matcher parts, String name) {
        return parts.group(name) == null
                ? 0
                : Double.parseDouble(parts.group(name).replace(',', '.'));
    }
}
