package pitot.board.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import pitot.firmware.instrument.Words;

/**
 * A preset for a HAT or an adapter, from {@code boards.properties}.
 *
 * @param facts its port settings by their usual keys, and the other facts that the file explains
 */
public record Board(String name, Map<String, String> facts) {
    public static List<Board> all() {
        Properties file = new Properties();
        try (InputStream stream = Board.class.getResourceAsStream("boards.properties")) {
            file.load(stream);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        Map<String, Map<String, String>> boards = new TreeMap<>();
        for (String key : file.stringPropertyNames()) {
            String[] parts = key.split("\\.", 2);
            boards.computeIfAbsent(parts[0], name -> new HashMap<>()).put(parts[1], file.getProperty(key));
        }
        return boards.entrySet().stream()
                .map(board -> new Board(board.getKey(), Map.copyOf(board.getValue())))
                .toList();
    }

    static Board named(String name) {
        List<Board> all = all();
        return all.stream()
                .filter(board -> board.name.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Words.suggest(name, all.stream().map(Board::name).toList())));
    }

    public Optional<String> fact(String key) {
        return Optional.ofNullable(facts.get(key));
    }

    public String title() {
        return facts.getOrDefault("title", name);
    }

    /** The pins and chip selects that it uses besides its port and its direction pin. */
    public List<String> takes() {
        return fact("takes").map(list -> List.of(list.split(", ", -1))).orElse(List.of());
    }
}
