package pitot.board.run;

import pitot.firmware.rtu.ReplyMode;

/** When a bus's thread may sleep, or work on something else, without making a reply late. */
final class WaitPolicy {
    /** A sleeping thread wakes late, so it stays awake for this long before the line needs it. */
    private static final long SPIN_NANOS = 100_000;

    /** No task begins this soon before the line needs the thread. Every t3.5 is longer, so tasks get their turn. */
    private static final long CLEARANCE_NANOS = 500_000;

    /** A core that idles for much longer falls into a deep sleep, or is lent out by its hypervisor. */
    private static final long NAP_NANOS = 100_000;

    /** It covers t3.5 before the reply and t3.5 after it, from 19200 baud up. */
    private static final long ALERT_NANOS = 5_000_000;

    private final boolean eager;
    private long alertUntilNanos;

    /** Naps cost processor time. They are taken only where speed is asked for, and no wire sets the pace. */
    WaitPolicy(ReplyMode replyMode, boolean hasWire) {
        this.eager = replyMode != ReplyMode.TYPICAL && !hasWire;
    }

    /** Bytes have arrived, so the master is at work and more may follow. */
    void heard(long nowNanos) {
        if (eager) {
            alertUntilNanos = nowNanos + ALERT_NANOS;
        }
    }

    boolean hasRoomForTask(long lineNanos, long nowNanos) {
        return nowNanos < lineNanos - CLEARANCE_NANOS;
    }

    /** How long to sleep, given the deadline of the bus as a whole and that of its line. */
    long sleepNanos(long dueNanos, long lineNanos, long nowNanos) {
        long nanos = Math.max(0, Math.min(dueNanos, lineNanos - SPIN_NANOS) - nowNanos);
        return nowNanos < alertUntilNanos ? Math.min(nanos, NAP_NANOS) : nanos;
    }
}
