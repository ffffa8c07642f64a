package pitot.board.signal;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Decimals;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Words;

/**
 * Where a log keeps its times and the values for one input.
 *
 * @param date a column of dates beside the times of day, or {@link CsvReader#NONE}
 */
record LogColumns(int date, int time, int value) {
    private static final Pattern TIME_NAME = Pattern.compile(
            "(?:elapsed|time|date|datum|zeit|uhrzeit|epoch|unix|duration|время|дата|时间).*|.*(?:time|timestamp)"
                    + "|(?:t|ts)(?:s|ms|min|h)?|s|ms|secs?|seconds|millis|minutes|hours");
    private static final Pattern DATE_NAME = Pattern.compile("date|datum");
    private static final Pattern DATUM = Pattern.compile("(?i)[-+(]?[.,]?\\d.*|p(?:\\d+d)?t[\\d.hms]+[hms]|"
            + "[a-z]{3,9}\\.? \\d+,? \\d{4}.*|on|off|true|false|open|closed");

    /** The header is the nearest row above the data that names a time, or else the nearest with two cells. */
    static int findHeader(List<Row> rows) {
        int header = CsvReader.NONE;
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            boolean namesTime = namesTime(row);
            if (!namesTime && row.cells().stream().filter(LogColumns::isDatum).count() >= 2) {
                break;
            }
            boolean better = header == CsvReader.NONE || !namesTime(rows.get(header)) || (namesTime && !isUnits(row));
            if (better && row.cells().stream().filter(cell -> !cell.isEmpty()).count() >= 2) {
                header = index;
            }
        }
        return header;
    }

    /** Whether this could be a row of units, such as lies under some headers. */
    static boolean isUnits(Row row) {
        return row.cells().stream()
                .noneMatch(cell -> isDatum(cell) || CsvReader.key(cell).startsWith("time"));
    }

    static LogColumns of(CsvReader csv, Row first, Input input, LogHints hints) {
        Row header = csv.header();
        List<Integer> all = IntStream.range(0, Math.max(header.width(), first.width()))
                .filter(column -> !header.cell(column).isEmpty()
                        || (header.width() == 0 && !first.cell(column).isEmpty()))
                .boxed()
                .toList();
        List<Integer> times = matching(all, header, TIME_NAME.asMatchPredicate());
        List<Integer> dates = matching(times, header, DATE_NAME.asMatchPredicate());
        int time = hints.time()
                .map(name -> named(name, csv, all))
                .orElseGet(() -> Stream.of(without(times, dates), dates, all)
                        .flatMap(List::stream)
                        .findFirst()
                        .orElseThrow());
        List<Integer> others = without(without(all, times), List.of(time));
        int value = hints.column()
                .map(name -> named(name, csv, all))
                .orElseGet(() -> valueAmong(others, header, first, input));
        boolean clockOnly = first.cell(time).matches("\\d+:.*");
        return new LogColumns(
                clockOnly ? without(dates, List.of(time)).stream().findFirst().orElse(CsvReader.NONE) : CsvReader.NONE,
                time,
                value);
    }

    String timeIn(Row row) {
        return date == CsvReader.NONE ? row.cell(time) : row.cell(date) + " " + row.cell(time);
    }

    private static int valueAmong(List<Integer> others, Row header, Row first, Input input) {
        String key = CsvReader.key(input.name());
        if (others.isEmpty()) {
            throw first.error(
                    "a log needs a column of times and one of values, separated by commas, semicolons or tabs");
        }
        if (header.width() == 0 && others.size() > 1) {
            throw first.error("it has " + (others.size() + 1) + " cells and there is no header; add column=NUMBER");
        }
        return Stream.of(
                        others,
                        matching(others, header, key::equals),
                        matching(others, header, name -> name.startsWith(key)),
                        matching(others, header, name -> name.contains(key)),
                        matching(others, header, name -> name.startsWith("value")))
                .filter(found -> found.size() == 1)
                .findFirst()
                .orElseThrow(() -> header.error("it is not clear which column holds " + input.name()
                        + "; add column= with " + names(others, header)))
                .get(0);
    }

    private static int named(String name, CsvReader csv, List<Integer> all) {
        List<Integer> begun = matching(all, csv.header(), key -> key.startsWith(CsvReader.key(name)));
        int column = csv.column(name);
        if (column != CsvReader.NONE) {
            return column;
        }
        if (name.matches("\\d{1,5}") && all.contains(Integer.parseInt(name) - 1)) {
            return Integer.parseInt(name) - 1;
        }
        if (begun.size() == 1) {
            return begun.get(0);
        }
        throw new CsvException("it has no column " + Words.quote(name) + "; choose " + names(all, csv.header()));
    }

    private static String names(List<Integer> columns, Row header) {
        return Words.either(columns.stream()
                .limit(20)
                .map(column -> header.width() == 0 ? String.valueOf(column + 1) : Words.quote(header.cell(column)))
                .toList());
    }

    private static List<Integer> matching(List<Integer> columns, Row header, Predicate<String> key) {
        return columns.stream()
                .filter(column -> key.test(CsvReader.key(header.cell(column))))
                .toList();
    }

    private static List<Integer> without(List<Integer> columns, List<Integer> others) {
        return columns.stream().filter(column -> !others.contains(column)).toList();
    }

    private static boolean namesTime(Row row) {
        return row.cells().stream()
                        .anyMatch(cell -> !isDatum(cell)
                                && cell.length() < 100
                                && TIME_NAME.matcher(CsvReader.key(cell)).matches())
                && row.cells().stream().filter(LogColumns::isDatum).count() < 2;
    }

    private static boolean isDatum(String cell) {
        return DATUM.matcher(Decimals.plain(cell)).matches();
    }
}
