package pitot.board.signal;

import java.nio.charset.Charset;
import java.util.Optional;
import pitot.board.files.Charsets;
import pitot.board.files.SettingsLine;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** What a user says about a log, where the file itself leaves doubt. */
record LogHints(
        Optional<String> column,
        Optional<String> time,
        Optional<Unit> unit,
        Optional<Unit> timeUnit,
        Optional<Character> decimalMark,
        Optional<Boolean> dayFirst,
        Optional<Charset> encoding) {
    static LogHints take(SettingsLine settingsLine, Input input) {
        return new LogHints(
                settingsLine.take("column", name -> name),
                settingsLine.take("time", name -> name),
                settingsLine.take("unit", symbol -> unit(symbol, input.quantity())),
                settingsLine.take("time-unit", symbol -> unit(symbol, SettingsLine.DURATION)),
                settingsLine.take("decimal", word -> isFirst(word, "comma", "point") ? ',' : '.'),
                settingsLine.take("dates", word -> isFirst(word, "dmy", "mdy")),
                settingsLine.take("encoding", Charsets::named));
    }

    private static Unit unit(String symbol, Quantity quantity) {
        return UnitSpellings.find(symbol, quantity)
                .orElseThrow(() -> new IllegalArgumentException(
                        UnitSpellings.whyNot(symbol, quantity) + "; write " + UnitSpellings.list(quantity)));
    }

    private static boolean isFirst(String word, String first, String second) {
        if (!word.equalsIgnoreCase(first) && !word.equalsIgnoreCase(second)) {
            throw new IllegalArgumentException("write " + first + " or " + second);
        }
        return word.equalsIgnoreCase(first);
    }
}
