package pitot.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The script that starts the JVM for both launchers, and its class-data archive. */
@EnabledOnOs(OS.LINUX)
@Tag("long")
class ClassArchiveIT {
    private static final String MAIN_FROM_ARCHIVE = "pitot.board.cli.Main source: shared objects file";

    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    void firstStartMakesTheCacheAndOneThatIsCutOffIsMadeAgain() throws IOException {
        assertThat(loadedClasses("archives")).contains(MAIN_FROM_ARCHIVE);
        assertThat(bench.path("state")).doesNotExist();
        List<Path> made = cached();
        assertThat(made).hasSize(2).last().isEqualTo(bench.path("archives/libjnidispatch.so"));
        for (Path file : made) {
            byte[] whole = Files.readAllBytes(file);
            Files.delete(file);
            Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        }

        assertThat(loadedClasses("archives")).contains(MAIN_FROM_ARCHIVE);
        assertThat(cached()).hasSize(2);
    }

    @Test
    void startsWithoutAnArchiveIfItHasNowhereToPutOne() throws IOException {
        Files.createFile(bench.path("file"));
        assertThat(loadedClasses("file/archives")).doesNotContain(MAIN_FROM_ARCHIVE);
    }

    private List<Path> cached() throws IOException {
        try (Stream<Path> files = Files.list(bench.path("archives"))) {
            return files.sorted().toList();
        }
    }

    private String loadedClasses(String cache) throws IOException {
        Path board = Path.of("../board").toRealPath();
        Program pitot = bench.start(List.of(
                "env",
                "PITOT_OPTS=-Xlog:class+load:file=classes",
                board.resolve("src/jvm/start").toString(),
                board.resolve("target/pitot.jar").toString(),
                bench.path(cache).toString(),
                "run",
                "sge25",
                "--state",
                "run-state",
                "--until-ready"));
        assertThat(pitot.result()).matches("ready on \\S+\\s*");
        assertThat(pitot.err().lines()).allMatch(line -> line.startsWith("pitot: "));
        return Files.readString(bench.path("classes"));
    }
}
