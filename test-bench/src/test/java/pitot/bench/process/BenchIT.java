package pitot.bench.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;

/** {@code pitot bench}, as it is packaged. */
@EnabledOnOs(OS.LINUX)
class BenchIT {
    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    void launcherListsItAndRunDoesNotLoadIt() throws IOException {
        assertThat(bench.pitot("--help").result()).contains("  bench ");
        Program run = bench.start(List.of(
                        "env",
                        "PITOT_OPTS=-Xlog:class+load:file=classes",
                        Workbench.LAUNCHER,
                        "run",
                        "sge25",
                        "--virtual",
                        "tty",
                        "--set",
                        "pressure=3.5"))
                .awaitText("ready on");

        assertThat(bench.pitot("bench read sge25 pressure --port tty --timeout 30s")
                        .result())
                .startsWith("pressure = 3.5");
        assertThat(run.stop()).isZero();
        assertThat(bench.path("classes"))
                .content()
                .contains("pitot.board.cli.Main")
                .doesNotContain("pitot.bench.");
    }

    @Test
    void packageHasTheCommandItsScenariosAndTheReadme() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../board/target").toRealPath())) {
            String deb = files.map(Path::toString)
                    .filter(name -> name.endsWith("_all.deb"))
                    .findFirst()
                    .orElseThrow();
            bench.start(Tool.DPKG.command("--extract", deb, "root")).result();
        }

        Program run = bench.start(List.of(
                bench.path("root/usr/bin/pitot").toString(),
                "bench",
                "run",
                "root/usr/share/pitot/scenarios/edt101.scenario"));

        assertThat(run.result()).endsWith(" passed, 0 failed, 0 skipped\n");
        assertThat(bench.path("root/usr/share/doc/pitot/README.md")).isNotEmptyFile();
        assertThat(bench.path("root/usr/share/doc/pitot/CHANGELOG.md")).isNotEmptyFile();
    }

    @Test
    void jarsHaveTheLibrariesNoticesAndNoJunit() throws IOException {
        try (JarFile board = new JarFile("../board/target/pitot.jar");
                JarFile master = new JarFile("../board/target/pitot-bench.jar")) {
            assertThat(Stream.concat(board.stream(), master.stream()).map(JarEntry::getName))
                    .noneMatch(name -> name.matches(".*junit.*class"));
            assertThat(text(board, "META-INF/LICENSE")).contains("Java Native Access", "Apache License");
            assertThat(text(board, "META-INF/NOTICE")).contains("Jackson", "FastDoubleParser");
            assertThat(text(master, "META-INF/LICENSE.txt")).contains("BSD 2-Clause");
        }
    }

    private static String text(JarFile jar, String name) throws IOException {
        return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
}
