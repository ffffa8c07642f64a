package pitot.board.config;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import pitot.firmware.instrument.ConfigurationException;

/** A user's settings as text, from the command line or from a rig file. Each words a mistake in its own way. */
public interface UserSettings {
    /** A setting, read by a parser that throws {@link IllegalArgumentException} to say what to write. */
    <T> Optional<T> get(String key, Function<String, T> parser);

    /** A setting that names a file. */
    Optional<Path> path(String key);

    /** How the user writes a key. */
    String spell(String key);

    /** The error for a setting that has been given, and does not go with the others. */
    ConfigurationException mistake(String key, String sentence);

    default boolean has(String key) {
        return get(key, text -> text).isPresent();
    }
}
