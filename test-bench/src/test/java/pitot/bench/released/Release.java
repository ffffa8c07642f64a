package pitot.bench.released;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What release 0.1.0 shipped, read and answered. Its files are a record, and are never edited to pass a test. */
final class Release {
    private static final Path FOLDER = Path.of("src", "test", "resources", "released", "0.1.0");

    private Release() {}

    static List<String> lines(String file) throws IOException {
        return Files.readAllLines(FOLDER.resolve(file));
    }

    static List<Path> files(String suffix) {
        try (Stream<Path> all = Files.walk(FOLDER.toAbsolutePath())) {
            return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
