package pitot.firmware.instrument;

import java.util.List;
import java.util.Map;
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

    /** The exchange whose reply is waiting or going out. */
    private @Nullable Exchange replying;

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
        this.dispatcher = new Dispatcher(stations, uart::carries, observer);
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
        if (replying != null && nowNanos >= replyDueNanos && !replying.isHeld()) {
            send(replying, nowNanos);
        }
        transmitter.poll(nowNanos);
        if (replying != null && replyDueNanos == Timing.NEVER && transmitter.isIdle()) {
            endExchange(replying, nowNanos);
        }
        return Math.min(stationsDueNanos, lineDeadlineNanos());
    }

    /**
     * Serves a frame that came by another way than the port, such as TCP. Line settings and timing play no part.
     *
     * @param watcher is told of the frame and of any silence; the caller tells it of the reply
     * @return the exchange, if there is a reply; the caller may keep it
     */
    public Optional<Exchange> serveAside(Frame frame, BusObserver watcher, long nowNanos) {
        pollStations(nowNanos);
        watcher.received(frame, nowNanos);
        Dispatcher aside = new Dispatcher(stations, line -> true, watcher);
        Exchange exchange = aside.dispatch(frame, receiver.timing(), nowNanos);
        if (exchange == null) {
            watcher.silent(aside.silence());
        }
        pollServers(nowNanos);
        return Optional.ofNullable(exchange);
    }

    /**
     * Carries out one of an instrument's {@link Action}s.
     *
     * @throws ConfigurationException if there is no such action, or its arguments cannot be read
     * @throws ActionRefusedException if the instrument refuses
     */
    public Action.Outcome perform(Station station, String action, Map<String, String> arguments, long nowNanos) {
        pollStations(nowNanos);
        try {
            return station.perform(action, arguments, nowNanos);
        } finally {
            poll(station, nowNanos);
        }
    }

    /** Cuts one instrument's power and restores it. Only its EEPROM remembers anything. */
    public void powerCycle(Station station, long nowNanos) {
        if (replying != null && replying.station() == station && replyDueNanos != Timing.NEVER) {
            replying = null;
            replyDueNanos = Timing.NEVER;
            observer.silent(Silence.NOT_LISTENING);
        }
        station.powerCycle(nowNanos);
        poll(station, nowNanos);
    }

    /** Tells the instruments that the program is stopping. Go on polling until the bus is no longer busy. */
    public void shutDown(long nowNanos) {
        pollStations(nowNanos);
        for (Station station : stations) {
            try {
                station.instrument().shutDown(nowNanos);
            } catch (RuntimeException bug) {
                observer.crashed(station, bug);
            }
            poll(station, nowNanos);
        }
    }

    /** When the line next needs {@link #poll}, instruments aside. This is the deadline to meet to the microsecond. */
    public long lineDeadlineNanos() {
        long reply = replying == null || replying.isHeld() ? Timing.NEVER : replyDueNanos;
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

    private void send(Exchange exchange, long nowNanos) {
        replyDueNanos = Timing.NEVER;
        exchange.writeReplyTo(replyFrame);
        replyFrame.copyTo(replyBytes);
        transmitter.send(replyBytes, replyFrame.length(), nowNanos);
        if (options.echo()) {
            long dueNanos = transmitter.endNanos() + options.rxLatency().nanos(uart.line());
            echoFilter.expect(replyBytes, replyFrame.length(), dueNanos);
        }
        observer.replied(exchange.station(), replyFrame, exchange.reply(), nowNanos);
    }

    private void drop(Exchange exchange, long nowNanos) {
        exchange.station().countUnanswered();
        observer.silent(Silence.OVERTAKEN);
        endExchange(exchange, nowNanos);
    }

    private void endExchange(Exchange exchange, long nowNanos) {
        replying = null;
        replyDueNanos = Timing.NEVER;
        poll(exchange.station(), nowNanos);
    }

    /** Polls the stations that have just served a frame: they may have something to store. */
    private void pollServers(long nowNanos) {
        stationsDueNanos = nowNanos;
        pollStations(nowNanos);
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
        if (station.poll(nowNanos, replying != null && station == replying.station(), observer)) {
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
            pollServers(nowNanos);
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
