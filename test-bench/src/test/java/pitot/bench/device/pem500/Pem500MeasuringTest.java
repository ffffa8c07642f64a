package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

class Pem500MeasuringTest {
    @Test
    void flowAndVelocityGoTogetherByTheDiameter() {
        Meter meter = Meter.with("velocity=2");
        assertThat(meter.real(4000)).isCloseTo(2 * Meter.DN50, within(1e-5));
        assertThat(meter.real(2000)).isCloseTo(3.926991, within(1e-5));
        assertThat(meter.write(5202, 12).real(4000)).isCloseTo(56.54867, within(1e-4));
        assertThat(meter.write(5202, 43).real(4000)).as("12 inches").isCloseTo(525.3543, within(1e-3));
        assertThat(meter.real(4016)).isEqualTo(2);
    }

    @Test
    void velocityPassesTheSensorAndUserCalibrations() {
        Meter meter = Meter.with("velocity=2").write(5618, 1.5).write(5622, -1.0, 4.0, 10.0);
        assertThat(meter.real(4016)).as("below V").isCloseTo(2.2, within(1e-6));
        assertThat(meter.set("velocity=4").real(4016)).as("above V").isCloseTo(5.4, within(1e-6));
        assertThat(meter.write(11_006, 2.0, 0.5).real(4016)).isCloseTo(11.3, within(1e-6));
        assertThat(meter.events()).containsExactly("1/0", "12/11", "12/11");
    }

    @Test
    void lowFlowIsCutOffFromTheTotalizersToo() {
        Meter meter = Meter.with().write(5106, 2.0).on(1002).set("flow=-1.9").after(100);
        assertThat(List.of(meter.real(4000), meter.real(4008))).containsOnly(0.0);
        assertThat(meter.set("flow=-2").real(4000)).isEqualTo(-2);
    }

    @Test
    void eachUserHasItsOwnFilter() {
        Meter meter = Meter.with()
                .write(5400, 0, 20, 1, 10, 0, 0, 0, 40)
                .write(5310, 1)
                .set("flow=50")
                .after(9.5);
        assertThat(meter.output("loop")).as("one time constant").isCloseTo(4 + 16 * 0.63212, within(1e-3));
        assertThat(meter.output("pulse")).isEqualTo(2000);
        assertThat(meter.real(4000)).isEqualTo(12.5);
        assertThat(meter.screen().get(0)).endsWith("+25.000");
        assertThat(meter.write(5410, 20).output("pulse")).isCloseTo(1000, within(55.0));
    }

    @ParameterizedTest
    @CsvSource({"0, 40", "1, 10", "2, 20"})
    void prefilterTreatsASpikeByItsStrategy(int strategy, double flow) {
        assertThat(Meter.with("flow=10")
                        .write(11_002, strategy, 3)
                        .set("flow=40")
                        .real(4000))
                .isEqualTo(flow);
    }

    @Test
    void emptyPipeStopsTheMeasurement() {
        Meter meter = Meter.with("flow=5").set("resistance=3Mohm").after(4);
        assertThat(meter.whole(5800)).isZero();
        assertThat(List.of(meter.after(1).whole(5800), meter.whole(4002), meter.whole(2002)))
                .containsExactly(8, 8, 1);
        assertThat(meter.real(4000)).isZero();
        assertThat(meter.write(5104, 3_000_000).real(4000)).isEqualTo(5);
        assertThat(meter.write(5104, 100).off(1001).after(10).whole(5800)).isZero();
        assertThat(meter.events()).containsExactly("1/0", "7/0", "3/0");
    }

    @Test
    void quickDetectionNeedsOnlyItsCounterOfSamples() {
        Meter meter = Meter.with().write(5130, 4.0, 2).on(1042);
        assertThat(List.of(meter.coil(1041), meter.coil(1043))).containsExactly(false, true);
        assertThat(meter.tryCoil(1042, true)).isEqualTo(6);
        meter.after(30).bus().powerCycle();
        assertThat(List.of(meter.coil(1041), meter.coil(1043))).containsExactly(true, false);
        assertThat(meter.set("resistance=3Mohm").after(2).whole(5800))
                .as("under the threshold")
                .isZero();
        assertThat(meter.set("resistance=5Mohm").after(0.5).whole(5800)).isEqualTo(8);
    }

