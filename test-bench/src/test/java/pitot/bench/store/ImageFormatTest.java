package pitot.bench.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;
import static pitot.bench.store.Records.record;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.firmware.store.ImageRefusedException;

/** Images that users have stored must open in every later release. Never rewrite a fixture: add one. */
class ImageFormatTest {
    @Test
    void format1ImageOfSge25Opens() throws IOException {
        VirtualBus bus = VirtualBus.with("sge25")
                .set("pressure=53.5")
                .image("sge25", fixture("format-1/sge25"))
                .start();
        assertThat(bus.ask("11 64 81")).isEqualTo("11 64 81 11 02 04 00");
        assertThat(bus.ask("11 64 00")).isEqualTo("11 64 00 " + Frames.hex(2.5f));
        assertThat(bus.ask("11 64 82")).isEqualTo("11 64 82 00 00 00 01");
        assertThat(bus.ask("11 03 00 02 00 02"))
                .as("zeroed at 3.5 kPa, in bar")
                .isEqualTo("11 03 04 " + Frames.hex(0.5f));
    }

    @Test
    void format1ImageOfGenericPtOpens() throws IOException {
        VirtualBus bus = VirtualBus.with("generic-pt")
                .image("generic-pt", fixture("format-1/generic-pt"))
                .start();
        assertThat(bus.uart().line()).hasToString("38400-8E1");
        assertThat(bus.ask("C8 03 00 0C 00 01")).isEqualTo("C8 03 02 FF E7");
    }

    @Test
    void imageBuiltFromTheDocumentedFormatOpens() {
        byte[] image = record(
                1,
                "sge25",
                "set-range",
                "80000.0..30000.0",
                "transfer",
                "TABLE",
                "table",
                "0.0:0.0,50.0:10.0,100.0:100.0",
                "trim",
                "1000.0..99000.0 0.0..100000.0",
                "alarm-mode",
                "64",
                "cut-off",
                "0.02");
        VirtualBus bus = VirtualBus.with("sge25")
                .set("pressure=69.6")
                .image("sge25", image)
                .start();
        assertThat(readFloat(bus, 0x02)).isEqualTo(70);
        assertThat(readFloat(bus, 0x00)).isEqualTo(4);
        assertThat(bus.ask("01 64 80")).isEqualTo("01 64 80 01 40 04 0C");
    }

    @Test
    void namesThatThisReleaseDoesNotKnowAreKept() {
        VirtualBus bus = VirtualBus.with("sge25")
                .image("sge25", record(1, "sge25", "future", "thing"))
                .start();
        confirm(bus, "01 68 FD");
        assertThat(new String(bus.eeprom("sge25").image(), StandardCharsets.ISO_8859_1))
                .contains("\0\6future\0\5thing\0\17write-protected");
    }

    @Test
    void imageOfAnotherModelANewerFormatOrWithAnUnusableValueIsRefused() {
        Map.of(
                        record(1, "generic-pt"), "belongs to the model generic-pt, not sge25",
                        record(2, "sge25"), "has format 2, from a newer pitot",
                        record(1, "sge25", "unit", "FURLONG"), "holds unit=FURLONG")
                .forEach((image, cause) -> assertThatThrownBy(() ->
                                VirtualBus.with("sge25").image("sge25", image).start())
                        .isInstanceOf(ImageRefusedException.class)
                        .hasMessageStartingWith(cause));
    }

    @ParameterizedTest
    @CsvSource({
        "sge25, filter, 0.0",
        "sge25, filter, -1.0",
        "sge25, address, 0",
        "sge25, line, 50-8N1",
        "sge25, preambles, 300",
        "sge25, polling-address, 16",
        "apc2000, lcd2-decimals, 2147483647",
        "generic-pt, address, 300",
        "generic-pt, line, 9600-8N2",
        "edt101, address, 0.0",
        "pem500, event-erased, -1"
    })
    void valueThatCanBeReadButWouldCrashOrSilenceTheInstrumentIsRefused(String model, String name, String value) {
        assertThatThrownBy(() -> VirtualBus.with(model)
                        .image(model, record(1, model, name, value))
                        .start())
                .isInstanceOf(ImageRefusedException.class)
                .hasMessageStartingWith("holds " + name + "=" + value);
    }

    private static byte[] fixture(String name) throws IOException {
        try (InputStream in = ImageFormatTest.class.getResourceAsStream("/images/" + name + ".eeprom")) {
            return in.readAllBytes();
        }
    }
}
