package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.firmware.device.sge25.Sge25;
import pitot.firmware.instrument.Fault;
import pitot.firmware.rtu.ReplyMode;

/** Sections 8.3.1, 8.3.2 and 8.5.1 of the SGE-25.Modbus manual. */
class Sge25FunctionsTest {
    private static final Duration RESET = Duration.ofSeconds(2);
    private static final Duration CYCLE = Duration.ofMillis(22);

    private final VirtualBus bus = VirtualBus.with("sge25").set("pressure=3.5").start();

    @Test
    void identificationHas46BytesAndThreeObjects() {
        byte[] reply = bus.exchange(Frames.frame("01 2B 0E 01 00"));
        assertThat(reply).hasSize(46).startsWith(Frames.bytes("01 2B 0E 01 01 00 00 03"));
        assertThat(new String(reply, 8, 36, StandardCharsets.US_ASCII))
                .isEqualTo("\0\15APLISENS S.A.\1\15SGE-25.Modbus\2\4v.18");
    }

    @ParameterizedTest
    @CsvSource({
        "0E 01 02, 01 2B 0E 01 01 00 00 01 02 01 43",
        "0E 01 09, 01 2B 0E 01 01 00 00 03 00 01 41 01 01 42 02 01 43",
        "0E 03 00, 01 2B 0E 03 01 00 00 03 00 01 41 01 01 42 02 01 43",
        "0E 04 00, 01 AB 03",
        "0E 00 00, 01 AB 03",
        "0E 01, 01 AB 03",
        "0D 01 00, 01 AB 01"
    })
    void identificationFollowsTheStandard(String request, String reply) {
        VirtualBus named = VirtualBus.with("sge25")
                .option("vendor=A", "product=B", "revision=C")
                .start();
        assertThat(named.ask("01 2B " + request)).isEqualTo(reply);
    }

    @ParameterizedTest
    @CsvSource({"00, 1.5", "01, 4", "02, -1", "03, 0.5", "04, 3", "05, 1", "06, 80", "07, -40"})
    void floatCoefficientsAreInTheSelectedUnit(String number, float value) {
        VirtualBus probe = VirtualBus.with("sge25")
                .option("range=-1..4bar", "set-range=100..300", "unit=bar", "damping=1.5")
                .start();
        assertThat(probe.ask("01 64 " + number)).isEqualTo("01 64 " + number + " " + Frames.hex(value));
    }

    @ParameterizedTest
    @CsvSource({
        "80, 01 0F 00 0C",
        "81, 01 01 00 00",
        "82, 00 00 00 00",
        "83, 00 00 00 00",
        "88, 00 00 00 00",
        "89, 00 00 00 00"
    })
    void auxiliaryCoefficientsShowTheFactorysSettings(String number, String data) {
        assertThat(bus.ask("01 64 " + number)).isEqualTo("01 64 " + number + " " + data);
    }

    @ParameterizedTest
    @CsvSource({
        "64 08, E4 02",
        "64 84, E4 02",
        "64, E4 03",
        "64 00 00, E4 03",
        "65 01 42 C8 00 00, E5 02",
        "65 81 05 01 00 00, E5 02",
        "65 83 00 00 00 00, E5 02",
        "65 80 00 00 00 0F, E5 03",
        "65 00 BF 80 00 00, E5 03",
        "65 00 7F C0 00 00, E5 03",
        "65 00 7F 80 00 00, E5 03",
        "66 00, E6 03",
        "66 80, E6 03",
        "69 00, E9 03",
        "69 80, E9 03",
        "67 00 00 00, E7 03",
        "67 03 00 00, E7 03",
        "67 01 20 00, E7 03",
        "67 01 06 00, E7 03",
        "68 01, E8 03"
    })
    void badRequestIsRefusedAndChangesNothing(String request, String exception) {
        assertThat(bus.ask("01 " + request)).isEqualTo("01 " + exception);
        assertThat(bus.ask("01 64 81")).isEqualTo("01 64 81 01 01 00 00");
        assertThat(bus.eeprom("sge25").bytesWritten()).isZero();
    }

    @Test
    void writingCoefficient80ChangesOnlyTheUnitAndIsStored() {
        confirm(bus, "01 65 80 07 00 05 08");
        assertThat(bus.powerCycle().ask("01 64 80")).isEqualTo("01 64 80 01 0F 00 08");
    }

