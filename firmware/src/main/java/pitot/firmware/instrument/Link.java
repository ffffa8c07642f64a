package pitot.firmware.instrument;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartReceiver;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.rtu.EchoFilter;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.FrameListener;
import pitot.firmware.rtu.LinkEvent;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.LinkState;
import pitot.firmware.rtu.Receiver;
import pitot.firmware.rtu.Timing;
import pitot.firmware.rtu.Transmitter;
import pitot.hal.DirectionControl;
import pitot.hal.LineError;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/**
 * A bus's port, which Modbus RTU and HART share. It has the frames that arrive served, and sends one reply at a time:
 * when that is due, and when what its request stored is durable.
 */
final class Link {
    /** Keeps the stations' time, and is told when they need a poll. */
    interface Owner {
        long rigNanos(long nowNanos);

        /** Stations have just served a frame, and may have something to store. */
        void frameServed(long nowNanos);

        /** A station's reply is out, or has been dropped. */
        void exchangeEnded(Station station, long nowNanos);
    }

    private final Uart uart;
    private final LinkOptions options;
    private final BusObserver observer;
    private final Owner owner;
    private final Dispatcher dispatcher;
    private final Receiver receiver;
    private final HartDispatcher hartDispatcher;
    private final HartReceiver hartReceiver;
    private final Transmitter transmitter;
    private final EchoFilter echoFilter = new EchoFilter(this::hear);
    private final Frame replyFrame = new Frame();
    private final byte[] replyBytes = new byte[Frame.MAX_LENGTH];
    private final byte[] damaged = new byte[1];

    /** The reply that is waiting or going out. */
    private @Nullable Answer replying;

    private long replyDueNanos = Timing.NEVER;
    private LinkState state = LinkState.INITIAL;

    Link(
            List<Station> stations,
            Uart uart,
            DirectionControl direction,
            LinkOptions options,
            BusObserver observer,
            Owner owner,
            long nowNanos) {
        this.uart = uart;
        this.options = options;
        this.observer = observer;
        this.owner = owner;
        this.dispatcher = new Dispatcher(stations, uart::carries, observer);
        this.hartDispatcher = new HartDispatcher(stations, uart::carries);
        this.transmitter = new Transmitter(uart, direction);
        this.receiver = new Receiver(uart, options, new RtuFrames(), nowNanos);
        this.hartReceiver = new HartReceiver(uart, options, new HartFrames());
    }

    void receive(byte[] bytes, int count, long nowNanos) {
        receiver.poll(nowNanos);
        hartReceiver.poll(nowNanos);
        if (echoFilter.receive(bytes, count, nowNanos)) {
            observer.ignored(true, nowNanos);
        }
    }

    void receiveError(LineError error, byte value, long nowNanos) {
        receiver.poll(nowNanos);
        hartReceiver.poll(nowNanos);
        if (isBreakBehindRequest(error) || !beginHearing(nowNanos)) {
            return;
        }
        hartReceiver.abandon();
        damaged[0] = value;
        // After a whole HART frame, a damaged character is the stray byte of a driver that switches off.
        if (error == LineError.OVERRUN || !takenByHart(damaged, 0, 1, nowNanos)) {
            receiver.receiveError(error, value, nowNanos);
        }
    }

    void countErrors(LineError error, int count) {
        receiver.countErrors(error, count);
        hartReceiver.countErrors(error, count);
    }

    void poll(long nowNanos) {
        receiver.poll(nowNanos);
        hartReceiver.poll(nowNanos);
        if (replying != null && isReplyDue(nowNanos)) {
            send(replying, nowNanos);
        }
        transmitter.poll(nowNanos);
        if (replying != null && replyDueNanos == Timing.NEVER && transmitter.isIdle()) {
            endExchange(replying, nowNanos);
        }
    }

    /** When {@link #poll} next has something to do. */
    long deadlineNanos() {
        long reception = Math.min(receiver.deadlineNanos(), hartReceiver.deadlineNanos());
        return Math.min(sendNanos(), Math.min(reception, transmitter.deadlineNanos()));
    }

    /** Whether a reply is ready to go out now. */
    boolean isReplyDue(long nowNanos) {
        return nowNanos >= sendNanos();
    }

    Timing timing() {
        return receiver.timing();
    }

    boolean isIdle() {
        return replying == null && receiver.isIdle() && hartReceiver.isIdle();
    }

    boolean isReplying() {
        return replying != null;
    }

    boolean isReplyingFor(Station station) {
        return replying != null && replying.station() == station;
    }

    /** Gives the port these settings. */
    void follow(LineSettings line) {
        if (!line.equals(uart.line())) {
            uart.configure(line);
            receiver.lineChanged();
        }
    }

    /** Forgets the reply of a station that has lost its power or its cable, unless that has begun. */
    void cancelReplyOf(Station station, Silence why) {
        if (replying != null && replying.station() == station && replyDueNanos != Timing.NEVER) {
            replying.reportDropped(observer, why);
            replying = null;
            replyDueNanos = Timing.NEVER;
        }
    }

    private long sendNanos() {
        return replying == null || replying.isHeld() ? Timing.NEVER : replyDueNanos;
    }

    /** A port that delivers late may report the break of a driver that switches off only after the frame has ended. */
    private boolean isBreakBehindRequest(LineError error) {
        return error == LineError.BREAK
                && replyDueNanos != Timing.NEVER
                && options.rxLatency().nanos(uart.line()) > 0;
    }

