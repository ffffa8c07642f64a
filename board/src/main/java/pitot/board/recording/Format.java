package pitot.board.recording;

import java.util.List;
import pitot.board.fault.Transport;
import pitot.hal.LineError;
import pitot.hal.LineSettings;

/** The numbers of the file format. Users keep recordings, so none of them ever changes its meaning. */
final class Format {
    static final int VERSION = 1;

    /** A file's first line is this, and the version. */
    static final String SIGNATURE = "pitot recording, format ";

    /** A block starts with its stream and its length, and ends in a CRC-32 of all the rest. */
    static final int BLOCK_HEAD_BYTES = 5;

    static final int BLOCK_TAIL_BYTES = 4;

    /** There is room for the largest map or image, even if it cannot be compressed. */
    static final int MAX_BLOCK_BYTES = 17 << 20;

    /** The stream that describes the rig. The buses have the streams from 1 up. */
    static final int RIG_STREAM = 0;

    /** The stream of the last block, which holds an {@link Ending} and is not compressed. */
    static final int END_STREAM = 255;

    /** The upper three bits of a call's tag. The lower five say how late it came, as {@link #lateness} does. */
    static final int POLL = 0x00;

    static final int RECEIVE = 0x20;
    static final int RECEIVE_ERROR = 0x40;
    static final int COUNT_ERRORS = 0x60;
    static final int SERVE = 0x80;
    static final int RESUME = 0xA0;
    static final int APPLY = 0xC0;
    static final int LATENESS_BITS = 0x1F;

    /** An {@link #APPLY} of so many words is a step of the rig's time. Its distance from the last follows. */
    static final int STEP_WORDS = 0;

    /** The tags from this one up tell what happened during the call before them. */
    static final int SENT = 0xE0;

    static final int ANSWER = 0xE1;
    static final int REFUSED = 0xE2;
    static final int EDGE = 0xE3;
    static final int WRITE_BEGAN = 0xE4;
    static final int WRITE_ENDED = 0xE5;
    static final int WRITE_FAILED = 0xE6;
    static final int VALUE = 0xE7;

    /** From here up, a tag is short for {@link #VALUE} with one of the first channels, at its first read in a call. */
    static final int SHORT_VALUE = 0xF0;

    static final int SHORT_CHANNELS = 0x10;

    /** A bus that is recorded asks for a poll at least this often, so its recording shows how long it ran. */
    static final long HEARTBEAT_NANOS = 1_000_000_000;

    /** These are stored as their places in the lists. */
    static final List<LineError> LINE_ERRORS =
            List.of(LineError.PARITY, LineError.FRAMING, LineError.BREAK, LineError.OVERRUN);

    static final List<LineSettings.Format> LINE_FORMATS = List.of(
            LineSettings.Format.N1,
            LineSettings.Format.N2,
            LineSettings.Format.O1,
            LineSettings.Format.E1,
            LineSettings.Format.O2,
            LineSettings.Format.E2);
    static final List<Transport> TRANSPORTS = List.of(Transport.MODBUS_TCP, Transport.RTU_OVER_TCP);
    static final List<Ending> ENDINGS = List.of(Ending.STOPPED, Ending.SIZE_LIMIT, Ending.FELL_BEHIND);

    private static final int LATENESS_SHIFT = 9;

    private Format() {}

    /** How long after a poll was due a call came: 0 if it was in time, or else n for under 2^(n+9) ns. */
    static int lateness(long lateNanos) {
        int bits = Long.SIZE - Long.numberOfLeadingZeros(lateNanos);
        return lateNanos <= 0 ? 0 : Math.min(LATENESS_BITS, Math.max(1, bits - LATENESS_SHIFT));
    }

    /** The most that a call of this {@link #lateness} was late. The highest has no bound. */
    static long mostLateNanos(int lateness) {
        if (lateness == LATENESS_BITS) {
            return Long.MAX_VALUE;
        }
        return lateness == 0 ? 0 : 1L << (lateness + LATENESS_SHIFT);
    }
}
