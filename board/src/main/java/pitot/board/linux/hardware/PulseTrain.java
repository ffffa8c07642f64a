package pitot.board.linux.hardware;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import pitot.hal.PulseOut;

/** Turns what a bus's thread asks of a pulse output into edges, which another thread makes by calling {@link #poll}. */
final class PulseTrain implements PulseOut {
    /** The pin. */
    @FunctionalInterface
    interface Line {
        void hold(boolean on) throws IOException;

        /** Returns false if it cannot make this square wave by itself. */
        default boolean oscillate(double hertz) throws IOException {
            return false;
        }
    }

    /** The longest that a new order waits to be seen. */
    static final long IDLE_NANOS = 5_000_000;

    private final Line line;
    private final AtomicLong owed = new AtomicLong();
    private volatile long widthNanos;
    private volatile boolean restsOn;
    private volatile double hertz;

    /** What the line holds, or null while that is unknown or it oscillates by itself. */
    private @Nullable Boolean level;

    private double hardwareHertz;
    private boolean inPulse;
    private long busyUntilNanos;
    private long edgeNanos;

    PulseTrain(Line line) {
        this.line = line;
    }

    @Override
    public void pulse(long count, long pulseNanos, boolean activeHigh) {
        widthNanos = pulseNanos;
        restsOn = !activeHigh;
        owed.addAndGet(count);
    }

    @Override
    public void frequency(double next) {
        hertz = next;
    }

    /** Makes the edge that is due, and returns when to call again. Time starts at 0. */
    long poll(long nowNanos) throws IOException {
        if (nowNanos < busyUntilNanos) {
            return busyUntilNanos;
        }
        double wanted = hertz;
        if (wanted > 0 && !inPulse) {
            return Math.min(square(wanted, nowNanos), nowNanos + IDLE_NANOS);
        }
        boolean starts = !inPulse && owed.get() > 0;
        hold(restsOn != starts);
        if (starts) {
            owed.decrementAndGet();
        }
        if (starts || inPulse) {
            inPulse = starts;
            busyUntilNanos = nowNanos + widthNanos;
            return busyUntilNanos;
        }
        return nowNanos + IDLE_NANOS;
    }

    private long square(double wanted, long nowNanos) throws IOException {
        if (wanted == hardwareHertz || line.oscillate(wanted)) {
            hardwareHertz = wanted;
            level = null;
            return Long.MAX_VALUE;
        }
        long halfNanos = (long) Math.min(0.5e9 / wanted, Long.MAX_VALUE / 2.0);
        if (nowNanos - edgeNanos >= halfNanos) {
            hold(level == null || !level);
            // Counting from when the edge was due keeps the mean frequency. After a stall, the count starts anew.
            edgeNanos = nowNanos - edgeNanos < 2 * halfNanos ? edgeNanos + halfNanos : nowNanos;
        }
        return edgeNanos + halfNanos;
    }

    private void hold(boolean on) throws IOException {
        if (level == null || level != on) {
            line.hold(on);
            level = on;
            hardwareHertz = 0;
        }
    }
}
