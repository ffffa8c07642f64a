package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.device.edt101.EdtMaster.MS;
import static pitot.bench.device.edt101.EdtMaster.SECOND;
import static pitot.bench.device.edt101.EdtMaster.STEP;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.BusSetup;
import pitot.bench.VirtualBus;
import pitot.firmware.device.edt101.Edt101;
import pitot.firmware.instrument.Fault;

/** Measurements, their status bits, and the chain from the Pt1000 to the register. */
class Edt101MeasurementTest {
    private final EdtMaster edt = EdtMaster.of(EdtMaster.setup().set("temperature=21.5"));
    private final VirtualBus bus = edt.bus();

    @Test
    void inStandbyTheRegisterMovesOnlyWhenAMeasurementIsStarted() {
        assertThat(edt.after(SECOND).read(40_082)).isZero();
        assertThat(edt.measure()).isCloseTo(21.5, within(STEP / 2));
        bus.set("temperature=30");
        assertThat(edt.after(SECOND).temperature()).isCloseTo(21.5, within(STEP / 2));
    }

    /** 21.5 C is 71.5 / 150 * 65535 = 31238.35. */
    @ParameterizedTest
    @CsvSource({"119999999, 0, 5", "120000000, 31238, 4"})
    void singleMeasurementTakes120Milliseconds(long nanos, int temperature, int status) {
        long startNanos = bus.nowNanos();
        assertThat(edt.force(5).until(startNanos + nanos).read(40_082, 2)).containsExactly(temperature, status);
    }

    @Test
    void masterCanPollBit0ForTheEndAsInFigure6() {
        long startNanos = bus.nowNanos();
        assertThat(edt.force(5).status()).as("the start is reported once").isEqualTo(0x05);
        while (edt.status() == 0x01) {
            assertThat(bus.nowNanos() - startNanos).isLessThan(130 * MS);
        }
        assertThat(bus.nowNanos() - startNanos).isGreaterThan(120 * MS);
        assertThat(edt.read(40_082, 2)).containsExactly(31_238, 0);
    }

    @Test
    void readOfAnyRegisterClearsTheStartBit() {
        edt.force(5).read(40_001);
        assertThat(edt.status()).isEqualTo(0x01);
    }

    @Test
    void continuousMeasurementUpdatesEvery125Milliseconds() {
        long startNanos = bus.nowNanos();
        edt.force(6);
        for (int cycle = 0; cycle < 50; cycle++) {
            long endNanos = startNanos + 120 * MS + cycle * 125 * MS;
            int old = edt.until(endNanos - 100 * MS).read(40_082);
            bus.set("temperature=" + cycle);
            assertThat(edt.until(endNanos - 7 * MS).read(40_082, 2)).containsExactly(old, 0x09);
            int[] fresh = edt.until(endNanos).read(40_082, 2);
            assertThat(EdtMaster.celsius(fresh[0])).isCloseTo(cycle, within(STEP));
            assertThat(fresh[1]).isEqualTo(0x08);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"05 00 04 FF 00", "05 00 05 FF 00", "46 00 00 00 0F", "05 00 03 FF 00"})
    void stopEndsWhateverIsInProgress(String start) {
        edt.ask(start);
        assertThat(edt.force(4).status() & 0x0B).isZero();
        assertThat(edt.after(SECOND).read(40_082, 6)).startsWith(0, 0).endsWith(0);
    }

    @Test
    void demoStartsInContinuousMode() {
        BusSetup setup = EdtMaster.setup();
        new Edt101().demoOptions().forEach((name, value) -> setup.option(name + "=" + value));
        EdtMaster demo = EdtMaster.of(setup).after(SECOND);
        assertThat(demo.status() & 0x08).isNotZero();
        assertThat(demo.temperature()).isCloseTo(20, within(STEP));
    }

    @ParameterizedTest
    @CsvSource({"0x00, 01, 5", "0x00, FE, 0", "0x04, 84, 5", "0x0A, 84, 0", "0xFF, 00, 0"})
    void maskStartsOnlyItsGroups(int groups, String mask, int status) {
        assertThat(edt.write(40_063, groups).ask("45 " + mask)).isEqualTo("11 45");
        assertThat(edt.status()).isEqualTo(status);
    }

