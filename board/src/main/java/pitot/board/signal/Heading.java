package pitot.board.signal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.Decimals;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** Reads the unit out of a column's name: {@code Pressure (bar)}, {@code p [psi]}, {@code time_ms}. */
final class Heading {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]([^()\\[\\]]+)[)\\]]");
    private static final Map<String, String> SPELLINGS = Map.of(
            "sec",
            "s",
            "secs",
            "s",
            "seconds",
            "s",
            "millis",
            "ms",
            "milliseconds",
            "ms",
            "minutes",
            "min",
            "hours",
            "h",
            "days",
            "d",
            "\u03BCs",
            "us");

    private Heading() {}

    static Optional<Unit> unit(String symbol, Quantity quantity) {
        String word = Decimals.plain(symbol).toLowerCase(Locale.ROOT).replaceAll("^deg|[\u00B0\\s()\\[\\]]", "");
        String wanted = SPELLINGS.getOrDefault(word, word);
        return quantity.units().stream()
                .filter(unit -> unit.symbol().equalsIgnoreCase(wanted))
                .findFirst();
    }

    static String symbols(Quantity quantity) {
        return Words.either(quantity.units().stream().map(Unit::symbol).toList());
    }

    /** The unit that a column's name gives, if any. {@code key} is the setting that would overrule it. */
    static Optional<Unit> unitOf(Row header, int column, Quantity quantity, String key) {
        String name = Decimals.plain(header.cell(column));
        Matcher brackets = BRACKETS.matcher(name);
        if (brackets.find()) {
            return Optional.of(unit(brackets.group(1), quantity)
                    .orElseThrow(() -> unknown(header, brackets.group(1), quantity, key)));
        }
        String[] words = name.split("[\\s_,]+", -1);
        String last = words[words.length - 1];
        Optional<Unit> unit = unit(last, quantity).or(() -> unit(last.substring(last.indexOf('/') + 1), quantity));
        if (last.length() == 1 && !name.endsWith("_" + last) && !unit.stream().allMatch(quantity.bareUnit()::equals)) {
            throw header.error(
                    "the " + last + " of " + Words.quote(name) + " may be a unit or a label; add " + key + "=UNIT");
        }
        return unit;
    }

    static CsvException unknown(Row row, String symbol, Quantity quantity, String key) {
        return row.error(Words.quote(symbol) + " is no unit that fits; add " + key + "= with " + symbols(quantity));
    }
}
