package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pitot.firmware.instrument.ConfigurationException;

/** A user's file is refused with a sentence that names it, or it works. */
abstract class FileTarget<T> implements Target {
    private final Path file;

    FileTarget(String name) {
        try {
            file = Files.createTempDirectory("pitot").resolve(name);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        file.getParent().toFile().deleteOnExit();
        file.toFile().deleteOnExit();
    }

    abstract Stream<String> examples() throws IOException;

    abstract T read(Path file);

    abstract void use(T contents, Path file);

    @Override
    public List<byte[]> seeds() {
        try {
            return examples().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void check(byte[] input) {
        T contents;
        try {
            contents = read(Files.write(file, input));
        } catch (ConfigurationException refused) {
            assertThat(refused.getMessage())
                    .contains(file.getFileName().toString())
                    .doesNotContain("it threw");
            return;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        use(contents, file);
    }
}
