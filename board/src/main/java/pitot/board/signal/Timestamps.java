package pitot.board.signal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;

/** Reads one log's dates and times of day, as seconds. Show it all of them with {@link #observe} first. */
final class Timestamps {
    private static final Pattern STAMP = Pattern.compile(
            "(?:(?<a>\\d{1,4}|[a-z]{3,9})[-/. ]+(?<b>\\d{1,2}|[a-z]{3,9})[-/., ]+(?<c>\\d{1,4})(?:[t, ]+|$))?"
                    + "(?:(?<h>\\d{1,4}):(?<m>[0-5]\\d)(?::(?<s>[0-5]\\d|60))?(?<fraction>[.,]\\d+)? ?(?<half>[ap]m)?"
                    + " ?(?:z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final int DAY_SECONDS = 86_400;

    private @Nullable Boolean dayFirst;
    private @Nullable String firstDoubtfulDate;
    private @Nullable Row secondDoubtfulRow;
    private long originSeconds;
    private boolean dated;
    private boolean countsDays;

    Timestamps(Optional<Boolean> dayFirst) {
        this.dayFirst = dayFirst.orElse(null);
    }

    static boolean isOne(String text) {
        return Durations.seconds(text).isPresent()
                || (!text.isEmpty() && STAMP.matcher(text).matches());
    }

    /** What kind of times it has read. */
    Timeline.Clock clock() {
        return dated ? Timeline.Clock.DATED : countsDays ? Timeline.Clock.ELAPSED : Timeline.Clock.TIME_OF_DAY;
    }

    /** Learns whether days or months come first. */
    void observe(String text, Row row) {
        Matcher stamp = STAMP.matcher(text);
        if (dayFirst != null
                || !stamp.matches()
                || !isDoubtful(stamp)
                || Durations.seconds(text).isPresent()) {
            return;
        }
        String date = text.substring(0, stamp.end("c"));
        if (date.contains(".") || Integer.parseInt(stamp.group("a")) > 12) {
            dayFirst = true;
        } else if (Integer.parseInt(stamp.group("b")) > 12) {
            dayFirst = false;
        } else if (firstDoubtfulDate == null) {
            firstDoubtfulDate = date;
        } else if (secondDoubtfulRow == null && !date.equals(firstDoubtfulDate)) {
            secondDoubtfulRow = row;
        }
    }

    /** Seconds from a moment near the first date read. A time with no date counts from midnight. */
    double seconds(String text, Row row) {
        OptionalDouble duration = Durations.seconds(text);
        if (duration.isPresent()) {
            countsDays = true;
            return duration.getAsDouble();
        }
        // Within one day the order makes no difference.
        if (dayFirst == null && secondDoubtfulRow != null) {
            throw secondDoubtfulRow.error("the dates may have the day or the month first; add dates=dmy or dates=mdy");
        }
        Matcher stamp = STAMP.matcher(text);
        if (text.isEmpty() || !stamp.matches()) {
            throw row.error(Words.quote(text) + " is not a time; write one such as 2024-03-31 14:05:00");
        }
        try {
            long clock = stamp.group("h") == null ? 0 : clockSeconds(stamp);
            long whole = clock;
            if (stamp.group("a") != null) {
                long midnight = DAY_SECONDS * date(stamp).toEpochDay();
                originSeconds = dated ? originSeconds : midnight;
                dated = true;
                whole += midnight - originSeconds;
            }
            String fraction = stamp.group("fraction");
            return (double) whole + (fraction == null ? 0 : Double.parseDouble(fraction.replace(',', '.')));
        } catch (DateTimeException | NumberFormatException impossible) {
            throw row.error("there is no such date or time as " + Words.quote(text));
        }
    }

    private static long clockSeconds(Matcher stamp) {
        long hours = Long.parseLong(stamp.group("h"));
        long minutes = Long.parseLong(stamp.group("m"));
        if (stamp.group("s") == null && stamp.group("fraction") != null) {
            // A spreadsheet writes minutes and seconds as 05:30.2.
            return 60 * hours + minutes;
        }
        if (stamp.group("half") != null) {
            hours = hours % 12 + (stamp.group("half").equalsIgnoreCase("pm") ? 12 : 0);
        }
        int offset = stamp.group("offset") == null
                ? 0
                : ZoneOffset.of(stamp.group("offset")).getTotalSeconds();
        return 3600 * hours + 60 * minutes + Long.parseLong(Objects.requireNonNullElse(stamp.group("s"), "0")) - offset;
    }

    private LocalDate date(Matcher stamp) {
        String a = stamp.group("a");
        String b = stamp.group("b");
        int c = Integer.parseInt(stamp.group("c"));
        if (a.length() == 4 && !isName(a)) {
            return LocalDate.of(Integer.parseInt(a), month(b), c);
        }
        int year = c < 100 ? 2000 + c : c;
        return isName(a) || (!isName(b) && Objects.equals(dayFirst, false))
                ? LocalDate.of(year, month(a), Integer.parseInt(b))
                : LocalDate.of(year, month(b), Integer.parseInt(a));
    }

    private static boolean isDoubtful(Matcher stamp) {
        return stamp.group("a") != null && stamp.group("a").length() <= 2 && !isName(stamp.group("b"));
    }

    private static int month(String text) {
        return isName(text)
                ? MONTHS.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) + 1
                : Integer.parseInt(text);
    }

    private static boolean isName(String text) {
        return Character.isLetter(text.charAt(0));
    }
}