    /** Drops a reply that has yet to begin. Returns false if one is on the wire, so that what arrives is ignored. */
    private boolean beginHearing(long nowNanos) {
        if (nowNanos < transmitter.endNanos()) {
            observer.ignored(false, nowNanos);
            return false;
        }
        if (replying != null && replyDueNanos != Timing.NEVER) {
            drop(replying, nowNanos);
        }
        return true;
    }

    private void hear(byte[] bytes, int start, int end, long nowNanos) {
        if (beginHearing(nowNanos) && !takenByHart(bytes, start, end, nowNanos)) {
            receiver.receive(bytes, start, end, nowNanos);
        }
    }

    /** Offers bytes to the HART receiver. No Modbus request begins like a HART frame: its function would be 0xFF. */
    private boolean takenByHart(byte[] bytes, int start, int end, long nowNanos) {
        boolean taken = hartDispatcher.isNeeded() && hartReceiver.receive(bytes, start, end, nowNanos);
        if (taken) {
            receiver.forget();
        }
        return taken;
    }

    private void discard(Frame bytes, FrameError error, long arrivalNanos) {
        dispatcher.count(error, owner.rigNanos(arrivalNanos));
        observer.discarded(bytes, error, arrivalNanos);
    }

    private void beginExchange(long nowNanos) {
        if (replying != null) {
            // The master has had the reply, although the UART has yet to say that it is out.
            endExchange(replying, nowNanos);
        }
    }

    private void schedule(Answer answer, boolean last, long dueNanos, long nowNanos) {
        replying = answer;
        if (last) {
            replyDueNanos = dueNanos;
        } else {
            drop(answer, nowNanos);
        }
    }

    private void send(Answer answer, long nowNanos) {
        replyDueNanos = Timing.NEVER;
        answer.writeReplyTo(replyFrame);
        replyFrame.copyTo(replyBytes);
        transmitter.send(replyBytes, replyFrame.length(), nowNanos);
        enter(LinkState.EMISSION, LinkEvent.DEMAND_OF_EMISSION, nowNanos);
        receiver.transmitted(transmitter.endNanos());
        if (options.echo()) {
            long dueNanos = transmitter.endNanos() + options.rxLatency().nanos(uart.line());
            echoFilter.expect(replyBytes, replyFrame.length(), dueNanos);
        }
        answer.reportSent(observer, replyFrame, nowNanos);
    }

    private void drop(Answer answer, long nowNanos) {
        answer.station().countUnanswered();
        answer.reportDropped(observer, Silence.OVERTAKEN);
        endExchange(answer, nowNanos);
    }

    private void enter(LinkState next, LinkEvent cause, long atNanos) {
        LinkState from = state;
        state = next;
        observer.linkChanged(from, next, cause, atNanos);
    }

    /** The driver stays on for a little longer than the reply, and the next request may begin meanwhile. */
    private void endEmission() {
        if (state == LinkState.EMISSION) {
            enter(LinkState.IDLE, LinkEvent.LAST_CHARACTER_EMITTED, transmitter.endNanos());
        }
    }

    private void endExchange(Answer answer, long nowNanos) {
        endEmission();
        replying = null;
        replyDueNanos = Timing.NEVER;
        owner.exchangeEnded(answer.station(), nowNanos);
    }

    /** Takes the RTU receiver's frames and errors. */
    private final class RtuFrames implements FrameListener {
        @Override
        public void frame(Frame frame, boolean last, long arrivalNanos, long nowNanos) {
            hartReceiver.forget();
            beginExchange(nowNanos);
            observer.received(frame, arrivalNanos);
            Exchange exchange = dispatcher.dispatch(frame, null, timing(), owner.rigNanos(nowNanos));
            if (exchange == null) {
                observer.silent(dispatcher.silence());
            } else {
                schedule(exchange, last, arrivalNanos + dispatcher.delayNanos(), nowNanos);
            }
            owner.frameServed(nowNanos);
        }

        @Override
        public void error(Frame bytes, FrameError error, long arrivalNanos) {
            discard(bytes, error, arrivalNanos);
        }

        @Override
        public void edgesChecked(EdgeMatch match) {
            observer.edgesChecked(match);
        }

        @Override
        public void stateChanged(LinkState next, LinkEvent cause, long atNanos) {
            endEmission();
            enter(next, cause, atNanos);
        }

        @Override
        public int requestLength(int address, int function) {
            return dispatcher.requestLength(address, function);
        }
    }

    /** Takes the HART receiver's frames and errors. */
    private final class HartFrames implements HartReceiver.Listener {
        @Override
        public void frame(HartRequest frame, boolean last, long arrivalNanos, long nowNanos) {
            beginExchange(nowNanos);
            observer.hartReceived(frame, arrivalNanos);
            Silence silence = hartDispatcher.dispatch(frame, owner.rigNanos(nowNanos));
            if (silence != null) {
                observer.hartSilent(silence);
            } else {
                schedule(
                        hartDispatcher,
                        last,
                        arrivalNanos + hartDispatcher.station().replyDelayNanos(timing()),
                        nowNanos);
            }
            owner.frameServed(nowNanos);
        }

        @Override
        public void cutShort(Frame bytes, long arrivalNanos) {
            observer.discarded(bytes, FrameError.CUT_SHORT, arrivalNanos);
        }

        @Override
        public void damaged(Frame bytes, FrameError error, long arrivalNanos) {
            discard(bytes, error, arrivalNanos);
        }
    }
}
