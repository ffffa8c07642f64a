package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;
import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import pitot.firmware.instrument.Wiring;
import pitot.firmware.rtu.Timing;
import pitot.hal.PulseOut;

/** The output that gives a pulse for a volume, or a frequency for a flow, or a test signal. */
final class PulseOutput {
    private static final int MIN_HERTZ = 1;
    private static final int MAX_HERTZ = 2000;
    private static final long SHORTEST_NANOS = 250_000;
    private static final int FORWARD_ONLY = 2;
    private static final int REVERSE_ONLY = 3;
    private static final int BOTH_WAYS = 4;

    private enum Mode {
        PULSE,
        FREQUENCY
    }

    private final PulseOut output;
    private final PulseTrain train;
    private final Filter filter;
    private final Parameter enabled;
    private final Supplier<Mode> mode;
    private final Parameter widthMillis;
    private final Supplier<Polarity> pulsePolarity;
    private final Parameter volume;
    private final Parameter directions;
    private final Parameter minFlow;
    private final Parameter maxFlow;
    private final Supplier<Polarity> frequencyPolarity;
    private final BooleanSupplier testing;
    private final Parameter testsFrequency;
    private final Parameter testWidthMillis;
    private final Parameter testPulseHigh;
    private final Parameter testHertz;
    private final Parameter testFrequencyHigh;
    private double owedPulseVolume;
    private double hertz;
    private boolean activeHigh = true;

    PulseOutput(Wiring wiring, Fields fields, Filter filter) {
        this.filter = filter;
        output = wiring.pulseOutput(Pem500.PULSE);
        output.frequency(0);
        train = new PulseTrain(output);
        enabled = fields.onOff(1005, "pulse-output", true);
        mode = fields.choice(5310, "pulse-mode", Mode.PULSE);
        widthMillis = fields.stored(5312, "pulse-width", WHOLE, 10, Limits.whole(0, 10_000))
                .unit("ms");
        pulsePolarity = fields.choice(5314, "pulse-polarity", Polarity.POSITIVE);
        volume = fields.stored(5316, "pulse-volume", REAL, 0.001, Limits.SIGNED_AMOUNT)
                .unit("m3");
        directions = fields.stored(5318, "pulse-directions", WHOLE, FORWARD_ONLY, Limits.whole(FORWARD_ONLY, BOTH_WAYS))
                .note("2 forward, 3 reverse, 4 both");
        minFlow = fields.stored(5320, "flow-at-1hz", REAL, 0, Limits.AMOUNT).unit("m3/h");
        maxFlow = fields.stored(5322, "flow-at-2000hz", REAL, 50, Limits.AMOUNT).unit("m3/h");
        fields.reading(5324, "frequency", REAL, () -> hertz).unit("Hz");
        frequencyPolarity = fields.choice(5326, "frequency-polarity", Polarity.POSITIVE);
        fields.reading(5328, "duty-cycle", WHOLE, () -> 50).unit("%");

        testing = fields.test(1054, "pulse-test");
        testsFrequency = fields.temporary(5702, "test-pulse-mode", WHOLE, 0, Limits.whole(0, 1))
                .note("as 5310");
        testWidthMillis = fields.temporary(5704, "test-pulse-width", WHOLE, 100, Limits.whole(0, 499))
                .unit("ms");
        testPulseHigh = fields.temporary(5706, "test-pulse-polarity", WHOLE, 1, Limits.whole(0, 1))
                .note("as 5314");
        testHertz = fields.temporary(5708, "test-frequency", REAL, 1000, Limits.real(MIN_HERTZ, MAX_HERTZ))
                .unit("Hz");
        fields.reading(5710, "test-duty-cycle", WHOLE, () -> 50).unit("%");
        testFrequencyHigh = fields.temporary(5712, "test-frequency-polarity", WHOLE, 1, Limits.whole(0, 1))
                .note("as 5326");
        fields.onRestart(train::restart);
    }

    void count(double cubicMetres) {
        if (givesPulses() && follows(cubicMetres) && volume.isOn()) {
            train.owe(cubicMetres / pulseVolume());
        }
    }

    /** Returns when to call again. */
    long drive(boolean newCycle, long nowNanos) {
        dropStalePulses();
        if (!enabled.isOn()) {
            set(0, true);
        } else if (testing.getAsBoolean()) {
            driveTest(newCycle);
        } else if (givesPulses()) {
            set(0, pulsePolarity.get() == Polarity.POSITIVE);
            return train.send(nanos(widthMillis), activeHigh, nowNanos);
        } else {
            set(hertzFor(filter.flow()), frequencyPolarity.get() == Polarity.POSITIVE);
        }
        return Timing.NEVER;
    }

    /** Whether what the output is giving stands for forward flow. */
    boolean isForward() {
        return givesPulses() ? train.isForward() : filter.flow() > 0;
    }

    /** Drops the waiting pulses that a master would count wrongly under the present settings. */
    private void dropStalePulses() {
        boolean stale = !givesPulses() || pulseVolume() != owedPulseVolume;
        owedPulseVolume = pulseVolume();
        train.drop(stale || !follows(1), stale || !follows(-1));
    }

    private void driveTest(boolean newCycle) {
        if (testsFrequency.isOn()) {
            set(testHertz.get(), testFrequencyHigh.isOn());
            return;
        }
        // The output pauses for as long as a pulse lasts. A pulse over half a cycle is therefore made the other way
        // round: the output rests at its active level, and the gap is the pulse.
        long widthNanos = nanos(testWidthMillis);
        boolean inverted = 2 * widthNanos > Flowmeter.CYCLE_NANOS;
        set(0, testPulseHigh.isOn() != inverted);
        if (newCycle) {
            output.pulse(1, inverted ? Flowmeter.CYCLE_NANOS - widthNanos : widthNanos, activeHigh);
        }
    }

    private void set(double nextHertz, boolean nextActiveHigh) {
        if (nextActiveHigh != activeHigh) {
            // No pulses, but the level at which the output rests.
            activeHigh = nextActiveHigh;
            output.pulse(0, SHORTEST_NANOS, activeHigh);
        }
        if (nextHertz != hertz) {
            hertz = nextHertz;
            output.frequency(hertz);
        }
    }

    private double hertzFor(double flow) {
        double above = Math.abs((float) flow) - minFlow.get();
        double span = maxFlow.get() - minFlow.get();
        if (!follows(flow) || above < 0) {
            return 0;
        }
        return above >= span ? MAX_HERTZ : MIN_HERTZ + (MAX_HERTZ - MIN_HERTZ) * above / span;
    }

    private double pulseVolume() {
        return Math.abs(volume.get());
    }

    private boolean givesPulses() {
        return enabled.isOn() && mode.get() == Mode.PULSE;
    }

    private boolean follows(double amount) {
        return amount == 0 || directions.whole() != (amount > 0 ? REVERSE_ONLY : FORWARD_ONLY);
    }

    private static long nanos(Parameter millis) {
        return Math.max(SHORTEST_NANOS, millis.whole() * 1_000_000L);
    }
}
