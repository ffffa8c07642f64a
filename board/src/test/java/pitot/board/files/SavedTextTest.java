package pitot.board.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
    private static final String CYRILLIC = "\u0411\u0430\u043A";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeReadsTheSameWithAMarkOrWithout(Charset charset) {
        for (String text : List.of("", "P", "20 \u00B0C\r\n", "# " + CYRILLIC.repeat(200))) {
            assertThat(decode(text, charset)).isEqualTo(text);
            assertThat(decode("\uFEFF" + text, charset)).isEqualTo(text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void digitsShowUtf16ThatStartsInAnotherScript(Charset charset) {
        String text = CYRILLIC + "\n0,1.5\n2,1.8\n";
        assertThat(decode(text, charset)).isEqualTo(text);
    }

    @Test
    void strayZeroShowsNoEncoding() {
        assertThat(SavedText.charset("\0time,pressure\n".getBytes(StandardCharsets.UTF_8)))
                .isEmpty();
    }

    @Test
    void pastedSignsReadAsTypedOnes(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("rig.yaml"), "pressure: \u22121.5\u202Fbar\u200B");
        assertThat(SavedText.readText(file, "rig file")).isEqualTo("pressure: -1.5 bar");
    }

    private static String decode(String text, Charset charset) {
        return SavedText.decode(text.getBytes(charset), StandardCharsets.UTF_8);
    }
}
