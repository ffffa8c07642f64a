package pitot.board.pack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JnaLoggingTest {
    @TempDir
    Path folder;

    private static final class Warner implements Runnable {
        @Override
        public void run() {
            Logger.getLogger("warner").warning("a method that JnaLog lacks");
        }
    }

    @Test
    void jnaUsesJnaLogAndNoLogger() throws IOException {
        Path file = copy("/com/sun/jna/Native.class");
        JnaLogging.redirect(folder);
        assertThat(file).content(StandardCharsets.ISO_8859_1).contains("JnaLog").doesNotContain("logging/Logger");
    }

    @Test
    void callThatJnaLogCannotTakeFailsTheBuild() throws IOException {
        copy("/" + Warner.class.getName().replace('.', '/') + ".class");
        assertThatThrownBy(() -> JnaLogging.redirect(folder)).hasMessageContaining("Logger.warning");
    }

    private Path copy(String resource) throws IOException {
        Path file = folder.resolve("Copy.class");
        try (InputStream bytes = getClass().getResourceAsStream(resource)) {
            Files.copy(bytes, file);
        }
        return file;
    }
}
