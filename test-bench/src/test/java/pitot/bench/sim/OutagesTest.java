package pitot.bench.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.firmware.instrument.ActionRefusedException;
import pitot.firmware.modbus.Counters.Counter;

/** The faults {@code offline} and {@code power-off}. */
class OutagesTest {
    private static final String READ = "01 03 00 02 00 02";
    private static final String VALUE = "01 03 04 40 60 00 00";
    private static final String READ_OFFSET = "02 03 00 0C 00 01";
    private static final String SAVE = "02 06 00 0F 00 00";
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final VirtualBus bus = VirtualBus.with("sge25@1", "generic-pt@2")
            .line("9600-8E1")
            .set("pressure=3.5")
            .start();

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void writesAndNoiseLeaveNoTrace(String kind) {
        bus.fault("generic-pt:" + kind);
        assertThat(bus.ask("02 06 00 0C 00 05")).isEmpty();
        assertThat(bus.ask("00 06 00 0C 00 06")).isEmpty();
        assertThat(bus.ask(SAVE)).isEmpty();
        assertThat(bus.exchange(Frames.bytes(READ_OFFSET + " 00 00"))).isEmpty();
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(Stream.of(Counter.values())
                        .map(bus.station("generic-pt").context().counters()::get))
                .allMatch(count -> count.longValue() == 0);
        assertThat(bus.faults().list()).extracting(Faults.Entry::strikes).containsExactly(3L);
        bus.faults().clear();
        assertThat(bus.pause(SECOND).ask(READ_OFFSET)).isEqualTo("02 03 02 00 00");
    }

    @Test
    void offlineKeepsWhatWasNotSavedAndPowerOffLosesIt() {
        List.of("02 06 00 0C 00 05", SAVE).forEach(bus::ask);
        bus.pause(SECOND).ask("02 06 00 0C 00 07");
        assertThat(bus.fault("offline,for=0.5s").pause(SECOND).ask(READ_OFFSET)).isEqualTo("02 03 02 00 07");
        assertThat(bus.fault("power-off,for=0.5s").pause(SECOND).ask(READ_OFFSET))
                .isEqualTo("02 03 02 00 05");
    }

    @Test
    void offlineMeterGoesOnAndOneWithoutPowerHasItsOutputsOff() {
        VirtualBus meter = VirtualBus.with("pem500", "apc2000@2")
                .set("flow=36")
                .set("pressure=50")
                .start();
        meter.pause(Duration.ofSeconds(60));
        double milliamperes = meter.output("pem500", "loop");
        assertThat(milliamperes).isGreaterThan(4);
        assertThat(meter.wiring("apc2000").rows()).isNotEmpty();

        meter.fault("offline").set("flow=0").pause(Duration.ofSeconds(120));
        assertThat(meter.output("pem500", "loop")).isCloseTo(4, within(0.01));

        meter.fault("power-off").set("flow=36");
        assertThat(meter.output("apc2000", "loop")).isZero();
        long written = meter.eeprom("pem500").bytesWritten();
        meter.pause(Duration.ofHours(2));
        assertThat(List.of("loop", "pulse", "output-1", "output-2"))
                .allSatisfy(name -> assertThat(meter.output("pem500", name)).isZero());
        assertThat(meter.wiring("apc2000").rows()).isEmpty();
        assertThat(meter.restart().eeprom("pem500").bytesWritten()).isEqualTo(written);
        assertThat(meter.output("pem500", "loop")).isZero();
        assertThatThrownBy(() -> meter.perform("apc2000", "set-mode", "mode=hart"))
                .isInstanceOf(ActionRefusedException.class)
                .hasMessageContaining("no power");

        meter.faults().clear();
        long clearedNanos = meter.nowNanos();
        assertThat(meter.pause(Duration.ofSeconds(60)).output("pem500", "loop")).isCloseTo(milliamperes, within(0.01));
        assertThat(meter.station("pem500").context().powerUpNanos()).isEqualTo(clearedNanos);
    }

    @Test
    void powerComesBackWhenTheLastOfItsFaultsEnds() {
        long startNanos = bus.nowNanos();
        bus.fault("sge25:power-off,after=1s,for=4s").fault("power-off,after=3s,for=7s");
        bus.fault("sge25:power-cycle,after=2s");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.pause(Duration.ofSeconds(2)).ask(READ)).isEmpty();
        assertThat(bus.pause(Duration.ofSeconds(3)).ask(READ)).isEmpty();
        assertThat(bus.pause(Duration.ofSeconds(10)).ask(READ)).isEqualTo(VALUE);
        assertThat(bus.station("sge25").context().powerUpNanos()).isEqualTo(startNanos + 10_000_000_000L);
        assertThat(bus.faults().list()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void repliesThatHaveNotBegunAreLost(String kind) {
        bus.fault("late,count=1").send(Frames.frame(READ)).pause(Duration.ofMillis(100));
        bus.send(Frames.frame(READ)).fault(kind + ",after=4.5ms,for=0.1s");
        assertThat(bus.listen(Duration.ofSeconds(2))).isEmpty();
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void requestThatIsNotHeardDoesNotEndThePlantsSilence(String kind, @TempDir Path folder) throws IOException {
        Path rig = Files.writeString(folder.resolve("rig.yaml"), """
                plant:
                  quiet: silence("sge25")
                buses:
                  - instruments: [{model: sge25, address: 1}]
                """);
        try (VirtualBus plant = VirtualBus.with(rig.toString()).start()) {
            plant.ask(READ);
            plant.fault(kind + ",for=20s").pause(Duration.ofSeconds(10));
            plant.send(Frames.frame(READ)).pause(Duration.ofSeconds(20));
            assertThat(plant.variable("quiet")).isCloseTo(30, within(0.5));
            plant.ask(READ);
            assertThat(plant.pause(SECOND).variable("quiet")).isCloseTo(1, within(0.5));
        }
    }

    @Test
    void requestThatIsNotHeardUsesUpNoOtherFault() {
        bus.fault("offline,for=0.1s")
                .fault("sensor,function=3,count=1")
                .fault("refuse,count=1")
                .fault("cut,count=1");
        assertThat(bus.ask(READ)).isEmpty();
        assertThat(bus.pause(SECOND).faults().list())
                .extracting(Faults.Entry::strikes)
                .containsExactly(0L, 0L, 0L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void hartIsNotHeardEither(String kind) {
        byte[] identify = Frames.bytes("FF FF FF FF FF 02 80 00 00 82");
        VirtualBus hart = VirtualBus.with("apc2000").option("mode=hart").start();
        assertThat(hart.fault(kind).exchange(identify)).isEmpty();
        hart.faults().clear();
        assertThat(Frames.hex(hart.pause(SECOND).exchange(identify))).contains("FF 06 80 00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"function=3", "register=2", "count=1", "probability=1", "seed=1", "delay=1s", "code=4"})
    void settingsThatPickRequestsOrChangeRepliesAreRefused(String setting) {
        for (String kind : List.of("offline", "power-off")) {
            assertThatThrownBy(() -> FaultSpec.parse(kind + "," + setting))
                    .hasMessageContaining(kind + " has no " + setting.split("=", -1)[0], "'after' and 'for'");
        }
    }
}
