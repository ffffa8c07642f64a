package pitot.board.run;

import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;

/**
 * When a bus's thread may sleep, or work on something else, without making a reply late.
 *
 * <p>After a pause, a reply is slow because its code has left the processor's caches. Where speed is asked for, the
 * thread therefore wakes early and reads a twin of its instrument: with {@code earliest} just before t3.5 ends, and
 * with {@code instant} just before a steady master's next request.
 */
final class WaitPolicy {
    /** A sleep ends late by up to about this much, so it is set to end this long before the line needs the thread. */
    private static final long MARGIN_NANOS = 80_000;

    /** A wire's deadlines include switching its driver off, so they get more. */
    private static final long WIRE_MARGIN_NANOS = 100_000;

    /** No task begins this soon before the line needs the thread. Every t3.5 is longer, so tasks get their turn. */
    private static final long CLEARANCE_NANOS = 500_000;

    /** A core that idles for much longer falls into a deep sleep, or is lent out by its hypervisor. */
    private static final long NAP_NANOS = 150_000;

    /**
     * The thread asks to wake for a dry read this long before t3.5 ends, so that the read ends within the margin and
     * needs no second sleep. It begins none in the last part of that time.
     */
    private static final long DRY_READ_NANOS = 150_000;

    private static final long TOO_LATE_NANOS = 40_000;

    /** The thread takes only naps from this long before a request is expected, until this long after. */
    private static final long BEFORE_NANOS = 300_000;

    private static final long AFTER_NANOS = 400_000;

    /** With a fast master they begin later, so that they take no more than this part of its period. */
    private static final int PERIOD_PARTS = 16;

    private final boolean eager;
    private final boolean instant;
    private final long marginNanos;
    private boolean dryReadOwed;
    private long heardNanos;
    private long expectedNanos = Timing.NEVER;
    private long alertNanos = Timing.NEVER;

    /** The times between the last three requests. */
    private long lastPeriodNanos;

    private long periodBeforeNanos;

    /** Waking early costs processor time. It is done only where speed is asked for, and no wire sets the pace. */
    WaitPolicy(ReplyMode replyMode, boolean hasWire) {
        this.eager = replyMode != ReplyMode.TYPICAL && !hasWire;
        this.instant = eager && replyMode == ReplyMode.INSTANT;
        this.marginNanos = hasWire ? WIRE_MARGIN_NANOS : MARGIN_NANOS;
    }

    /** Whether it ever asks for a dry read. */
    boolean isEager() {
        return eager;
    }

    /** Bytes have arrived. If two of the last three periods agree, the next request is expected after another. */
    void heard(long nowNanos) {
        long periodNanos = nowNanos - heardNanos;
        long steadyNanos = Math.min(
                Math.min(agreed(periodNanos, lastPeriodNanos), agreed(periodNanos, periodBeforeNanos)),
                agreed(lastPeriodNanos, periodBeforeNanos));
        dryReadOwed = eager;
        expectedNanos = instant && steadyNanos != Timing.NEVER ? nowNanos + steadyNanos : Timing.NEVER;
        alertNanos = expectedNanos - Math.min(BEFORE_NANOS, steadyNanos / PERIOD_PARTS);
        periodBeforeNanos = lastPeriodNanos;
        lastPeriodNanos = periodNanos;
        heardNanos = nowNanos;
    }

    boolean hasRoomForTask(long lineNanos, long nowNanos) {
        return nowNanos < lineNanos - CLEARANCE_NANOS;
    }

    /** Whether to do a dry read now. It says so at most once for each request. */
    boolean takeDryRead(long lineNanos, long nowNanos) {
        long neededNanos = instant ? expectedNanos : lineNanos;
        if (!dryReadOwed || nowNanos < (instant ? alertNanos : lineNanos - DRY_READ_NANOS)) {
            return false;
        }
        dryReadOwed = false;
        return nowNanos < Math.min(neededNanos, lineNanos) - TOO_LATE_NANOS;
    }

    /** How long to sleep, given the deadline of the bus as a whole and that of its line. */
    long sleepNanos(long dueNanos, long lineNanos, long nowNanos) {
        long untilNanos = Math.min(dueNanos, lineNanos - (dryReadOwed && !instant ? DRY_READ_NANOS : marginNanos));
        if (nowNanos - AFTER_NANOS < expectedNanos) {
            untilNanos = Math.min(untilNanos, nowNanos < alertNanos ? alertNanos : nowNanos + NAP_NANOS);
        }
        return Math.max(0, untilNanos - nowNanos);
    }

    private static long agreed(long oneNanos, long otherNanos) {
        long shorter = Math.min(oneNanos, otherNanos);
        return shorter > 0 && Math.abs(oneNanos - otherNanos) < AFTER_NANOS ? shorter : Timing.NEVER;
    }
}
