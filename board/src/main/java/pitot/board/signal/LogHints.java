package pitot.board.signal;

import java.util.Optional;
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
        Optional<Boolean> dayFirst) {
    static LogHints take(Phrase phrase, Input input) {
        return new LogHints(
                phrase.take("column", name -> name),
                phrase.take("time", name -> name),
                phrase.take("unit", symbol -> unit(symbol, input.quantity())),
                phrase.take("time-unit", symbol -> unit(symbol, Phrase.DURATION)),
                phrase.take("decimal", word -> isFirst(word, "comma", "point") ? ',' : '.'),
                phrase.take("dates", word -> isFirst(word, "dmy", "mdy")));
    }

    private static Unit unit(String symbol, Quantity quantity) {
        return Heading.unit(symbol, quantity)
                .orElseThrow(() -> new IllegalArgumentException("write " + Heading.symbols(quantity)));
    }

    private static boolean isFirst(String word, String first, String second) {
        if (!word.equalsIgnoreCase(first) && !word.equalsIgnoreCase(second)) {
            throw new IllegalArgumentException("write " + first + " or " + second);
        }
        return word.equalsIgnoreCase(first);
    }
}
