package pitot.board.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CharsetsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            windows-1252 | 20 °C
            windows-1252 | m³/h, Nm³, µS/cm, ±2, Ø 50
            windows-1252 | ±°C, m³·h
            windows-1252 | «\u00A0Été\u00A0»
            windows-1252 | Füllhöhe, Größe
            windows-1252 | Paramètre, Arrêt, à l’entrée
            windows-1252 | VelocitàMax, più
            windows-1252 | Pressão, Año, Måler, Füllstand, Trykføler
            windows-1250 | Ciśnienie, Przepływ
            windows-1250 | Počet měření, Průtok
            windows-1250 | Hőmérséklet, Külső
            windows-1251 | Давление
            windows-1251 | Температура, °С
            windows-1251 | Uвх, кВт
            GBK          | 压力
            GBK          | 温度, 电流
            windows-31j  | 電圧, 流量
            windows-31j  | 電圧, 出力mA, PV値
            windows-1254 | Basınç, Sıcaklık, Akış
            """)
    void codePageIsFoundFromAFewWords(Charset charset, String words) {
        String text = "address,name\n1," + words + "\n";
        byte[] bytes = text.getBytes(charset);
        assertThat(new String(bytes, Charsets.of(bytes, null))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250,Počet",
        "GBK,电流",
        "x-windows-949,Maß °C",
        "x-windows-949,센서",
        "x-windows-949,값",
        "GBK,版本",
        "Big5,溫度",
        "Big5,功率",
        "windows-31j,電力",
        "IBM850,Füllhöhe",
        "IBM850,Füllhöhe Größe",
        "IBM850,20 °C",
        "x-MacRoman,20 °C",
        "IBM866,Давление"
    })
    void doubtIsRefusedUntilTheEncodingIsNamed(Charset charset, String word) {
        byte[] bytes = ("1," + word).getBytes(charset);
        assertThatThrownBy(() -> Charsets.of(bytes, null))
                .isInstanceOfSatisfying(
                        Charsets.Unclear.class,
                        unclear -> assertThat(unclear.sentence("--encoding ")).contains("as in --encoding "));
        assertThat(Charsets.of(bytes, charset)).isEqualTo(charset);
        assertThat(Charsets.of(("#pitot encoding=" + charset + "\n1," + word).getBytes(charset), null))
                .isEqualTo(charset);
    }

    @Test
    void fileThatIsSavedAgainAsUtf8OutlivesItsDeclaration() {
        assertThat(Charsets.of("#pitot encoding=windows-1250\nPočet".getBytes(StandardCharsets.UTF_8), null))
                .isEqualTo(StandardCharsets.UTF_8);
    }

    @Test
    void onlyAnEncodingThatSpellingShowsIsAGuess(@TempDir Path folder) throws IOException {
        Charset western = Charset.forName("windows-1252");
        Path plain = Files.writeString(folder.resolve("plain"), "Größe", western);
        Path named = Files.writeString(folder.resolve("named"), "#pitot encoding=cp1252\nGröße", western);
        Path utf8 = Files.writeString(folder.resolve("utf8"), "Größe");

        assertThat(Charsets.find(plain, null)).isEqualTo(new Charsets.Found(western, true));
        assertThat(Charsets.find(plain, western)).isEqualTo(new Charsets.Found(western, false));
        assertThat(Charsets.find(named, null)).isEqualTo(new Charsets.Found(western, false));
        assertThat(Charsets.find(utf8, null)).isEqualTo(new Charsets.Found(StandardCharsets.UTF_8, false));
    }

    @Test
    void utf8WithAStrayByteIsNotReadAsACodePage() {
        byte[] bytes = "Füllhöhe, Größe, 20 ?C".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 2] = (byte) 0xB0;
        assertThatThrownBy(() -> Charsets.of(bytes, null)).hasMessageContaining("both UTF-8 and");
    }

    @Test
    void namedEncodingMustExistAndFit() {
        assertThat(Charsets.named("win1251")).isEqualTo(Charset.forName("windows-1251"));
        assertThat(Charsets.named("cp949")).isEqualTo(Charset.forName("MS949"));
        assertThat(Charsets.named("CP932")).isEqualTo(Charset.forName("windows-31j"));
        assertThatThrownBy(() -> Charsets.named("ansi!")).hasMessageContaining("there is no encoding 'ansi!'");
        assertThatThrownBy(() -> Charsets.of(new byte[] {'a', (byte) 0xB0, 'C'}, StandardCharsets.UTF_8))
                .hasMessageContaining("it is not utf-8 text");
    }
}
