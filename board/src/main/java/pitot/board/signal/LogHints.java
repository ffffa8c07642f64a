package pitot.board.signal;

import java.nio.charset.Charset;
import java.util.Optional;
import pitot.board.files.Charsets;
import pitot.board.files.Phrase;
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
    static LogHints take(Phrase phrase, Input input) {
        return new LogHints(
                phrase.take("column", name -> name),
                phrase.take("time", name -> name),
                phrase.take("unit", symbol -> unit(symbol, input.quantity())),
                phrase.take("time-unit", symbol -> unit(symbol, Phrase.DURATION)),
                phrase.take("decimal", word -> isFirst(word, "comma", "point") ? ',' : '.'),
                phrase.take("dates", word -> isFirst(word, "dmy", "mdy")),
                phrase.take("encoding", Charsets::named));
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
