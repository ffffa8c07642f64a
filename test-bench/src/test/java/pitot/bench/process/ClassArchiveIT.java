package pitot.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The script that starts the JVM for both launchers, and its class-data archive. */
class ClassArchiveIT {
    private static final String MAIN_FROM_ARCHIVE = "pitot.board.cli.Main source: shared objects file";

    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    void firstStartMakesAnArchiveAndADamagedOneStopsNothing() throws IOException {
        assertThat(loadedClasses("archives")).contains(MAIN_FROM_ARCHIVE);
        assertThat(bench.path("state")).doesNotExist();
        try (Stream<Path> files = Files.list(bench.path("archives"))) {
            List<Path> left = files.toList();
            assertThat(left).hasSize(1);
            Files.delete(left.get(0));
            Files.writeString(left.get(0), "no archive");
        }
        assertThat(loadedClasses("archives")).doesNotContain(MAIN_FROM_ARCHIVE);
    }

    @Test
    void startsWithoutAnArchiveIfItHasNowhereToPutOne() throws IOException {
        Files.createFile(bench.path("file"));
        assertThat(loadedClasses("file/archives")).doesNotContain(MAIN_FROM_ARCHIVE);
    }

    private String loadedClasses(String cache) throws IOException {
        Path board = Path.of("../board").toRealPath();
        Program pitot = bench.start(List.of(
                "env",
                "PITOT_OPTS=-Xlog:class+load:file=classes",
                board.resolve("src/jvm/start").toString(),
                board.resolve("target/pitot.jar").toString(),
                bench.path(cache).toString(),
                "--version"));
        assertThat(pitot.result()).matches("pitot [\\d.]+\\s*");
        assertThat(pitot.err()).isEmpty();
        return Files.readString(bench.path("classes"));
    }
}
