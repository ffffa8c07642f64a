package pitot.firmware.device.pem500;

/** Tells when a condition has held for long enough. */
final class Delay {
    private boolean holding;
    private long sinceNanos;

    /** A delay that takes a condition which holds at its first look to have held for ever. */
    static Delay settled() {
        Delay delay = new Delay();
        delay.holding = true;
        delay.sinceNanos = Long.MIN_VALUE / 2;
        return delay;
    }

    boolean follow(boolean condition, double seconds, long nowNanos) {
        if (condition && !holding) {
            sinceNanos = nowNanos;
        }
        holding = condition;
        return condition && nowNanos - sinceNanos >= (long) (seconds * 1e9);
    }

    void clear() {
        holding = false;
    }
}