    @Test
    void measurementMethodToggles() {
        Meter meter = Meter.with().on(1045);
        assertThat(meter.coil(1046)).isTrue();
        assertThat(List.of(meter.after(30).coil(1044), meter.coil(1046))).containsExactly(true, false);
    }

    @Test
    void unfilledPipeNeedsAThirdElectrode() {
        Meter meter = Meter.with("top-resistance=2Mohm", "flow=5");
        assertThat(meter.whole(5800)).isZero();
        assertThat(meter.write(5204, 1).whole(5800)).isEqualTo(4);
        assertThat(meter.real(4000)).isEqualTo(5);
    }

    @Test
    void faultsShowInTheStatusAndAMemoryErrorStaysUntilErased() {
        Meter meter = Meter.with("flow=5");
        assertThat(meter.fault(Fault.ADC, true).whole(5800)).isEqualTo(0x80);
        meter.fault(Fault.ADC, false).flowFollows(now -> Double.NaN);
        assertThat(meter.after(1).whole(5800)).isEqualTo(0x40);
        assertThat(meter.set("flow=5", "coil-fault=1").whole(5800)).isEqualTo(0x20);
        meter.set("coil-fault=0").fault(Fault.MEMORY, true).fault(Fault.MEMORY, false);
        assertThat(meter.whole(5800)).isEqualTo(0x10);
        assertThat(meter.on(1018).whole(5800)).isZero();
        assertThat(meter.real(4004)).isBetween(0.0, 0.01);
        assertThat(meter.events()).containsExactly("1/0", "4/1", "3/0", "5/1", "13/0", "3/0", "6/16", "9/7", "3/0");
    }

    @Test
    void failedWriteKeepsTheUserTotalizersAndIsAMemoryError() {
        Meter meter = Meter.with("flow=360").after(10).set("flow=0");
        meter.bus().eeprom("pem500").failWrites("disk full");
        assertThat(meter.tryCoil(1016, true)).isEqualTo(4);
        assertThat(meter.real(4010)).isGreaterThan(1);
        assertThat(meter.after(1).whole(5800)).isEqualTo(0x10);
    }

    @Test
    void totalizersCountEachDirectionAndTheUsersCanBeErased() {
        Meter meter =
                Meter.with("flow=3600").after(9.7).set("flow=-1800").after(9.5).set("flow=0");
        assertThat(List.of(meter.real(4004), meter.real(4006), meter.real(4008)))
                .containsExactly(5.0, 10.0, 5.0);
        assertThat(meter.words(4010, 3)).isEqualTo(meter.words(4004, 3));
        meter.on(1016).set("flow=-3600").set("flow=0").on(1017).after(5);
        assertThat(List.of(meter.real(4010), meter.real(4012), meter.real(4014)))
                .containsExactly(-0.5, 0.0, 0.5);
        assertThat(meter.whole(4030)).isEqualTo(10);
        assertThat(meter.whole(4028)).isEqualTo((int) (meter.bus().nowNanos() / 500_000_000));
    }

    @Test
    void totalizersKeepCountingWhereEvenADoubleWouldStall() {
        Meter meter = Meter.with("flow=0.001");
        meter.bus().perform("pem500", "preset-totalizers", "forward=1e12");
        assertThat(meter.after(3600).real(4012)).isCloseTo(0.001, within(1e-8));
        assertThat(meter.real(4006)).isEqualTo((double) 1e12f);
    }

    @Test
    void shutdownLosesNothingAndAPowerCutAtMostAMinute() {
        Meter meter = Meter.with("flow=3600").after(99.7).set("flow=0");
        meter.bus().restart();
        assertThat(meter.real(4006)).isEqualTo(100);
        assertThat(meter.whole(4028)).isEqualTo(200);
        meter.set("flow=3600").after(119).set("flow=0").bus().powerCycle();
        assertThat(meter.real(4006)).isBetween(159.5, 219.5);
    }

    @Test
    void reverseTotalIsStoredToo() {
        Meter meter = Meter.with("flow=-3600").after(9.7).set("flow=0");
        meter.bus().restart();
        assertThat(meter.real(4004)).isEqualTo(-10);
    }

    @Test
    void presetErasesTheUsersTotalAndOutlivesAPowerCut() {
        Meter meter = Meter.with("flow=3600").after(5).set("flow=0");
        meter.bus().perform("pem500", "preset-totalizers", "forward=700", "reverse=200");
        assertThat(List.of(meter.real(4004), meter.real(4010))).containsExactly(500.0, 0.0);
        meter.bus().powerCycle();
        assertThat(List.of(meter.real(4004), meter.real(4010))).containsExactly(500.0, 0.0);
    }

