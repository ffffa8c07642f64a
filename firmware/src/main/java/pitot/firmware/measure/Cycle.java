package pitot.firmware.measure;

/** A period that repeats without drift, however late it is polled. */
public final class Cycle {
    private final long periodNanos;
    private long dueNanos;

    /** A cycle that is first due at once. */
    public Cycle(long periodNanos, long nowNanos) {
        this.periodNanos = periodNanos;
        this.dueNanos = nowNanos;
    }

    public long periodNanos() {
        return periodNanos;
    }

    public long dueNanos() {
        return dueNanos;
    }

    /** How many times it has come due since the last call. */
    public long take(long nowNanos) {
        if (nowNanos < dueNanos) {
            return 0;
        }
        long periods = (nowNanos - dueNanos) / periodNanos + 1;
        dueNanos += periods * periodNanos;
        return periods;
    }
}
