package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pitot.firmware.instrument.Fault;

/** Random flows, requests, faults and restarts. {@code -Dpitot.seeds=100} tries more seeds. */
class Pem500TotalsPropertiesTest {
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final double PULSE_VOLUME = 0.001;
    private static final double MAX_FLOW = 100;

    private final Meter meter = Meter.with().write(5318, 4);
    private double forward;
    private double reverse;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("pitot.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void totalsAreTheIntegralOfTheFlowAndPulsesAddUpToThem(long seed) {
        Random random = new Random(seed);
        for (int run = 0; run < 6; run++) {
            // A mean delays the flow but keeps its volume, unless an error empties it.
            boolean averaged = run % 2 == 1;
            meter.write(11_002, averaged ? 2 : 0, random.nextInt(11));
            double volumeBefore = forward + reverse;
            long pulsesBefore = meter.pulses();
            for (int second = 0; second < 30; second++) {
                double flow = MAX_FLOW * (averaged ? random.nextDouble() : 2 * random.nextDouble() - 1);
                flowForASecond(flow, !averaged && random.nextInt(6) == 0, random);
            }
            flowForASecond(0, false, random);
            meter.after(6);

            assertThat(meter.real(4006)).isCloseTo(forward, within(1e-6));
            assertThat(meter.real(4008)).isCloseTo(reverse, within(1e-6));
            assertThat(meter.real(4004)).isCloseTo(forward - reverse, within(1e-6));
            assertThat((forward + reverse - volumeBefore) / PULSE_VOLUME - (double) (meter.pulses() - pulsesBefore))
                    .as("less than a pulse is owed in each direction")
                    .isBetween(-0.001, 2.0);
            powerCycle(random.nextBoolean());
        }
    }

    /** The flow starts just before a sample, and so is measured for one whole second. */
    private void flowForASecond(double flow, boolean failed, Random random) {
        untilEndOfSecond(1);
        meter.flowFollows(now -> flow);
        meter.bus().wiring(Meter.NAME).setFault(Fault.ADC, failed);
        forward += failed ? 0 : Math.max(0, flow) / 3600;
        reverse += failed ? 0 : Math.max(0, -flow) / 3600;
        meter.after(0.01 + 0.7 * random.nextDouble());
        switch (random.nextInt(4)) {
            case 0 -> meter.write(5400 + 4 * random.nextInt(4), random.nextInt(2), random.nextInt(61));
            case 1 -> meter.write(5316, PULSE_VOLUME);
            case 2 -> meter.on(1016);
            default -> meter.words(4000, 16);
        }
    }

    /** The totals are saved each minute, so a power cut after a minute without flow loses nothing. */
    private void powerCycle(boolean cut) {
        meter.after(cut ? 60 : 0);
        untilEndOfSecond(0);
        if (cut) {
            meter.bus().powerCycle();
        } else {
            meter.bus().restart();
        }
    }

    private void untilEndOfSecond(long earlyNanos) {
        meter.bus().pause(SECOND_NANOS - meter.bus().nowNanos() % SECOND_NANOS - earlyNanos);
    }
}
