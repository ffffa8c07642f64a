package pitot.board.net.http;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Reply;
import pitot.firmware.rtu.Crc16;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.LinkEvent;
import pitot.firmware.rtu.LinkState;
import pitot.firmware.rtu.Timing;

/** Follows the master on the port, or those of a TCP server, for the {@link Polls}. A read allocates nothing. */
final class PollWatcher implements BusObserver {
    private static final int DEVICE_BUSY = 6;

    private final Polls polls;
    private final LongSupplier leastPauseNanos;
    private final Frame request = new Frame();
    private long arrivalNanos;
    private byte @Nullable [] replacement;
    private long delayNanos;

    /** Only the serial port has a link, which changes its state before the first frame can end. */
    private boolean serial;

    /** Whether the last reply goes out when the link says that it does, and nothing has run into it yet. */
    private boolean replyOnTime;

    private long mayArriveNanos;
    private boolean beganEarly;

    /** {@code leastPauseNanos} gives the least lawful time from a reply's end to the next character's arrival. */
    PollWatcher(Polls polls, LongSupplier leastPauseNanos) {
        this.polls = polls;
        this.leastPauseNanos = leastPauseNanos;
    }

    @Override
    public void linkChanged(LinkState from, LinkState to, LinkEvent cause, long atNanos) {
        serial = true;
        if (cause == LinkEvent.LAST_CHARACTER_EMITTED && replyOnTime) {
            mayArriveNanos = atNanos + leastPauseNanos.getAsLong();
        } else if (cause == LinkEvent.FIRST_CHARACTER) {
            beganEarly = atNanos < mayArriveNanos;
        }
    }

    @Override
    public void received(Frame frame, long atNanos) {
        request.set(frame);
        arrivalNanos = atNanos;
        replacement = null;
        delayNanos = 0;
        if (beganEarly) {
            polls.add(Violation.TOO_EARLY, request, atNanos);
        }
        beganEarly = false;
        TableAccess access = TableAccess.of(frame);
        if (access != null && !access.hasLawfulCount(frame)) {
            polls.add(Violation.BAD_COUNT, request, atNanos);
        }
        if (access != null && !access.isWrite() && frame.address() == Frame.BROADCAST) {
            polls.add(Violation.BROADCAST_READ, request, atNanos);
        }
    }

    @Override
    public void hartReceived(HartRequest frame, long atNanos) {
        replyOnTime = false;
    }

    @Override
    public void replyReplaced(byte[] sent, long lateNanos) {
        replacement = sent;
        delayNanos = lateNanos;
    }

    @Override
    public void replied(Station station, Frame frame, Reply reply, long startNanos) {
        replyOnTime = replacement == null;
        boolean busy = frame.function() >= 0x80 && frame.get(2) == DEVICE_BUSY;
        boolean usable = !busy && (replacement == null || isSame(replacement, frame));
        polls.add(request, serial, arrivalNanos, usable ? startNanos + delayNanos : Timing.NEVER);
    }

    @Override
    public void silent(Silence why) {
        boolean shapedAsReply = TableAccess.ofFunction(request.function()) != null && TableAccess.of(request) == null;
        if (serial && (why == Silence.NOT_A_REQUEST || (why == Silence.NOT_OURS && shapedAsReply))) {
            polls.answeredByNeighbour(arrivalNanos);
            return;
        }
        if (why == Silence.OVERTAKEN) {
            polls.add(Violation.WHILE_REPLY_DUE, request, arrivalNanos);
        }
        polls.add(request, serial, arrivalNanos, why == Silence.BROADCAST ? arrivalNanos : Timing.NEVER);
    }

    @Override
    public void ignored(boolean echo, long atNanos) {
        if (!echo && replyOnTime) {
            replyOnTime = false;
            polls.add(Violation.WHILE_REPLY_DUE, request, atNanos);
        }
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long atNanos) {
        if (ModbusAscii.isSpokenIn(bytes)) {
            polls.add(Violation.MODBUS_ASCII, bytes, atNanos);
        } else if (error == FrameError.TOO_EARLY || startsWithFrame(bytes)) {
            polls.add(Violation.TOO_EARLY, bytes, atNanos);
        } else if (error == FrameError.BROKEN) {
            polls.add(Violation.GAP_IN_FRAME, bytes, atNanos);
        } else if (error != FrameError.OVERRUN && error != FrameError.CUT_SHORT) {
            polls.add(Violation.DAMAGED_FRAME, bytes, atNanos);
        }
    }

    /** Whether a good frame has another behind it. With too little silence between them, the two arrive as one. */
    private static boolean startsWithFrame(Frame bytes) {
        int crc = Crc16.INITIAL;
        for (int length = 1; length <= bytes.length() - Frame.MIN_LENGTH; length++) {
            crc = Crc16.update(crc, (byte) bytes.get(length - 1));
            if (crc == 0 && length >= Frame.MIN_LENGTH) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSame(byte[] sent, Frame reply) {
        return sent.length == reply.length() && reply.matches(new Frame().set(sent, 0, sent.length));
    }
}
