package pitot.board.files;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/**
 * The one-line form of signals and faults: words and {@code key=value} settings, as in {@code sine,0..5,period=30s}.
 * Commas separate them, or spaces if there is no comma. Double quotes protect both. Text that cannot be read gets an
 * {@link IllegalArgumentException} that says what to write.
 */
public final class SettingsLine {
    /** A length of time, in seconds. */
    public static final Quantity DURATION = Quantity.of(
            Unit.of("s", 1),
            Unit.of("ms", 1e-3),
            Unit.of("us", 1e-6),
            Unit.of("min", 60),
            Unit.of("h", 3600),
            Unit.of("d", 86_400));

    private static final int MAX_LENGTH = 1000;
    private static final Pattern SETTING = Pattern.compile("([A-Za-z-]+)\\s*=(.*)", Pattern.DOTALL);

    private final Deque<String> words = new ArrayDeque<>();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<String> asked = new ArrayList<>();

    public SettingsLine(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("keep it within " + MAX_LENGTH + " characters");
        }
        if (text.chars().filter(character -> character == '"').count() % 2 != 0) {
            throw new IllegalArgumentException("close the quote");
        }
        String separator = text.replaceAll("\"[^\"]*\"", "").contains(",") ? "," : "\\s";
        Matcher parts =
                Pattern.compile("(?:\"[^\"]*\"|[^\"" + separator + "]++)++").matcher(text);
        while (parts.find()) {
            add(parts.group().strip());
        }
    }

    /** Takes the next word; {@code what} is for the message if there is none. */
    public String word(String what) {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("give " + what);
        }
        return words.remove();
    }

    /** Takes a word such as {@code loop}, and returns whether it was there. */
    public boolean flag(String name) {
        asked.add(name);
        return words.removeIf(name::equalsIgnoreCase);
    }

    /** Takes a setting. */
    public <T> Optional<T> take(String key, Function<String, T> reader) {
        asked.add(key);
        String value = settings.remove(key);
        try {
            return Optional.ofNullable(value).map(reader);
        } catch (IllegalArgumentException refused) {
            String fix = refused instanceof NumberFormatException ? "write a whole number" : refused.getMessage();
            throw new IllegalArgumentException("for " + key + ", " + fix, refused);
        }
    }

    /** Refuses whatever has not been taken. */
    public void finish() {
        Stream.concat(words.stream(), settings.keySet().stream()).findFirst().ifPresent(stray -> {
            throw new IllegalArgumentException(Words.quote(stray) + " has no place here; "
                    + (asked.contains(stray) ? "see whether it takes =VALUE" : Words.suggest(stray, asked)));
        });
    }

    private void add(String part) {
        Matcher setting = SETTING.matcher(part);
        if (setting.matches()) {
            String key = setting.group(1).toLowerCase(Locale.ROOT);
            if (settings.put(key, setting.group(2).strip().replace("\"", "")) != null) {
                throw new IllegalArgumentException("give " + key + " once");
            }
        } else if (!part.isEmpty()) {
            words.add(part.replace("\"", ""));
        }
    }
}
