package pitot.board.pack;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LambdaPackerTest {
    @TempDir
    Path root;

    @BeforeEach
    void packShapes() throws IOException {
        for (Class<?> type : Shapes.class.getNestMembers()) {
            Files.createDirectories(fileOf(type).getParent());
            try (InputStream bytes = type.getResourceAsStream("/" + root.relativize(fileOf(type)))) {
                Files.copy(bytes, fileOf(type));
            }
        }
        LambdaPacker.pack(root);
    }

    @Test
    void packedLambdasReturnWhatTheJvmsOwnDo() throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
            Supplier<?> packed = (Supplier<?>)
                    loader.loadClass(Shapes.class.getName()).getConstructor().newInstance();

            assertThat(packed.get()).isEqualTo(new Shapes().get());
        }
    }

    @Test
    void leavesOnlyTheSerializableLambdaToTheJvm() throws IOException {
        assertThat(fileOf(Shapes.class)).content(StandardCharsets.ISO_8859_1).contains("altMetafactory");
        for (Class<?> type : Shapes.class.getNestMembers()) {
            assertThat(fileOf(type)).content(StandardCharsets.ISO_8859_1).doesNotContain("metafactory");
        }
    }

    private Path fileOf(Class<?> type) {
        return root.resolve(type.getName().replace('.', '/') + ".class");
    }
}