    @Test
    void powerCutLosesAtMostAMinuteAfterARestartBetweenTwoCycles() {
        Meter meter = Meter.with("flow=3600").on(1061);
        meter.after(60.4 - meter.bus().nowNanos() / 1e9).bus().powerCycle();
        assertThat(meter.real(4006)).isBetween(0.4, 60.5);
    }

    @Test
    void electronicsCalibrationRunsAsInTheManual() {
        Meter meter = Meter.with("velocity=1", "artificial-head=0.8");
        VirtualBus bus = meter.bus();
        double before = meter.real(5606);
        assertThat(bus.ask("05 01 04 03 00 01")).isEqualTo("05 01 01 00");
        Master.confirm(bus, "05 05 03 FC FF 00");
        assertThat(bus.ask("05 01 04 03 00 01")).isEqualTo("05 01 01 01");
        assertThat(List.of(meter.tryCoil(1023, true), meter.tryCoil(1025, true)))
                .containsOnly(6);
        assertThat(meter.after(10).coil(1028)).isFalse();
        String found = bus.ask("05 03 15 E3 00 02");
        assertThat(bus.ask("05 03 15 E5 00 02")).isNotEqualTo(found);
        Master.confirm(bus, "05 05 03 FE FF 00");
        Master.confirm(bus, "05 05 03 FD FF 00");
        assertThat(bus.ask("05 03 15 E5 00 02")).isEqualTo(found);
        assertThat(meter.real(4016)).isEqualTo(1.25);
        assertThat(meter.real(11_014)).isEqualTo(before);
        bus.powerCycle();
        assertThat(meter.real(11_014)).isCloseTo(1.25 * before, within(1e-10));
        assertThat(meter.events()).containsExactly("1/0", "12/9", "1/0");
    }

    @Test
    void calibrationEndedWithoutSavingChangesNothing() {
        Meter meter = Meter.with("velocity=1", "artificial-head=0.8")
                .on(1021)
                .after(10)
                .on(1022);
        assertThat(meter.tryCoil(1023, true)).isEqualTo(3);
        assertThat(meter.real(4016)).isEqualTo(1);
    }

    @Test
    void zeroCalibrationCancelsAnOffsetButNotAFlow() {
        Meter meter = Meter.with("velocity=0.31").write(5602, 2).on(1025).after(119);
        assertThat(meter.coil(1028)).isTrue();
        assertThat(meter.after(1).tryCoil(1027, true)).isEqualTo(3);
        meter.set("velocity=0.25").on(1026, 1025).after(120);
        assertThat(List.of(meter.real(5620), meter.real(5622))).containsExactly(-0.25, 0.0);
        assertThat(meter.on(1027, 1026).real(4016)).isCloseTo(0, within(1e-9));
        assertThat(meter.events()).containsExactly("1/0", "12/10");
        assertThat(meter.on(1024).tryCoil(1025, true)).isEqualTo(3);
    }

    @Test
    void defaultParametersKeepTheCalibrationAndFactoryParametersDoNot() {
        Meter meter = Meter.with("flow=12.5")
                .write(5202, 3)
                .write(5700, 9.0)
                .after(30)
                .on(1019);
        assertThat(meter.bus().ask("05 03 00 C7 00 02")).as("restarting").isEmpty();
        assertThat(List.of(meter.after(1).whole(5202), meter.whole(5600))).containsExactly(9, 1);
        assertThat(List.of(meter.real(4000), meter.real(5700))).containsExactly(12.5, 4.0);
        assertThat(meter.on(1020).after(1).whole(5600)).isZero();
        assertThat(meter.real(5606)).isEqualTo((double) 0.00011f);
        assertThat(meter.real(4004)).isGreaterThan(0.1);
        assertThat(meter.events()).containsExactly("1/0", "10/0", "1/0", "11/0", "1/0");
    }

    @Test
    void simulatedFlowDrivesTheDeviceUntilItRestarts() {
        Meter meter = Meter.with("flow=5").write(5720, 25.0).on(1060);
        assertThat(List.of(meter.real(4000), meter.output("loop"))).containsExactly(25.0, 12.0);
        assertThat(meter.on(1061).after(1).real(4000)).isEqualTo(5);
        assertThat(meter.events()).containsExactly("1/0", "1/0");
    }
}
