package pitot.board.run.plant;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pitot.board.catalog.Models;
import pitot.board.config.Probe;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;
import pitot.hal.RamEeprom;

class PacingTest {
    private static final long MILLI = 1_000_000;

    private final List<Station> stations = List.of(new Station(
            Plan.of(Models.named("sge25", Models.all())), new SimulatedWiring(new RamEeprom()), ReplyMode.TYPICAL, 0));
    private int reports;
    private final StepTimer stepTimer = new StepTimer(() -> reports++);

    @Test
    void plantThatIsALittleLateCatchesUpInSilence() {
        assertThat(stepTimer.waitNanos(10 * MILLI, 4 * MILLI)).isEqualTo(6 * MILLI);
        assertThat(stepTimer.waitNanos(20 * MILLI, 900 * MILLI)).isZero();
        assertThat(stepTimer.waitNanos(910 * MILLI, 905 * MILLI)).isEqualTo(5 * MILLI);
        assertThat(reports).isZero();
    }

    @Test
    void plantThatStaysTooSlowIsReportedOnceAndKeepsOnlyASecondToCatchUp() {
        for (long second = 1; second <= 100; second++) {
            assertThat(stepTimer.waitNanos(1000 * second * MILLI, 2000 * second * MILLI))
                    .isZero();
        }
        assertThat(reports).isOne();
        assertThat(stepTimer.waitNanos(101_010 * MILLI, 200_000 * MILLI)).isEqualTo(10 * MILLI);
    }

    @Test
    void samplerWakesTheBusOnlyForWorkThatCameSinceItsLastRound() {
        RegisterSampler sampler = new RegisterSampler(taps(2), List.of(), 10 * MILLI);
        assertThat(sampler.poll(stations, 0)).isEqualTo(Timing.NEVER);
        assertThat(sampler.poll(stations, 3 * MILLI)).isEqualTo(10 * MILLI);
        assertThat(sampler.poll(stations, 10 * MILLI)).isEqualTo(Timing.NEVER);
    }

    @Test
    void manyRegistersAreSampledInBatchesWithoutAllocating() {
        List<RegisterTap> taps = taps(100);
        RegisterSampler sampler = new RegisterSampler(taps, List.of(), MILLI);
        assertThat(sampler.poll(stations, 0)).isZero();
        assertThat(taps.get(99).read(0)).isNaN();
        sampler.sample(stations);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (long nowNanos = 0; nowNanos < 1000 * MILLI; ) {
            nowNanos = sampler.poll(stations, nowNanos);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(1000);
        assertThat(taps.get(99).read(0)).isFinite();
    }

    private static List<RegisterTap> taps(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> new RegisterTap(new Probe.RegisterValue("sge25", 0, index % 10), 0))
                .toList();
    }
}