    /** The resistances are ten times those of the Pt100 table in IEC 60751, which has two decimals. */
    @ParameterizedTest
    @CsvSource({"-50, 803.1", "-40, 842.7", "-25, 901.9", "0, 1000", "25, 1097.3", "70, 1270.8", "100, 1385.1"})
    void readoutIsTheResistanceOfAPt1000(double celsius, double ohms) {
        bus.set("temperature=" + celsius);
        assertThat(edt.measure()).isCloseTo(celsius, within(0.52 * STEP));
        assertThat(edt.readFloat(40_072) / (double) edt.readFloat(40_021)).isCloseTo(ohms, within(0.05));
    }

    @ParameterizedTest
    @CsvSource({
        "standard, -25, 0",
        "standard, 70, 0",
        "standard, -25.01, 0x2000",
        "standard, 70.01, 0x2000",
        "extended, -40, 0",
        "extended, -40.01, 0x2000"
    })
    void outOfRangeBitFollowsTheMeasurementRange(String range, double celsius, int status) {
        EdtMaster ranged = EdtMaster.of(
                EdtMaster.setup().option("measurement-range=" + range).set("temperature=" + celsius));
        assertThat(ranged.measure()).isCloseTo(celsius, within(STEP));
        assertThat(ranged.status()).isEqualTo(status);
        ranged.bus().set("temperature=0");
        ranged.measure();
        assertThat(ranged.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"-50.1, 0", "-1000, 0", "100.1, 65535", "7000, 65535"})
    void registerStopsAtTheEndsOfTheOperationRange(double celsius, int register) {
        bus.set("temperature=" + celsius);
        assertThat(edt.force(5).after(SECOND).read(40_082, 2)).containsExactly(register, 0x2004);
    }

    @ParameterizedTest
    @EnumSource(names = {"SENSOR", "ADC"})
    void sensorErrorShowsWhenAMeasurementEnds(Fault fault) {
        edt.measure();
        bus.set("temperature=30").wiring("edt101").setFault(fault, true);
        assertThat(edt.force(5).status()).isEqualTo(0x0005);
        assertThat(edt.after(SECOND).read(40_082, 2)).containsExactly(31_238, 0x4000);
        bus.wiring("edt101").setFault(fault, false);
        assertThat(edt.measure()).isCloseTo(30, within(STEP));
        assertThat(edt.status()).isZero();
    }

    @Test
    void spanMultipliesAndOffsetAdds() {
        edt.write(40_055, 0x84C8, 0, 0x8140, 0);
        assertThat(edt.measure()).isCloseTo(21.5 * 1.5 - 12.5, within(STEP));
    }

    @Test
    void twoPointCalibrationStoresTheTrimsAndNothingElse() {
        edt.write(40_063, 2);
        bus.set("temperature=0").perform("edt101", "calibrate-lower", "reference=0.5");
        assertThat(bus.set("temperature=50").perform("edt101", "calibrate-upper", "reference=51.5"))
                .isEqualTo("offset trim 0.5 C, span trim 1.02");
        assertThat(edt.measure()).isCloseTo(51.5, within(STEP));
        assertThat(edt.powerCycle().readFloat(40_055)).isCloseTo(0.5f, within(1e-4f));
        assertThat(edt.readFloat(40_057)).isCloseTo(1.02f, within(1e-5f));
        assertThat(edt.read(40_063)).isZero();
    }

    @Test
    void calibrationThatMakesNoSenseIsRefused() {
        assertThatThrownBy(() -> bus.perform("edt101", "calibrate-upper", "reference=215"))
                .hasMessageContaining("span trim of 5.1613");
        assertThatThrownBy(() -> bus.perform("edt101", "calibrate-upper")).hasMessageContaining("reference");
        assertThatThrownBy(() -> bus.set("temperature=65").perform("edt101", "calibrate-lower", "reference=65"))
                .hasMessageEndingWith("at least 10 C below the other point, 70 C");
        bus.wiring("edt101").setFault(Fault.SENSOR, true);
        assertThatThrownBy(() -> bus.perform("edt101", "calibrate-upper", "reference=65"))
                .hasMessage("the sensor has failed");
        assertThat(edt.read(40_055, 4)).containsExactly(0, 0, 0x8100, 0);
        assertThat(bus.eeprom("edt101").bytesWritten()).isZero();
    }
}
