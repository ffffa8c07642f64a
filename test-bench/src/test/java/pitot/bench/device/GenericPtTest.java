package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Frames.bytes;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;
import static pitot.bench.Master.readInt16;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

class GenericPtTest {
    private static final String SAVE = "06 00 0F 00 00";

    private final VirtualBus bus =
            VirtualBus.with("generic-pt").set("pressure=250").start();

    @ParameterizedTest
    @CsvSource({
        "01 03 00 00 00 01 84 0A, 01 03 02 00 01 79 84",
        "01 03 00 04 00 01 C5 CB, 01 03 02 09 C4 BF 87",
        "01 06 00 00 00 02 08 0B, 01 06 00 00 00 02 08 0B",
        "01 06 00 00 00 01 48 0A, 01 06 00 00 00 01 48 0A",
        "01 06 00 01 00 03 98 0B, 01 06 00 01 00 03 98 0B",
        "01 06 00 0C 00 00 49 C9, 01 06 00 0C 00 00 49 C9",
        "01 06 00 25 00 00 98 01, 01 06 00 25 00 00 98 01",
        "01 06 00 0F 00 00 B9 C9, 01 06 00 0F 00 00 B9 C9",
        "01 06 00 10 00 01 49 CF, 01 06 00 10 00 01 49 CF"
    })
    void manualsExchangesMatchByteForByte(String request, String reply) {
        assertThat(Frames.hex(bus.exchange(bytes(request)))).isEqualTo(reply);
    }

    @ParameterizedTest
    @CsvSource({
        "01 03 00 01 00 01 D5 CA, 02 00 03", "01 03 00 02 00 01 25 CA, 02 00 01", "01 03 00 03 00 01 74 0A, 02 00 01",
        "01 03 00 05 00 01 94 0B, 02 00 00", "01 03 00 06 00 01 64 0B, 02 13 88", "01 03 00 0C 00 01 44 09, 02 00 00",
        "01 03 00 16 00 02 25 CF, 04 43 7A 00 00"
    })
    void manualsReadRequestsGiveTheFactorysValues(String request, String data) {
        assertThat(Frames.body(bus.exchange(bytes(request)))).isEqualTo("01 03 " + data);
    }

    @ParameterizedTest
    @ValueSource(strings = {"250cm", "2.5 m", "24.5159375"})
    void levelExampleMatchesForALengthOrAPressure(String input) {
        VirtualBus level = VirtualBus.with("generic-pt")
                .option("variant=level")
                .set("pressure=" + input)
                .start();
        assertThat(Frames.hex(level.exchange(bytes("01 03 00 04 00 01 C5 CB")))).isEqualTo("01 03 02 09 C4 BF 87");
        assertThat(level.ask("01 03 00 02 00 05")).isEqualTo("01 03 0A 00 11 00 01 09 C4 00 00 13 88");
    }

    @Test
    void sixBarWithThreeDecimalsReads6000() {
        VirtualBus probe = VirtualBus.with("generic-pt")
                .option("unit=bar", "decimals=3", "range=-1..10")
                .set("pressure=6bar")
                .start();
        assertThat(probe.ask("01 03 00 02 00 05")).isEqualTo("01 03 0A 00 03 00 03 17 70 FC 18 27 10");
        assertThat(readFloat(probe, 0x16)).isEqualTo(6);
    }

    @Test
    void inputRegistersAreTheHoldingRegistersAndUnlistedOnesReadZero() {
        String data = "28" + " 00 00".repeat(2) + " 43 7A 00 00" + " 00 00".repeat(16);
        assertThat(bus.ask("01 03 00 14 00 14")).isEqualTo("01 03 " + data);
        assertThat(bus.ask("01 04 00 14 00 14")).isEqualTo("01 04 " + data);
    }

    @ParameterizedTest
    @CsvSource({
        "03 00 00 00 15, 83 01",
        "04 00 00 00 15, 84 01",
        "03 00 00 00 00, 83 03",
        "03 00 27 00 02, 83 02",
        "01 00 00 00 01, 81 01",
        "06 00 00 00 00, 86 03",
        "06 00 00 01 00, 86 03",
        "06 00 01 00 08, 86 03",
        "06 00 25 00 03, 86 03",
        "06 00 0F 00 01, 86 03",
        "06 00 10 00 00, 86 03",
        "06 00 02 00 03, 86 02",
        "06 00 03 00 02, 86 02",
        "06 00 04 00 00, 86 02",
        "06 00 06 00 01, 86 02",
        "06 00 07 00 00, 86 02",
        "06 00 17 00 00, 86 02",
        "10 00 00 00 02 04 00 05 00 08, 90 03",
        "10 00 00 00 03 06 00 05 00 04 00 01, 90 02"
    })
    void badRequestIsRefusedAndChangesNothing(String request, String exception) {
        assertThat(bus.ask("01 " + request)).isEqualTo("01 " + exception);
        assertThat(bus.ask("01 03 00 00 00 04")).isEqualTo("01 03 08 00 01 00 03 00 01 00 01");
    }

