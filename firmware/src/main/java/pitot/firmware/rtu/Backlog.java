package pitot.firmware.rtu;

import static pitot.firmware.rtu.FrameListener.UNKNOWN;

import org.jspecify.annotations.Nullable;
import pitot.hal.LineError;

/**
 * The bytes received since the line was last quiet, and where frames lie in them.
 *
 * <p>A frame is looked for only where one can begin: at the start, behind another frame, or after a pause. Nothing
 * searches inside a frame, where a neighbour's data may hold what looks like a request to us.
 */
final class Backlog {
    static final int CAPACITY = 4 * Frame.MAX_LENGTH;

    private final byte[] bytes = new byte[CAPACITY];
    private final boolean[] followsPause = new boolean[CAPACITY];
    private final @Nullable LineError[] errors = new LineError[CAPACITY];
    private final FrameListener listener;
    private int length;

    Backlog(FrameListener listener) {
        this.listener = listener;
    }

    int length() {
        return length;
    }

    void add(byte value, @Nullable LineError error, boolean afterPause) {
        bytes[length] = value;
        errors[length] = error;
        followsPause[length++] = afterPause;
    }

    void markPauseBefore(int index) {
        followsPause[index] = true;
    }

    /** Notes that characters were lost among the latest bytes. */
    void markOverrun() {
        errors[length - 1] = LineError.OVERRUN;
    }

    /** The line error in the first bytes, or null. An overrun explains any other, so it comes first. */
    @Nullable
    FrameError lineError(int count) {
        LineError found = null;
        for (int at = 0; at < count; at++) {
            if (found == null || errors[at] == LineError.OVERRUN) {
                found = errors[at];
            }
        }
        return found == null ? null : FrameError.of(found);
    }

    /** How many of the first bytes are zero. */
    int zeros(int count) {
        int zeros = 0;
        for (int at = 0; at < count; at++) {
            zeros += bytes[at] == 0 ? 1 : 0;
        }
        return zeros;
    }

    /** Moves the first bytes into a frame. */
    void take(int count, Frame into) {
        into.set(bytes, 0, count);
        length -= count;
        System.arraycopy(bytes, count, bytes, 0, length);
        System.arraycopy(errors, count, errors, 0, length);
        System.arraycopy(followsPause, count, followsPause, 0, length);
    }

    /** Whether all of it passes as one frame, whatever its function. */
    boolean isOneFrame() {
        return length >= Frame.MIN_LENGTH && length <= Frame.MAX_LENGTH && Crc16.of(bytes, 0, length) == 0;
    }

    /** Whether it is nothing but complete frames, so that there is no rest to wait for. */
    boolean isComplete() {
        return endOfCompleteFrames(0) == length;
    }

    /** Where the complete frames begin that run to the end, or to a driver's zero there. It is 0 if there are none. */
    int startOfLastFrames() {
        if (isOneFrame()) {
            return 0;
        }
        for (int at = 0; at <= length - Frame.MIN_LENGTH; at++) {
            int end = endOfCompleteFrames(at);
            if (end == length || (end == length - 1 && bytes[end] == 0)) {
                return at;
            }
        }
        return 0;
    }

    private int endOfCompleteFrames(int from) {
        int at = from;
        while (at < length) {
            int start = isGlitch(at) ? at + 1 : at;
            int frameLength = completeFrameAt(start);
            if (frameLength == 0) {
                break;
            }
            at = start + frameLength;
        }
        return at;
    }

    /** Whether the bytes from here to the end pass as one frame, with at most a driver's zero before it. */
    boolean endsInFrameFrom(int start) {
        int first = isGlitch(start) ? start + 1 : start;
        return frameAt(first) == length - first;
    }

    boolean isLoneZero() {
        return length == 1 && bytes[0] == 0 && errors[0] != LineError.OVERRUN;
    }

    /** Whether this is the zero that a driver leaves as it switches on, and not the address of a broadcast. */
    boolean isGlitch(int at) {
        return bytes[at] == 0 && (errors[at] != null || completeFrameAt(at) == 0) && completeFrameAt(at + 1) > 0;
    }

    /** The length of the frame that begins here, or 0. One of the wrong length must end at a pause or at the end. */
    int frameAt(int start) {
        int complete = completeFrameAt(start);
        if (complete > 0) {
            return complete;
        }
        for (int end = crcEnd(start, start); end > 0; end = crcEnd(start, end)) {
            if (end == length || followsPause[end]) {
                return end - start;
            }
        }
        return 0;
    }

    /** Whether all but a last zero is one complete frame. With that zero, it passes the CRC too. */
    boolean isFrameAndZero() {
        return bytes[length - 1] == 0 && length > Frame.MIN_LENGTH && completeFrameAt(0, length - 1) == length - 1;
    }

    /** How many bytes lie before the first frame that follows a pause, up to a limit. */
    int noiseLength(int limit) {
        int at = 1;
        while (at < limit && !(followsPause[at] && (isGlitch(at) || frameAt(at) > 0))) {
            at++;
        }
        return at;
    }

    /** The length of the frame that begins here, if it is as long as its function code asks; otherwise 0. */
    private int completeFrameAt(int start) {
        return completeFrameAt(start, length);
    }

    private int completeFrameAt(int start, int lastEnd) {
        if (length - start < Frame.MIN_LENGTH) {
            return 0;
        }
        int ours = listener.requestLength(bytes[start] & 0xFF, bytes[start + 1] & 0xFF);
        int request = ours != UNKNOWN ? ours : StandardLengths.ofRequest(bytes, start, length);
        int reply = ours != UNKNOWN ? ours : StandardLengths.ofReply(bytes, start, length);
        int longest = 0;
        for (int end = crcEnd(start, start); end > 0 && end <= lastEnd; end = crcEnd(start, end)) {
            int candidate = end - start;
            boolean stealsZero = endsInOthersZero(end, candidate == longest + 1);
            if ((request == UNKNOWN || candidate == request || candidate == reply) && !stealsZero) {
                longest = candidate;
            }
        }
        return longest;
    }

    /** A frame with a zero behind it passes the CRC too. Leave the zero to a break, or to a broadcast. */
    private boolean endsInOthersZero(int end, boolean frameWithoutIt) {
        boolean nextDriver = errors[end - 1] == LineError.BREAK && crcEnd(end, end) > 0;
        return nextDriver || (frameWithoutIt && (errors[end - 1] != null || crcEnd(end - 1, end) > 0));
    }

    /** The first end past {@code after} at which the bytes from {@code start} pass the CRC, or 0. */
    private int crcEnd(int start, int after) {
        int first = Math.max(after + 1, start + Frame.MIN_LENGTH);
        int last = Math.min(length, start + Frame.MAX_LENGTH);
        int crc = Crc16.INITIAL;
        for (int end = start + 1; end <= last; end++) {
            crc = Crc16.update(crc, bytes[end - 1]);
            if (crc == 0 && end >= first) {
                return end;
            }
        }
        return 0;
    }
}
