package pitot.firmware.instrument;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.EchoFilter;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.FrameListener;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.Receiver;
import pitot.firmware.rtu.Timing;
import pitot.firmware.rtu.Transmitter;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/**
 * The instruments on one port. Its owner hands it the bytes that arrive, and polls it when it asks to be. It has no
 * clock: the same bytes at the same times give the same bytes out.
 */
public final class Bus {
    private final List<Station> stations;
    private final Uart uart;
    private final LinkOptions options;
    private final BusObserver observer;
    private final Dispatcher dispatcher;
    private final Receiver receiver;
    private final Transmitter transmitter;
    private final EchoFilter echoFilter = new EchoFilter(this::hear);
    private final Frame replyFrame = new Frame();
    private final byte[] replyBytes = new byte[Frame.MAX_LENGTH];

    /** The station whose reply is waiting or going out. */
    private @Nullable Station replying;

    private long replyDueNanos = Timing.NEVER;
    private long stationsDueNanos;

    public Bus(
            List<Station> stations,
            Uart uart,
            DirectionControl direction,
            LinkOptions options,
            BusObserver observer,
            long nowNanos) {
        this.stations = List.copyOf(stations);
        this.uart = uart;
        this.options = options;
        this.observer = observer;
        this.dispatcher = new Dispatcher(stations, uart, observer);
        this.transmitter = new Transmitter(uart, direction);
        this.receiver = new Receiver(uart, options, new Frames(), nowNanos);
    }

    /** The settings to open a port with: those that all stations have, else those given, else the first station's. */
    public static LineSettings portLine(List<Station> stations, @Nullable LineSettings given) {
        return agreedLine(stations)
                .orElse(given != null ? given : stations.get(0).line());
    }

    public List<Station> stations() {
        return stations;
    }

    /** Takes bytes that the port has just delivered. Poll afterwards: the deadline may have moved. */
    public void receive(byte[] bytes, int count, long nowNanos) {
        pollStations(nowNanos);
        receiver.poll(nowNanos);
        if (echoFilter.receive(bytes, count, nowNanos)) {
            observer.ignored(true, nowNanos);
        }
    }

    /** Does what is due, and returns when to call again. It may be called sooner. */
    public long poll(long nowNanos) {
        pollStations(nowNanos);
        receiver.poll(nowNanos);
        if (replying != null && nowNanos >= replyDueNanos && !replying.isReplyHeld()) {
            send(replying, nowNanos);
        }
        transmitter.poll(nowNanos);
        if (replying != null && replyDueNanos == Timing.NEVER && transmitter.isIdle()) {
            endExchange(replying, nowNanos);
        }
        return Math.min(stationsDueNanos, lineDeadlineNanos());
    }

    /** When the line next needs {@link #poll}, instruments aside. This is the deadline to meet to the microsecond. */
    public long lineDeadlineNanos() {
        long reply = replying == null || replying.isReplyHeld() ? Timing.NEVER : replyDueNanos;
        return Math.min(reply, Math.min(receiver.deadlineNanos(), transmitter.deadlineNanos()));
    }

    /** Whether the line is quiet, so that a request sent now would be heard. */
    public boolean isIdle() {
        return replying == null && receiver.isIdle();
    }

    /** Whether stopping now would cut off a reply or a write to memory. */
    public boolean isBusy() {
        return replying != null || stations.stream().anyMatch(Station::isStoring);
    }

    private static Optional<LineSettings> agreedLine(List<Station> stations) {
        LineSettings first = stations.get(0).line();
        return Optional.of(first)
                .filter(line -> stations.stream().allMatch(other -> other.line().equals(line)));
    }

    private void hear(byte[] bytes, int start, int end, long nowNanos) {
        if (nowNanos < transmitter.endNanos()) {
            observer.ignored(false, nowNanos);
            return;
        }
        if (replying != null && replyDueNanos != Timing.NEVER) {
            drop(replying, nowNanos);
        }
        receiver.receive(bytes, start, end, nowNanos);
    }

    private void send(Station station, long nowNanos) {
        replyDueNanos = Timing.NEVER;
        station.writeReplyTo(replyFrame);
        replyFrame.copyTo(replyBytes);
        transmitter.send(replyBytes, replyFrame.length(), nowNanos);
        if (options.echo()) {
            long dueNanos = transmitter.endNanos() + options.rxLatency().nanos(uart.line());
            echoFilter.expect(replyBytes, replyFrame.length(), dueNanos);
        }
        observer.replied(station, replyFrame, station.reply(), nowNanos);
    }

    private void drop(Station station, long nowNanos) {
        station.countUnanswered();
        observer.silent(Silence.OVERTAKEN);
        endExchange(station, nowNanos);
    }

    private void endExchange(Station station, long nowNanos) {
        replying = null;
        replyDueNanos = Timing.NEVER;
        poll(station, nowNanos);
    }

    private void pollStations(long nowNanos) {
        if (nowNanos < stationsDueNanos) {
            return;
        }
        stationsDueNanos = Timing.NEVER;
        for (int index = 0; index < stations.size(); index++) {
            Station station = stations.get(index);
            if (nowNanos >= station.dueNanos()) {
                poll(station, nowNanos);
            }
            stationsDueNanos = Math.min(stationsDueNanos, station.dueNanos());
        }
    }

    private void poll(Station station, long nowNanos) {
        if (station.poll(nowNanos, station == replying, observer)) {
            agreedLine(stations).filter(line -> !line.equals(uart.line())).ifPresent(line -> {
                uart.configure(line);
                receiver.lineChanged();
            });
            observer.lineChanged(station);
        }
        stationsDueNanos = Math.min(stationsDueNanos, station.dueNanos());
    }

    /** What the receiver finds. */
    private final class Frames implements FrameListener {
        @Override
        public void frame(Frame frame, boolean last, long arrivalNanos, long nowNanos) {
            if (replying != null) {
                // The master has had the reply, although the UART has yet to say that it is out.
                endExchange(replying, nowNanos);
            }
            observer.received(frame, arrivalNanos);
            replying = dispatcher.dispatch(frame, receiver.timing(), nowNanos);
            if (replying == null) {
                observer.silent(dispatcher.silence());
            } else if (last) {
                replyDueNanos = arrivalNanos + dispatcher.delayNanos();
            } else {
                drop(replying, nowNanos);
            }
            // Those that served the frame are due at once: they may have something to store.
            stationsDueNanos = nowNanos;
            pollStations(nowNanos);
        }

        @Override
        public void error(Frame bytes, FrameError error, long arrivalNanos) {
            dispatcher.count(error, arrivalNanos);
            observer.discarded(bytes, error, arrivalNanos);
        }

        @Override
        public int requestLength(int address, int function) {
            return dispatcher.requestLength(address, function);
        }
    }
}
