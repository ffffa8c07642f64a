package pitot.firmware.device.pem500;

import pitot.firmware.rtu.Timing;

/** Tells when a condition has held for long enough. */
final class Delay {
    private boolean holding;
    private long sinceNanos;
    private long dueNanos = Timing.NEVER;

    /** Returns whether the condition has held for so many seconds. */
    boolean follow(boolean condition, double seconds, long nowNanos) {
        if (condition && !holding) {
            sinceNanos = nowNanos;
        }
        holding = condition;
        long endNanos = sinceNanos + (long) (seconds * 1e9);
        dueNanos = condition && nowNanos < endNanos ? endNanos : Timing.NEVER;
        return condition && nowNanos >= endNanos;
    }

    /** When the running delay ends, as of the last {@link #follow}. */
    long dueNanos() {
        return dueNanos;
    }

    /** A condition that holds at the next {@link #follow} must wait for the whole delay. */
    void clear() {
        holding = false;
    }

    /** A condition that holds at the next {@link #follow} need not wait. */
    void expire() {
        holding = true;
        sinceNanos = Long.MIN_VALUE / 2;
    }
}