    @ParameterizedTest
    @CsvSource({"-12.34, -123", "12.35001, 124", "4000, 32767", "-4000, -32768"})
    void valueIsRoundedSignedAndSaturates(String kilopascals, int value) {
        assertThat(readInt16(bus.set("pressure=" + kilopascals).pause(Duration.ofMillis(100)), 0x04))
                .isEqualTo(value);
    }

    @Test
    void zeroOffsetIsAddedToBothValues() {
        confirm(bus, "01 06 00 0C FF E7");
        assertThat(readInt16(bus, 0x04)).isEqualTo(2475);
        assertThat(readFloat(bus, 0x16)).isEqualTo(247.5f);
    }

    @Test
    void addressAndSpeedChangeAfterTheReply() {
        Transmission reply = bus.send(Frames.frame("01 10 00 00 00 02 04 00 FF 00 07"))
                .awaitReply()
                .orElseThrow();
        assertThat(reply.body()).isEqualTo("01 10 00 00 00 02");
        assertThat(reply.line()).hasToString("9600-8N1");
        assertThat(bus.uart().line()).hasToString("115200-8N1");
        assertThat(bus.ask("01 03 00 00 00 01")).isEmpty();
        assertThat(bus.ask("FF 03 00 00 00 02")).isEqualTo("FF 03 04 00 FF 00 07");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 1200-8N1",
        "1, 1, 2400-8O1",
        "2, 2, 4800-8E1",
        "3, 1, 9600-8O1",
        "4, 0, 19200-8N1",
        "5, 0, 38400-8N1",
        "6, 0, 57600-8N1",
        "7, 2, 115200-8E1"
    })
    void everySpeedAndParityCodeWorks(int speed, int parity, String line) {
        confirm(bus, "01 06 00 01 00 0" + speed);
        confirm(bus, "01 06 00 25 00 0" + parity);
        assertThat(bus.uart().line()).hasToString(line);
        assertThat(readInt16(bus, 0x25)).isEqualTo(parity);
    }

    @Test
    void changesAreLostAtPowerOffUnlessSaved() {
        List<String> changes = List.of("01 06 00 0C 00 05", "01 06 00 25 00 02", "01 06 00 00 00 09");
        changes.forEach(change -> confirm(bus, change));
        assertThat(readInt16(bus.powerCycle(), 0x0C)).isZero();
        assertThat(bus.uart().line()).hasToString("9600-8N1");

        changes.forEach(change -> confirm(bus, change));
        confirm(bus, "09 " + SAVE);
        assertThat(bus.powerCycle().ask("09 03 00 04 00 01")).isEqualTo("09 03 02 09 C9");
        assertThat(bus.uart().line()).hasToString("9600-8E1");
    }

    @Test
    void factoryRestoreAnswersFromTheOldAddressAndLasts() {
        List.of("01 06 00 0C 00 05", "01 06 00 01 00 04", "01 06 00 00 00 09", "09 " + SAVE, "09 06 00 10 00 01")
                .forEach(write -> confirm(bus, write));
        assertThat(bus.uart().line()).hasToString("9600-8N1");
        assertThat(readInt16(bus, 0x04)).isEqualTo(2500);
        assertThat(readInt16(bus.powerCycle(), 0x04)).isEqualTo(2500);
    }

    @Test
    void broadcastWritesAreObeyed() {
        assertThat(List.of(bus.ask("00 06 00 00 00 07"), bus.ask("00 10 00 0F 00 01 02 00 00")))
                .containsOnly("");
        assertThat(bus.powerCycle().ask("07 03 00 00 00 01")).isEqualTo("07 03 02 00 07");
    }

    @Test
    void failedSensorIsException04ForTheValueAlone() {
        bus.wiring("generic-pt").setFault(Fault.SENSOR, true);
        assertThat(bus.ask("01 03 00 04 00 01")).isEqualTo("01 83 04");
        assertThat(readInt16(bus, 0x00)).isEqualTo(1);
    }
}
