package pitot.board.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Tells {@code pitot.cmd}, by its exit status, whether a checkout's jars are whole and newer than their sources. */
public final class UpToDate {
    /** These are named, because a user's own Maven project may lie beside them. */
    private static final List<String> MODULES = List.of("hal", "firmware", "board", "test-bench");

    private UpToDate() {}

    /** The argument is the checkout. */
    public static void main(String[] arguments) {
        System.exit(holdsFor(Path.of(arguments[0])) ? 0 : 1);
    }

    static boolean holdsFor(Path checkout) {
        try {
            Path target = checkout.resolve("board/target");
            long builtMillis =
                    Math.min(builtMillis(target.resolve("pitot.jar")), builtMillis(target.resolve("pitot-bench.jar")));
            List<Path> sources = Stream.concat(
                            Stream.of(checkout), MODULES.stream().map(checkout::resolve))
                    .flatMap(module -> Stream.of(module.resolve("pom.xml"), module.resolve("src/main")))
                    .filter(Files::exists)
                    .toList();
            for (Path source : sources) {
                try (Stream<Path> newer = Files.find(
                        source,
                        Integer.MAX_VALUE,
                        (file, facts) -> facts.lastModifiedTime().toMillis() > builtMillis)) {
                    if (newer.findAny().isPresent()) {
                        return false;
                    }
                }
            }
            return true;
        } catch (IOException missingOrCutOff) {
            return false;
        }
    }

    private static long builtMillis(Path jar) throws IOException {
        new ZipFile(jar.toFile()).close();
        return Files.getLastModifiedTime(jar).toMillis();
    }
}
