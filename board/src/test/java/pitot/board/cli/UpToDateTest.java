package pitot.board.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UpToDateTest {
    private static final Path ROOT = Path.of("..");

    private final Instant built = Instant.now().plusSeconds(3600);

    @TempDir
    Path checkout;

    @BeforeEach
    void build() throws IOException {
        Path target = Files.createDirectories(checkout.resolve("board/target"));
        for (String jar : List.of("pitot.jar", "pitot-bench.jar")) {
            new ZipOutputStream(Files.newOutputStream(target.resolve(jar))).close();
            Files.setLastModifiedTime(target.resolve(jar), FileTime.from(built));
        }
    }

    @ParameterizedTest
    @MethodSource("changes")
    void onlyANewerSourceOfTheJarsCallsForABuild(String name, boolean stillUpToDate) throws IOException {
        Path file = create(name);
        assertThat(UpToDate.holdsFor(checkout)).isTrue();

        Files.setLastModifiedTime(file, FileTime.from(built.plusSeconds(2)));
        assertThat(UpToDate.holdsFor(checkout)).isEqualTo(stillUpToDate);
    }

    @ParameterizedTest
    @MethodSource("changes")
    @EnabledOnOs(OS.LINUX)
    void theShellScriptAgrees(String name, boolean stillUpToDate) throws IOException {
        create("pom.xml");
        create("board/src/jvm/locale");
        for (String program : List.of("board/src/jvm/start", "bin/mvn", "bin/java")) {
            Files.setPosixFilePermissions(create(program), PosixFilePermissions.fromString("rwx------"));
        }
        Files.setLastModifiedTime(create(name), FileTime.from(built.plusSeconds(2)));
        Path script = Files.copy(ROOT.resolve("pitot"), checkout.resolve("pitot"));
        var launcher = new ProcessBuilder("sh", script.toString()).redirectErrorStream(true);
        launcher.environment().put("JAVA_HOME", checkout.toString());
        launcher.environment().put("PATH", checkout.resolve("bin") + ":" + System.getenv("PATH"));

        String printed = new String(launcher.start().getInputStream().readAllBytes(), UTF_8);

        assertThat(printed.contains("pitot: building")).as(printed).isNotEqualTo(stillUpToDate);
    }

    static Stream<Arguments> changes() throws IOException {
        Stream<Arguments> inEachModule = Pattern.compile("<module>([\\w-]+)</module>")
                .matcher(Files.readString(ROOT.resolve("pom.xml")))
                .results()
                .map(module -> arguments(module.group(1) + "/src/main/java/A.java", false));
        return Stream.concat(
                inEachModule,
                Stream.of(
                        arguments("pom.xml", false),
                        arguments("hal/pom.xml", false),
                        arguments("hal/src/test/A.java", true),
                        arguments("my-plugin/pom.xml", true),
                        arguments("my-plugin/src/main/java/A.java", true)));
    }

    @Test
    void jarThatWasCutOffCallsForABuild() throws IOException {
        Files.writeString(checkout.resolve("board/target/pitot-bench.jar"), "PK");
        assertThat(UpToDate.holdsFor(checkout)).isFalse();
    }

    private Path create(String name) throws IOException {
        Path file = checkout.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "");
    }
}
