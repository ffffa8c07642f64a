package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.device.edt101.EdtMaster.MS;
import static pitot.bench.device.edt101.EdtMaster.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.device.edt101.Edt101;
import pitot.firmware.instrument.Input;

/** Sections 4.5.5 and 4.5.6. */
class Edt101DataloggerTest {
    private static final int LOGGING = 0x0002;
    private static final int OVERFLOW = 0x0800;
    private static final int TIMING_ERROR = 0x1000;
    private static final long T35 = 1_750_000;

    private final EdtMaster edt = EdtMaster.of(EdtMaster.setup());
    private final VirtualBus bus = edt.bus();
    private final long startNanos = bus.nowNanos();

    /** When the sensor was read, counted from the moment that the first request took effect. */
    private final List<Long> readings = new ArrayList<>();

    /** Makes the nth reading come out as n in the register. */
    @BeforeEach
    void watchTheSensor() {
        Input input = new Edt101().model().inputs().get(0);
        bus.wiring("edt101").set(input, nowNanos -> {
            readings.add(nowNanos - startNanos - T35);
            return EdtMaster.celsius(readings.size());
        });
    }

    @Test
    void synchronizeExampleHasAPeriodOf129Ticks() {
        assertThat(bus.ask("11 46 00 00 00 80")).isEqualTo("11 46");
        assertThat(edt.status()).isEqualTo(LOGGING | 0x01);
        assertThat(edt.after(2 * SECOND).read(40_085, 6)).containsExactly(0, 0x80, 2, 1, 2, 0);
        assertThat(readings).containsExactly(120 * MS, 120 * MS + 1_007_812_500);
    }

    @Test
    void eraseExampleLeavesTheThreeNewestOfNine() {
        synchronize(127).after(8500 * MS);
        assertThat(bus.ask("11 47 06")).isEqualTo("11 47 03");
        assertThat(edt.read(40_087, 5)).containsExactly(3, 7, 8, 9, 0);
        assertThat(edt.ask("47 00")).isEqualTo("11 47 03");
        assertThat(edt.ask("47 FF")).isEqualTo("11 47 00");
        assertThat(edt.readAll(40_087, 81)).containsOnly(0);
    }

    @Test
    void delayIsKeptButNotUsed() {
        edt.ask("46 12 34 00 7F");
        assertThat(edt.after(200 * MS).read(40_085, 3)).containsExactly(0x1234, 0x7F, 1);
    }

    @Test
    void resynchronisationBringsTheNextMeasurementForwardAsInFigure7() {
        synchronize(127).until(startNanos + 1700 * MS);
        synchronize(255).until(startNanos + 6 * SECOND);
        assertThat(readings).containsExactly(120 * MS, 1120 * MS, 1820 * MS, 3820 * MS, 5820 * MS);
        assertThat(edt.read(40_086, 7)).containsExactly(255, 5, 1, 2, 3, 4, 5);
    }

    @Test
    void resynchronisationJustBehindATickGivesOneSample() {
        synchronize(127).until(startNanos + 1010 * MS);
        synchronize(127).after(500 * MS);
        assertThat(readings).containsExactly(120 * MS, 1130 * MS);
    }

    @Test
    void fullMemoryKeepsTheOldestAndResumesAfterAnErase() {
        synchronize(127).until(startNanos + 79_500 * MS);
        assertThat(edt.read(40_087)).isEqualTo(80);
        assertThat(edt.status() & OVERFLOW).isZero();
        assertThat(edt.until(startNanos + 82_200 * MS).status() & (OVERFLOW | LOGGING))
                .isEqualTo(OVERFLOW | LOGGING);
        assertThat(edt.read(40_082)).as("measurement continues").isEqualTo(83);
        assertThat(edt.readAll(40_088, 80))
                .isEqualTo(IntStream.rangeClosed(1, 80).toArray());
        assertThat(edt.ask("47 00")).isEqualTo("11 47 50");
        assertThat(edt.status() & OVERFLOW).isNotZero();
        assertThat(edt.ask("47 4F")).isEqualTo("11 47 01");
        assertThat(edt.status() & OVERFLOW).isZero();
        assertThat(edt.after(SECOND).read(40_087, 3)).containsExactly(2, 80, 84);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 125000000, true",
        "14, 125000000, true",
        "15, 125000000, false",
        "16, 132812500, false",
        "65535, 512000000000, false"
    })
    void periodHoldsWithoutDriftOrIsAsFastAsPossibleWithATimingError(int period, long nanos, boolean error) {
        synchronize(period).until(startNanos + 10_000 * nanos);
        assertThat(readings)
                .isEqualTo(IntStream.range(0, 10_000)
                        .mapToObj(n -> 120 * MS + n * nanos)
                        .toList());
        assertThat(edt.status() & TIMING_ERROR).isEqualTo(error ? TIMING_ERROR : 0);
        assertThat(synchronize(127).status() & TIMING_ERROR).isZero();
    }

    @Test
    void latePollLosesNoSampleAndShiftsNone() {
        synchronize(127);
        long dueNanos = bus.station("edt101").instrument().poll(startNanos + 2500 * MS);
        assertThat(readings).containsExactly(120 * MS, 1120 * MS, 2120 * MS);
        assertThat(dueNanos).isEqualTo(startNanos + T35 + 3 * SECOND);
    }

    @Test
    void masterThatReadsAndErasesInTimeGetsEverySample() {
        synchronize(127);
        List<Integer> fetched = new ArrayList<>();
        for (int minute = 1; minute <= 60; minute++) {
            int count = edt.until(startNanos + minute * 60 * SECOND).read(40_087);
            IntStream.of(edt.readAll(40_088, count)).forEach(fetched::add);
            assertThat(edt.status() & OVERFLOW).isZero();
            edt.ask("47 " + Master.byteHex(count));
        }
        assertThat(fetched).isEqualTo(IntStream.rangeClosed(1, 3600).boxed().toList());
    }

    @Test
    void otherMeasurementsAreNotLoggedAndStopKeepsTheSamples() {
        synchronize(127).force(5).force(6).until(startNanos + 2500 * MS);
        assertThat(edt.force(4).after(5 * SECOND).read(40_087)).isEqualTo(3);
        assertThat(readings).contains(120 * MS, 1120 * MS, 2120 * MS);
        assertThat(edt.status() & LOGGING).isZero();
    }

    private EdtMaster synchronize(int period) {
        assertThat(edt.ask("46 00 00 " + Master.wordHex(period))).isEqualTo("11 46");
        return edt;
    }
}
