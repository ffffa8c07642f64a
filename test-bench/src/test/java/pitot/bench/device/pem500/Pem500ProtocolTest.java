package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

class Pem500ProtocolTest {
    private final Meter meter = Meter.with("flow=12.5");
    private final VirtualBus bus = meter.bus();

    @ParameterizedTest
    @CsvSource({
        "05 03 00 C7 00 02, 05 03 04 11 22 33 44",
        "05 03 00 69 00 02, 05 03 04 00 00 07 D0",
        "05 03 13 EB 00 02, 05 03 04 00 00 00 00",
        "05 10 13 EB 00 02 04 00 00 00 00, 05 10 13 EB 00 02",
        "05 03 16 43 00 02, 05 03 04 40 80 00 00",
        "05 10 16 43 00 02 04 41 20 00 00, 05 10 16 43 00 02",
        "05 01 04 03 00 01, 05 01 01 00",
        "05 01 03 E7 00 01, 05 01 01 00",
        "05 05 03 E7 FF 00, 05 05 03 E7 FF 00",
        "05 01 04 1C 00 01, 05 01 01 00",
        "05 05 04 1C FF 00, 05 05 04 1C FF 00",
        "05 01 03 F7 00 01, 05 01 01 00",
        "05 05 03 F7 FF 00, 05 05 03 F7 FF 00",
        "05 03 0F 9F 00 02, 05 03 04 41 48 00 00"
    })
    void exampleFramesAreAnswered(String request, String reply) {
        assertThat(bus.ask(request)).isEqualTo(reply);
    }

