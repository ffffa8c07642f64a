package pitot.board.linux.hardware;

import java.io.IOException;
import java.util.function.LongSupplier;
import pitot.hal.AnalogIn;

/** A sensor's latest sample. It is NaN, which a model shows as its own sensor fault, while that is bad or old. */
final class Reading implements AnalogIn, PeriodicTask.Step {
    static final long STALE_NANOS = 3_000_000_000L;

    private final Sensor sensor;
    private final LongSupplier clock;
    private volatile double value = Double.NaN;
    private volatile long sampledNanos;

    Reading(Sensor sensor, LongSupplier clock) {
        this.sensor = sensor;
        this.clock = clock;
    }

    @Override
    public void run() throws IOException {
        double next = Double.NaN;
        try {
            next = sensor.sample();
        } finally {
            value = next;
            sampledNanos = clock.getAsLong();
        }
    }

    @Override
    public double read(long nowNanos) {
        return clock.getAsLong() - sampledNanos > STALE_NANOS ? Double.NaN : value;
    }
}
