package pitot.firmware.measure;

import java.util.function.DoubleSupplier;
import pitot.hal.AnalogIn;

/** A sensor as a device sees it: sampled at the device's own rate, and damped. */
public final class Sampler {
    private final AnalogIn sensor;
    private final DoubleSupplier dampingSeconds;
    private final Cycle cycle;
    private final Damping damping = new Damping();
    private double sample = Double.NaN;

    /** The periods since the last good sample. A failure counts too, so that a value from before it fades. */
    private long elapsedPeriods;

    /** Takes the first sample at once. */
    public Sampler(AnalogIn sensor, long periodNanos, DoubleSupplier dampingSeconds, long nowNanos) {
        this.sensor = sensor;
        this.dampingSeconds = dampingSeconds;
        this.cycle = new Cycle(periodNanos, nowNanos);
        poll(nowNanos);
    }

    /** A sampler with no damping. */
    public Sampler(AnalogIn sensor, long periodNanos, long nowNanos) {
        this(sensor, periodNanos, () -> 0, nowNanos);
    }

    /** Takes a sample if one is due, and returns when the next is. */
    public long poll(long nowNanos) {
        long periods = cycle.take(nowNanos);
        if (periods > 0) {
            sample = sensor.read(nowNanos);
            elapsedPeriods += periods;
            if (!hasFailed()) {
                damping.update(sample, elapsedPeriods * (cycle.periodNanos() / 1e9), dampingSeconds.getAsDouble());
                elapsedPeriods = 0;
            }
        }
        return cycle.dueNanos();
    }

    /** Whether the latest sample was no finite number. */
    public boolean hasFailed() {
        return !Double.isFinite(sample);
    }

    /** The latest sample, undamped. */
    public double sample() {
        return sample;
    }

    /** The damped value. It holds while the sensor has failed, and is 0 if the sensor has never worked. */
    public double value() {
        return Double.isNaN(damping.value()) ? 0 : damping.value();
    }
}