    @Test
    void addressStoredInFlashIsAnsweredFromTheOldOneAndResetsTheProbe() {
        assertThat(bus.ask("01 66 7F")).isEqualTo("01 66 01");
        assertThat(bus.ask("7F 64 81")).isEmpty();
        assertThat(bus.pause(RESET).ask("01 64 81")).isEmpty();
        assertThat(bus.ask("7F 64 81")).isEqualTo("7F 64 81 7F 01 00 00");
        assertThat(bus.powerCycle().ask("7F 03 00 1F 00 01")).isEqualTo("7F 03 02 00 7F");
    }

    @Test
    void addressStoredInRamIsForgottenAfterHotReset() {
        assertThat(bus.ask("01 69 05")).isEqualTo("01 69 01");
        confirm(bus, "05 68 FF");
        assertThat(bus.pause(RESET).ask("05 64 82")).isEmpty();
        assertThat(bus.ask("01 69 06")).isEqualTo("01 69 01");
        assertThat(bus.powerCycle().ask("01 64 82")).isNotEmpty();
    }

    @Test
    void hotResetLeavesTheProbeDeafForTwoSeconds() {
        VirtualBus pty = VirtualBus.with("sge25")
                .delivery(Delivery.PTY)
                .reply(ReplyMode.INSTANT)
                .start();
        pty.send(Frames.frame("01 68 FF")).pause(RESET.toNanos() - 1).send(Frames.frame("01 64 00"));
        pty.pause(1).send(Frames.frame("01 64 82"));
        assertThat(pty.takeReplies())
                .extracting(Transmission::body)
                .containsExactly("01 68 FF", "01 64 82 00 00 00 00");
    }

    @ParameterizedTest
    @CsvSource({
        "00 20, 1200-8E1",
        "00 42, 2400-8N2",
        "00 84, 4800-8O1",
        "01 02, 9600-8N2",
        "02 00, 19200-8E1",
        "04 00, 28800-8E1",
        "08 04, 38400-8O1",
        "10 00, 57600-8E1",
        "20 02, 115200-8N2"
    })
    void lineSettingsTakeEffectAfterTheReplyAndAreStored(String modes, String line) {
        Transmission reply =
                bus.send(Frames.frame("01 67 " + modes + " 00")).awaitReply().orElseThrow();
        assertThat(reply.body()).isEqualTo("01 67 " + modes + " 00");
        assertThat(reply.line()).hasToString("9600-8E1");
        assertThat(bus.uart().line()).hasToString(line);
        assertThat(bus.powerCycle().ask("01 64 81")).isEqualTo("01 64 81 01 " + modes + " 00");
    }

    @Test
    void unusedBitsOfTheLineSettingsAreIgnored() {
        confirm(bus, "01 67 C1 1B FF");
        assertThat(bus.ask("01 64 81")).isEqualTo("01 64 81 01 01 02 00");
    }

    @Test
    void writeProtectionRefusesEveryWriteUntilItIsRemoved() {
        confirm(bus, "01 68 FD");
        assertThat(bus.powerCycle().ask("01 64 82")).isEqualTo("01 64 82 00 00 00 01");
        assertThat(Stream.of("65 00 40 00 00 00", "66 05", "67 02 00 00", "68 00", "69 05")
                        .map(write -> bus.ask("01 " + write)))
                .containsExactly("01 E5 01", "01 E6 01", "01 E7 01", "01 E8 01", "01 E9 01");
        bus.ask("00 69 05");
        confirm(bus, "01 68 FF");
        confirm(bus.pause(RESET), "01 68 FE");
        confirm(bus, "01 65 00 40 00 00 00");
    }

    @Test
    void allFiveWritesWorkAsBroadcasts() {
        assertThat(Stream.of("65 80 00 00 00 07", "68 00", "69 09", "67 02 00 00")
                        .map(write -> bus.ask("00 " + write)))
                .containsOnly("");
        assertThat(bus.ask("09 64 81")).isEqualTo("09 64 81 09 02 00 00");
        assertThat(bus.ask("00 66 0A")).isEmpty();
        assertThat(bus.powerCycle().ask("0A 03 00 11 00 06")).isEqualTo("0A 03 0C 00 00 00 00 09 C4 09 C4 00 00 00 07");
    }

