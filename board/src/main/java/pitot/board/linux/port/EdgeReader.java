package pitot.board.linux.port;

import java.nio.ByteBuffer;
import pitot.hal.EdgeSource;

/**
 * The edge events of one GPIO line, which the kernel times in its interrupt handler. They wait in the kernel's queue
 * until the bus's thread asks for them, so an edge wakes no thread of ours.
 */
final class EdgeReader implements EdgeSource, AutoCloseable {
    /** The layout of {@code struct gpio_v2_line_event}. */
    private static final int EVENT_BYTES = 48;

    private static final int TIMESTAMP_NS = 0;
    private static final int LINE_SEQNO = 20;

    private final Descriptor line;
    private final long originNanos;
    private final byte[] bytes = new byte[Descriptor.BUFFER_BYTES / EVENT_BYTES * EVENT_BYTES];
    private final ByteBuffer events = Libc.view(bytes);
    private int at;
    private int length;
    private int expectedNumber = 1;

    /** The kernel's times are on the clock of {@link System#nanoTime}. They are given as times since an origin. */
    EdgeReader(Descriptor line, long originNanos) {
        this.line = line;
        this.originNanos = originNanos;
    }

    @Override
    public long next() {
        if (length - at < EVENT_BYTES) {
            at = 0;
            length = line.read(bytes);
            if (length < EVENT_BYTES) {
                return EMPTY;
            }
        }
        int number = events.getInt(at + LINE_SEQNO);
        if (number != expectedNumber) {
            expectedNumber = number;
            return LOST;
        }
        long nanos = events.getLong(at + TIMESTAMP_NS) - originNanos;
        expectedNumber++;
        at += EVENT_BYTES;
        return nanos;
    }

    @Override
    public void close() {
        line.close();
    }
}