    @ParameterizedTest
    @CsvSource({
        "a function it lacks, 05 06 13 EB 00 00, 05 86 01",
        "input registers, 05 04 07 CF 00 02, 05 84 01",
        "a start before a field, 05 03 07 CD 00 04, 05 83 02",
        "a start inside a word, 05 03 07 D0 00 02, 05 83 02",
        "an end inside a word, 05 03 07 CF 00 03, 05 83 03",
        "half of register 106, 05 03 00 69 00 01, 05 83 03",
        "an end past the field, 05 03 07 CF 00 0E, 05 83 03",
        "an end in the next field, 05 03 14 EF 00 2A, 05 83 03",
        "a write inside a word, 05 10 13 EC 00 02 04 00 00 00 00, 05 90 02",
        "a write of half a word, 05 10 13 EB 00 01 02 00 00, 05 90 03",
        "a write past the field, 05 10 14 F1 00 04 08 00 00 00 01 00 00 00 01, 05 90 03",
        "a coil before the first, 05 01 03 E6 00 02, 05 81 02",
        "a coil past the last, 05 01 03 E7 00 3F, 05 81 03",
        "a coil that is neither on nor off, 05 05 03 E7 00 01, 05 85 03",
        "listen-only mode, 05 08 00 04 00 00, 05 88 01",
        "a counter past the last, 05 08 00 13 00 00, 05 88 01",
        "a counter with data, 05 08 00 0B 00 01, 05 88 03",
        "a restart with other data, 05 08 00 01 12 34, 05 88 03"
    })
    void wrongRequestsGetTheirExceptions(String what, String request, String reply) {
        assertThat(bus.ask(request)).as(what).isEqualTo(reply);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 44 33 22 11, 00 00 48 41",
        "1, 11 22 33 44, 41 48 00 00",
        "2, 33 44 11 22, 00 00 41 48",
        "3, 22 11 44 33, 48 41 00 00"
    })
    void byteOrderAppliesToReadsAndWrites(int order, String probe, String twelveAndAHalf) {
        meter.write(5456, order);
        assertThat(bus.ask("05 03 00 C7 00 02")).isEqualTo("05 03 04 " + probe);
        assertThat(bus.ask("05 03 13 87 00 02")).isEqualTo("05 03 04 " + twelveAndAHalf);
        assertThat(bus.ask("05 10 14 B9 00 02 04 " + twelveAndAHalf)).isEqualTo("05 10 14 B9 00 02");
        assertThat(meter.output("loop")).as("12.5 m3/h is now 20 mA").isEqualTo(20);
    }

    @Test
    void refusedWriteChangesNothing() {
        ByteBuffer before = meter.words(5100, 17);
        assertThat(meter.tryWrite(5102, 7.0, 1234, 2.0, 18)).isEqualTo(3);
        assertThat(meter.tryWrite(5700, 10.0, 1, 500)).isEqualTo(3);
        assertThat(meter.tryWrite(5322, 9.0, 9.0)).isEqualTo(2);
        assertThat(meter.tryWrite(5556, 25, 2, 30)).isEqualTo(3);
        assertThat(meter.words(5100, 17)).isEqualTo(before);
        assertThat(List.of(meter.real(5700), meter.real(5322))).containsExactly(4.0, 50.0);
        assertThat(meter.whole(5556)).isEqualTo(24);
    }

    @Test
    void lockRefusesOnlyValidWritesWithBusy() {
        bus.perform("pem500", "lock-writes");
        bus.powerCycle();
        assertThat(List.of(meter.tryWrite(5126, 9), meter.tryCoil(1000, true))).containsOnly(6);
        assertThat(meter.tryWrite(5126, 121)).isEqualTo(3);
        assertThat(meter.tryCoil(1028, true)).isEqualTo(2);
        assertThat(meter.whole(5126)).isZero();
        bus.perform("pem500", "unlock-writes");
        assertThat(meter.write(5126, 9).whole(5126)).isEqualTo(9);
    }

    @Test
    void newLineSettingsApplyAfterTheReplyAndAreStored() {
        bus.send(Frames.frame("05 10 15 49 00 06 0C 00 00 00 F7 00 00 00 05 00 00 00 02"));
        Transmission reply = bus.awaitReply().orElseThrow();
        assertThat(reply.hex()).startsWith("05 10 15 49 00 06");
        assertThat(reply.line()).hasToString("9600-8E1");
        assertThat(bus.uart().line()).hasToString("115200-8N2");
        assertThat(bus.ask("05 03 00 C7 00 02")).isEmpty();
        assertThat(bus.powerCycle().ask("F7 03 00 C7 00 02")).isEqualTo("F7 03 04 11 22 33 44");
    }

    @Test
    void recoveryBroadcastLastsUntilARestartAndKeepsTheByteOrder() {
        meter.write(5450, 9, 3, 1, 0);
        assertThat(bus.ask("00 08 00 01 00 00")).isEmpty();
        assertThat(bus.uart().line()).hasToString("9600-8E1");
        assertThat(bus.ask("05 03 15 49 00 04")).isEqualTo("05 03 08 09 00 00 00 03 00 00 00");
        confirm(bus, "05 08 00 01 FF 00");
        assertThat(bus.uart().line()).hasToString("38400-8O1");
        bus.ask("00 08 00 01 00 00");
        assertThat(bus.powerCycle().ask("09 08 00 00 AB")).isEqualTo("09 08 00 00 AB");
    }

    @Test
    void noOtherBroadcastIsObeyed() {
        assertThat(bus.ask("00 05 03 E7 FF 00")
                        + bus.ask("00 10 14 05 00 02 04 00 00 00 09")
                        + bus.ask("00 08 00 0A 00 00"))
                .isEmpty();
        assertThat(bus.ask("05 08 00 0B 00 00")).isEqualTo("05 08 00 0B 00 04");
        assertThat(meter.coil(1000)).isFalse();
        assertThat(meter.whole(5126)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0B, 05", "0C, 02", "0D, 03", "0E, 04", "0F, 01", "10, 00", "11, 01", "12, 01"})
    void eachCounterCountsItsOwn(String subFunction, String count) {
        bus.perform("pem500", "lock-writes");
        confirm(bus, "05 08 00 0A 00 00");
        bus.ask("06 03 00 C7 00 02");
        bus.exchange(Frames.bytes("05 03 00 C7 00 02 00 00"));
        bus.exchange(new byte[300]);
        bus.ask("05 03 00 00 00 02");
        bus.ask("00 03 00 C7 00 02");
        meter.tryCoil(1000, true);
        assertThat(bus.ask("05 08 00 " + subFunction + " 00 00")).isEqualTo("05 08 00 " + subFunction + " 00 " + count);
    }

    @Test
    void identificationHasTheListedLengths() {
        assertThat(new String(Frames.bytes(bus.ask("05 2B 0E 01 00").substring(24)), StandardCharsets.US_ASCII))
                .isEqualTo("\0\15Aplisens S.A.\1\10PEM-500 \2\12v3.00.1009");
    }

    @Test
    void replyStartsAfterTenMilliseconds() {
        long endNanos = bus.send(Frames.frame("05 03 00 C7 00 02")).nowNanos();
        assertThat(bus.awaitReply().orElseThrow().startNanos() - endNanos).isEqualTo(10_000_000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"modbus-on", "factory-reset"})
    void modbusStaysOffUntilAnActionSwitchesItOn(String action) {
        meter.off(1009);
        assertThat(bus.powerCycle().ask("05 03 00 C7 00 02")).isEmpty();
        bus.perform("pem500", action);
        assertThat(meter.after(2).coil(1009)).isTrue();
        assertThat(meter.real(4000)).isEqualTo(12.5);
    }

    @Test
    void damagedDeviceAnswersWithException04() {
        meter.fault(Fault.OSCILLATOR, true);
        assertThat(bus.ask("05 03 00 C7 00 02")).isEqualTo("05 83 04");
    }
}
