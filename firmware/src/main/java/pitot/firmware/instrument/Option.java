package pitot.firmware.instrument;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Something chosen when a device is ordered, or set at its factory.
 *
 * @param fallback the text that applies when none is given; empty if the model works the value out
 * @param parser throws {@link IllegalArgumentException}, saying what to write, for text that it cannot use
 * @param <T> the option's value
 */
public record Option<T>(String name, String fallback, String meaning, Function<String, T> parser) {

    /** An option that is {@code on} or {@code off}. */
    public static Option<Boolean> flag(String name, boolean fallback, String meaning) {
        return new Option<>(name, fallback ? "on" : "off", meaning, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "on", "true", "yes", "1" -> true;
            case "off", "false", "no", "0" -> false;
            default -> throw new IllegalArgumentException("write on or off");
        });
    }

    /** A whole number, in decimal or after {@code 0x}. */
    public static Option<Long> whole(String name, String fallback, String meaning, long min, long max) {
        return new Option<>(name, fallback, meaning, text -> {
            if (text.matches("-?\\d{1,18}|0[xX]\\p{XDigit}{1,15}")) {
                long value = text.matches("0[xX].*") ? Long.parseLong(text.substring(2), 16) : Long.parseLong(text);
                if (value >= min && value <= max) {
                    return value;
                }
            }
            throw new IllegalArgumentException("write a whole number from " + min + " to " + max);
        });
    }

    /** One of some values, each of which has a word. Case does not matter. */
    public static <T> Option<T> choice(
            String name, String fallback, String meaning, List<T> values, Function<T, String> word) {
        String words = Words.either(values.stream().map(word).toList());
        return new Option<>(
                name,
                fallback,
                meaning + ": " + words,
                text -> values.stream()
                        .filter(value -> word.apply(value).equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("write " + words)));
    }

    /** One of some constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> Option<E> choice(String name, String meaning, List<E> values) {
        return choice(name, Words.of(values.get(0)), meaning, values, Words::of);
    }
}
