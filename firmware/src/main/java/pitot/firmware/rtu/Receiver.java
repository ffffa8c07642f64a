package pitot.firmware.rtu;

import pitot.hal.Uart;

/**
 * Turns timed bytes into frames: the receiving states of the standard's diagram (Modbus over Serial Line, 2.5.1.1).
 *
 * <p>With no rx-latency, silence alone marks a frame, exactly as the standard has it. With some, silence cannot be
 * trusted: an incomplete frame waits that much longer, and frames that arrive together are told apart by content.
 */
public final class Receiver {
    private enum State {
        /** The line has not yet been quiet for t3.5. */
        INITIAL,
        IDLE,
        RECEPTION,
        /** The frame is void, and the rest of it is being waited out. */
        CONTROL_AND_WAITING
    }

    private final Uart uart;
    private final LinkOptions options;
    private final FrameListener listener;
    private final Backlog backlog;
    private final Frame frame = new Frame();

    private Timing timing;
    private long latencyNanos;
    private State state = State.INITIAL;
    private FrameError voidedBy = FrameError.BROKEN;
    private long lastArrivalNanos;
    private long deadlineNanos;
    private boolean inNoise;
    private boolean behindFrame;

    /** Takes its timing from the UART's settings, and tells the listener what it finds. */
    public Receiver(Uart uart, LinkOptions options, FrameListener listener, long nowNanos) {
        this.uart = uart;
        this.options = options;
        this.listener = listener;
        this.backlog = new Backlog(listener);
        this.timing = Timing.of(uart.line());
        this.latencyNanos = options.rxLatency().nanos(uart.line());
        this.lastArrivalNanos = nowNanos;
        this.deadlineNanos = nowNanos + timing.t35Nanos();
    }

    /** Takes up the port's new settings. */
    public void lineChanged() {
        timing = Timing.of(uart.line());
        latencyNanos = options.rxLatency().nanos(uart.line());
        if (state == State.IDLE) {
            // The silence that ended the last frame still counts, although t3.5 may be longer now.
            lastArrivalNanos -= timing.t35Nanos();
        }
    }

    /** Starts afresh, because what has arrived belongs to another protocol's frame. */
    public void forget() {
        backlog.drop(backlog.length());
        state = State.IDLE;
        deadlineNanos = Timing.NEVER;
        inNoise = false;
    }

    public Timing timing() {
        return timing;
    }

    /** Whether a frame may begin now. */
    public boolean isIdle() {
        return state == State.IDLE;
    }

    /** When {@link #poll} next has something to do. */
    public long deadlineNanos() {
        return deadlineNanos;
    }

    /** Takes bytes that the port delivered together. */
    public void receive(byte[] bytes, int start, int end, long nowNanos) {
        poll(nowNanos);
        long wireNanos = uart.hasWire() ? timing.characterNanos() : 0;
        long silenceNanos = nowNanos - lastArrivalNanos - (end - start) * wireNanos;
        lastArrivalNanos = nowNanos;
        if (latencyNanos == 0) {
            receiveExactly(bytes, start, end, silenceNanos);
        } else {
            receiveBurst(bytes, start, end, silenceNanos);
        }
        if (!isComplete()) {
            // A byte that starts just short of t3.5 still belongs to this frame, and arrives one character later.
            deadlineNanos = nowNanos + timing.t35Nanos() + wireNanos + latencyNanos;
        } else {
            deadlineNanos = options.replyMode() == ReplyMode.INSTANT ? nowNanos : nowNanos + timing.t35Nanos();
        }
    }

    /** Ends the frame if the line has been quiet for long enough. */
    public void poll(long nowNanos) {
        if (nowNanos < deadlineNanos) {
            return;
        }
        State ended = state;
        state = State.IDLE;
        deadlineNanos = Timing.NEVER;
        if (ended == State.CONTROL_AND_WAITING) {
            reject(backlog.length(), voidedBy);
        } else if (ended == State.RECEPTION && latencyNanos == 0) {
            endWholeFrame(nowNanos);
        }
        while (backlog.length() > 0) {
            splitOffFirst(backlog.length(), nowNanos);
        }
        inNoise = false;
    }

    private void receiveExactly(byte[] bytes, int start, int end, long silenceNanos) {
        if (state == State.INITIAL || state == State.IDLE) {
            boolean early = state == State.INITIAL || (uart.hasWire() && silenceNanos < timing.t35Nanos());
            state = State.RECEPTION;
            if (early) {
                voidFrame(FrameError.TOO_EARLY);
            }
        } else if (silenceNanos > timing.t15Nanos()) {
            voidFrame(FrameError.BROKEN);
        }
        for (int at = start; at < end && backlog.length() <= Frame.MAX_LENGTH; at++) {
            backlog.add(bytes[at], false);
        }
    }

    private void voidFrame(FrameError error) {
        if (state == State.RECEPTION) {
            state = State.CONTROL_AND_WAITING;
            voidedBy = error;
        }
    }

    private void receiveBurst(byte[] bytes, int start, int end, long silenceNanos) {
        if (state != State.RECEPTION) {
            state = State.RECEPTION;
            behindFrame &= silenceNanos <= latencyNanos;
        }
        for (int at = start; at < end; at++) {
            if (backlog.length() == Backlog.CAPACITY) {
                splitOffFirst(Backlog.CAPACITY / 2, lastArrivalNanos);
            }
            backlog.add(bytes[at], at == start && silenceNanos >= timing.t35Nanos());
        }
    }

    private boolean isComplete() {
        if (latencyNanos > 0) {
            return backlog.isComplete();
        }
        return state == State.RECEPTION
                && backlog.isOneFrame()
                && (options.replyMode() != ReplyMode.INSTANT || backlog.isComplete());
    }

    private void endWholeFrame(long nowNanos) {
        if (backlog.isOneFrame()) {
            listener.frame(backlog.take(backlog.length(), frame), true, lastArrivalNanos, nowNanos);
        } else {
            reject(backlog.length(), FrameError.ofLength(backlog.length()));
        }
    }

    /** Takes a frame, or up to {@code noiseLimit} bytes of noise, off the front of the backlog. */
    private void splitOffFirst(int noiseLimit, long nowNanos) {
        // A zero behind a frame is its driver switching off, or the end of a CRC that passed without it.
        if (backlog.isGlitch(0) || (behindFrame && backlog.isLoneZero())) {
            backlog.drop(1);
            return;
        }
        int length = backlog.frameAt(0);
        behindFrame = length > 0;
        if (length > 0) {
            inNoise = false;
            backlog.take(length, frame);
            listener.frame(frame, backlog.length() == 0 || backlog.isLoneZero(), lastArrivalNanos, nowNanos);
        } else {
            int noise = backlog.noiseLength(noiseLimit);
            reject(noise, FrameError.ofLength(noise));
        }
    }

    /** Discards bytes. One stretch of noise is one error, however long it is. */
    private void reject(int length, FrameError error) {
        backlog.take(length, frame);
        if (!inNoise) {
            inNoise = true;
            listener.error(frame, error, lastArrivalNanos);
        }
    }
}
