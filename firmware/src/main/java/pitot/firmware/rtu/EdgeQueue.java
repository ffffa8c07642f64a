package pitot.firmware.rtu;

import pitot.hal.EdgeSource;

/** The falling edges that no byte has claimed yet, oldest first. */
final class EdgeQueue {
    /** A power of two, with room for the edges of a full {@link Backlog}. */
    private static final int CAPACITY = 8 * Backlog.CAPACITY;

    private final EdgeSource source;
    private final long[] nanos = new long[CAPACITY];
    private int head;
    private int size;
    private boolean afterLoss;
    private long lossNanos = Long.MIN_VALUE;
    private long floorNanos = Long.MIN_VALUE;

    EdgeQueue(EdgeSource source) {
        this.source = source;
    }

    /** Takes what waits in the source. The loop is bounded, because a wrong pin may never stop. */
    void fill() {
        for (int taken = 0; taken < CAPACITY; taken++) {
            long edge = source.next();
            if (edge == EdgeSource.EMPTY) {
                return;
            }
            if (edge == EdgeSource.LOST) {
                afterLoss = true;
            } else {
                add(edge);
            }
        }
    }

    int size() {
        return size;
    }

    long get(int index) {
        return nanos[(head + index) & (CAPACITY - 1)];
    }

    /** Whether an edge that is still wanted may be missing. */
    boolean hasLoss() {
        return afterLoss || lossNanos > floorNanos;
    }

    /** Drops the edges before a time, also those that have yet to come. */
    void dropBefore(long limitNanos) {
        floorNanos = Math.max(floorNanos, limitNanos);
        while (size > 0 && get(0) < floorNanos) {
            dropOldest();
        }
    }

    private void add(long edge) {
        if (afterLoss) {
            afterLoss = false;
            lossNanos = edge;
        }
        if (size == CAPACITY) {
            dropOldest();
            lossNanos = Math.max(lossNanos, get(0));
        }
        if (edge >= floorNanos) {
            nanos[(head + size++) & (CAPACITY - 1)] = edge;
        }
    }

    private void dropOldest() {
        head = (head + 1) & (CAPACITY - 1);
        size--;
    }
}