    @Test
    void zeroingTakesThePresentPressureAsZeroAndIsStored() {
        confirm(bus, "01 68 00");
        assertThat(readFloat(bus, 0x02)).isZero();
        assertThat(readFloat(bus.set("pressure=13.5").powerCycle(), 0x02)).isEqualTo(10);
    }

    @Test
    void zeroingIsRefusedPastATenthOfTheSpanEvenInSteps() {
        confirm(bus.set("pressure=10").pause(CYCLE), "01 68 00");
        assertThat(bus.set("pressure=10.1").pause(CYCLE).ask("01 68 00")).isEqualTo("01 E8 03");
        assertThat(bus.set("pressure=-10.1").pause(CYCLE).ask("01 68 00")).isEqualTo("01 E8 03");
        assertThat(readFloat(bus, 0x02)).isEqualTo(-20.1f);
    }

    @Test
    void absoluteSensorCannotBeZeroed() {
        assertThat(VirtualBus.with("sge25").option("variant=absolute").start().ask("01 68 00"))
                .isEqualTo("01 E8 03");
    }

    @Test
    void countersRunThroughAHotResetAndAreClearedAtPowerOn() {
        List.of("01 64 99", "01 41", "00 68 FE", "00 68 FE", "00 68 FE", "01 68 FF")
                .forEach(bus::ask);
        bus.pause(RESET).exchange(Frames.bytes("01 64 88 00 00"));
        assertThat(bus.ask("01 64 88")).isEqualTo("01 64 88 00 01 00 02");
        assertThat(bus.ask("01 64 89")).isEqualTo("01 64 89 00 03 00 01");
        assertThat(bus.powerCycle().ask("01 64 89")).isEqualTo("01 64 89 00 00 00 00");
    }

    @Test
    void countersWrapAt16Bits() {
        VirtualBus pty = VirtualBus.with("sge25")
                .delivery(Delivery.PTY)
                .reply(ReplyMode.INSTANT)
                .start();
        byte[] broadcast = Frames.frame("00 69 01");
        IntStream.range(0, 65_538).forEach(n -> pty.send(broadcast));
        assertThat(pty.ask("01 64 89")).isEqualTo("01 64 89 00 02 00 00");
    }

    @ParameterizedTest
    @EnumSource
    void hardwareFaultIsException04AndTheAlarmCurrentUntilItClears(Fault fault) {
        bus.wiring("sge25").setFault(fault, true);
        assertThat(bus.pause(CYCLE).ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
        assertThat(bus.output("sge25", "loop")).isEqualTo(22);
        bus.wiring("sge25").setFault(fault, false);
        assertThat(readFloat(bus, 0x02)).isEqualTo(3.5f);
    }

    @Test
    void alarmMaskChoosesTheFaultsAndTheCurrent() {
        VirtualBus probe = VirtualBus.with("sge25")
                .option("alarms=sensor,oscillator", "alarm-level=low", "namur=on")
                .start();
        probe.wiring("sge25").setFault(Fault.ADC, true);
        assertThat(probe.ask("01 64 80")).isEqualTo("01 64 80 01 CA 00 0C");
        probe.wiring("sge25").set(new Sge25().model().inputs().get(0), Double.NaN);
        assertThat(probe.pause(CYCLE).ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
        assertThat(probe.output("sge25", "loop")).isEqualTo(3.6);
    }

    @Test
    void converterSaturates30SpansPastTheProcessingLimit() {
        assertThat(readFloat(bus.set("pressure=3150").pause(CYCLE), 0x02)).isEqualTo(150);
        assertThat(bus.set("pressure=3151").pause(CYCLE).ask("01 03 00 02 00 02"))
                .isEqualTo("01 83 04");
    }

    @Test
    void searchAtAddress0IsAnsweredOnlyIfOrdered() {
        assertThat(bus.ask("00 03 00 1F 00 01")).isEmpty();
        VirtualBus lone = VirtualBus.with("sge25@9").option("answer-search=on").start();
        assertThat(lone.ask("00 03 00 1F 00 01")).isEqualTo("09 03 02 00 09");
        assertThat(List.of(lone.ask("00 03 00 24 00 01"), lone.ask("00 68 FE"))).containsOnly("");
    }
}
