package pitot.board.pack;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Rewrites the finished jar so that it starts sooner. */
public final class Packer {
    private Packer() {}

    /** The argument names the jar. */
    public static void main(String[] arguments) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]))) {
            LambdaPacker.pack(jar.getPath("/"));
            JnaLogging.redirect(jar.getPath("/com/sun/jna"));
        }
    }

    static List<Path> classesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(path -> path.toString().endsWith(".class")).toList();
        }
    }
}
