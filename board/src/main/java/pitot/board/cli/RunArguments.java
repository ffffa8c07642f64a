package pitot.board.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pitot.board.cli.RunOption.Takes;

/**
 * The words that follow {@code pitot run}, sorted.
 *
 * @param entries the models, or a rig file
 * @param options the values of each option that was given, by its key; a flag has {@link #ON}
 */
record RunArguments(List<String> entries, Map<String, List<String>> options) {
    static final String ON = "on";

    /**
     * Sorts words that are written in the plain way: entries, flags, and options that their value follows. Loading
     * picocli takes a quarter of a start, so it gets only the rest, such as a mistake or a call for help.
     */
    static Optional<RunArguments> ofPlain(List<String> words) {
        List<String> entries = new ArrayList<>();
        Map<String, List<String>> options = new HashMap<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (isValue(word)) {
                entries.add(word);
                continue;
            }
            RunOption option = RunOption.named(word).orElse(null);
            if (option == null || (option.takes != Takes.MANY && options.containsKey(option.key()))) {
                return Optional.empty();
            }
            String value = option.takes == Takes.NONE ? ON : rest.hasNext() ? rest.next() : "";
            if (!isValue(value)) {
                return Optional.empty();
            }
            options.computeIfAbsent(option.key(), key -> new ArrayList<>()).add(value);
        }
        return Optional.of(new RunArguments(entries, options));
    }

    List<String> values(RunOption option) {
        return values(option.key());
    }

    List<String> values(String key) {
        return options.getOrDefault(key, List.of());
    }

    boolean has(RunOption option) {
        return options.containsKey(option.key());
    }

    private static boolean isValue(String word) {
        return !word.isEmpty() && !word.startsWith("-");
    }
}
