package pitot.firmware.instrument;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.Timing;
import pitot.hal.DirectionControl;
import pitot.hal.LineError;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/**
 * The instruments on one port. Its owner hands it the bytes that arrive, and polls it when it asks to be. It has no
 * clock: the same bytes at the same times give the same bytes out.
 *
 * <p>Each {@code nowNanos} is the line's time. The instruments run on the rig's time, which is the same until the owner
 * calls {@link #holdRigTime}.
 */
public final class Bus {
    private final List<Station> stations;
    private final BusObserver observer;
    private final Link link;
    private final RigTime time = new RigTime();

    /** When an instrument next has timed work, in the rig's time. */
    private long instrumentsDueNanos;

    /** When the stations next need a poll for another reason, such as a write under way, in the line's time. */
    private long stationsDueNanos;

    /** Puts one or more stations on a port. A station belongs to one bus. */
    public Bus(
            List<Station> stations,
            Uart uart,
            DirectionControl direction,
            LinkOptions options,
            BusObserver observer,
            long nowNanos) {
        this.stations = List.copyOf(stations);
        this.observer = observer;
        this.stations.forEach(station -> station.reportBugsTo(observer));
        this.stations.forEach(station -> station.use(options.times()));
        this.link = new Link(this.stations, uart, direction, options, observer, new Traffic(), nowNanos);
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
        link.receive(bytes, count, nowNanos);
    }

    /**
     * Takes a character in which the UART found an error, in its place among the good bytes. Its frame is void. Poll
     * afterwards.
     *
     * @param value the character as it was read. An overrun has none: it voids the frame of the bytes before it
     */
    public void receiveError(LineError error, byte value, long nowNanos) {
        pollStations(nowNanos);
        link.receiveError(error, value, nowNanos);
    }

    /**
     * Takes parity errors, framing errors or breaks from a port that counts them, and cannot say which characters they
     * were. Each is a zero among the bytes that it has just delivered, or among the next.
     */
    public void countErrors(LineError error, int count) {
        link.countErrors(error, count);
    }

    /** Does what is due, and returns when to call again. It may be called sooner. */
    public long poll(long nowNanos) {
        pollStations(nowNanos);
        link.poll(nowNanos);
        pollStations(nowNanos);
        return Math.min(Math.min(stationsDueNanos, time.onLine(instrumentsDueNanos, nowNanos)), lineDeadlineNanos());
    }

    /** Does the instruments' part of a {@link #poll}, and leaves the line alone. */
    public void pollInstruments(long nowNanos) {
        pollStations(nowNanos);
    }

    /** The rig's time at this time of the line. */
    public long rigNanos(long nowNanos) {
        return time.at(nowNanos);
    }

    /** When an instrument next has timed work, in the rig's time. */
    public long rigDeadlineNanos() {
        return instrumentsDueNanos;
    }

    /** The line's time at which the rig's reaches a deadline. It is {@link Timing#NEVER} if that is held before it. */
    public long lineNanos(long rigNanos, long nowNanos) {
        return time.onLine(rigNanos, nowNanos);
    }

    /**
     * Sets the rig's time, and stops it there. Requests are still answered, and writes still end. Poll afterwards. Only
     * {@link #restart} may put the time back.
     */
    public void holdRigTime(long rigNanos) {
        time.hold(rigNanos);
    }

    /** Lets the rig's time run on with the line's, from where it is. Poll afterwards. */
    public void releaseRigTime(long nowNanos) {
        time.release(nowNanos);
    }

    /**
     * Serves a frame that came by another way than the port, such as TCP. Line settings and timing play no part.
     *
     * @param watcher is told of the frame and of any silence; the caller tells it of the reply
     * @return the exchange, if there is a reply; the caller may keep it
     */
    public Optional<Exchange> serveAside(Frame frame, BusObserver watcher, long nowNanos) {
        return Optional.ofNullable(sideChannel(watcher).serve(frame, nowNanos));
    }

    /** Opens a way to serve many frames as {@link #serveAside} does, without allocating for each. */
    public SideChannel sideChannel(BusObserver watcher) {
        return new SideChannel(watcher);
    }

    /**
     * Carries out one of an instrument's {@link Action}s.
     *
     * @throws ConfigurationException if there is no such action, or its arguments cannot be read
     * @throws ActionRefusedException if the instrument refuses, or its personality throws
     */
    public Action.Outcome perform(Station station, String action, Map<String, String> arguments, long nowNanos) {
        pollStations(nowNanos);
        try {
            return station.perform(action, arguments, time.at(nowNanos));
        } finally {
            poll(station, nowNanos);
        }
    }

    /** Has an instrument follow up a change that was made to it other than over the line. */
    public void followUp(Station station, long nowNanos) {
        poll(station, nowNanos);
    }

    /** Cuts one instrument's power and restores it. Only its EEPROM remembers anything. One that is off stays off. */
    public void powerCycle(Station station, long nowNanos) {
        if (station.isPowered()) {
            powerUp(station, nowNanos);
        }
    }

    /**
     * Switches an instrument off or on. While it is off it hears nothing and does not run, and its outputs are off. It
     * then starts from what its EEPROM holds. Poll afterwards.
     */
    public void setPowered(Station station, boolean on, long nowNanos) {
        if (on && !station.isPowered()) {
            powerUp(station, nowNanos);
        } else if (!on && station.isPowered()) {
            link.cancelReplyOf(station, Silence.POWER_OFF);
            station.powerOff(time.at(nowNanos));
        }
    }

    /** Pulls an instrument's cable, or plugs it in. While that is out it runs, and hears nothing. Poll afterwards. */
    public void setConnected(Station station, boolean connected, long nowNanos) {
        station.setConnected(connected);
        if (!connected && link.isReplyingFor(station)) {
            link.cancelReplyOf(station, Silence.OFFLINE);
            poll(station, nowNanos);
        }
    }

    /** Holds the rig's time at 0, and powers every instrument up there, from what its EEPROM holds. Poll afterwards. */
    public void restart() {
        time.hold(0);
        for (Station station : stations) {
            link.cancelReplyOf(station, Silence.NOT_LISTENING);
            station.restart();
        }
        instrumentsDueNanos = 0;
    }

    /** Tells the instruments that the program is stopping. Go on polling until the bus is no longer busy. */
    public void shutDown(long nowNanos) {
        pollStations(nowNanos);
        for (Station station : stations) {
            if (station.isPowered()) {
                station.instrument().shutDown(time.at(nowNanos));
                poll(station, nowNanos);
            }
        }
    }

    /** When the line next needs {@link #poll}, instruments aside. This is the deadline to meet to the microsecond. */
    public long lineDeadlineNanos() {
        return link.deadlineNanos();
    }

    /** The times in force at the port's present settings. */
    public Timing timing() {
        return link.timing();
    }

    /** Whether the line is quiet, so that a request sent now would be heard. */
    public boolean isIdle() {
        return link.isIdle();
    }

    /** Whether stopping now would cut off a reply or a write to memory. */
    public boolean isBusy() {
        return link.isReplying() || stations.stream().anyMatch(Station::isStoring);
    }

    private static Optional<LineSettings> agreedLine(List<Station> stations) {
        LineSettings first = stations.get(0).line();
        return Optional.of(first)
                .filter(line -> stations.stream().allMatch(other -> other.line().equals(line)));
    }

    private void powerUp(Station station, long nowNanos) {
        link.cancelReplyOf(station, Silence.NOT_LISTENING);
        station.powerCycle(time.at(nowNanos));
        poll(station, nowNanos);
    }

    private void pollStations(long nowNanos) {
        long rigNanos = time.at(nowNanos);
        if (nowNanos < stationsDueNanos && rigNanos < instrumentsDueNanos) {
            return;
        }
        stationsDueNanos = Timing.NEVER;
        instrumentsDueNanos = Timing.NEVER;
        for (int index = 0; index < stations.size(); index++) {
            Station station = stations.get(index);
            if (rigNanos >= station.dueNanos() || nowNanos >= station.writeDueNanos()) {
                poll(station, nowNanos);
            } else {
                noteDeadlines(station);
            }
        }
    }

    private void poll(Station station, long nowNanos) {
        if (station.poll(time.at(nowNanos), nowNanos, link.isReplyingFor(station), observer)) {
            agreedLine(stations).ifPresent(link::follow);
            observer.lineChanged(station);
        }
        noteDeadlines(station);
    }

    private void noteDeadlines(Station station) {
        instrumentsDueNanos = Math.min(instrumentsDueNanos, station.dueNanos());
        stationsDueNanos = Math.min(stationsDueNanos, station.writeDueNanos());
    }

    /** A way to the instruments other than the port. Like the bus, it is for one thread at a time. */
    public final class SideChannel {
        private final BusObserver watcher;
        private final Dispatcher dispatcher;

        private SideChannel(BusObserver watcher) {
            this.watcher = watcher;
            this.dispatcher = new Dispatcher(stations, line -> true, watcher);
        }

        /** Serves a frame, and returns the exchange if there is a reply. The next call reuses that exchange. */
        public @Nullable Exchange serve(Frame frame, long nowNanos) {
            return serve(frame, null, nowNanos);
        }

        /** Serves a frame that only one station hears, or that all do if {@code only} is null. */
        public @Nullable Exchange serve(Frame frame, @Nullable Station only, long nowNanos) {
            pollStations(nowNanos);
            watcher.received(frame, nowNanos);
            Exchange exchange = dispatcher.dispatch(frame, only, link.timing(), time.at(nowNanos));
            if (exchange == null) {
                watcher.silent(dispatcher.silence());
            }
            stationsDueNanos = nowNanos;
            pollStations(nowNanos);
            return exchange;
        }

        /**
         * Does what {@link #serve} does.
         *
         * @deprecated use {@link #serve}
         */
        @Deprecated(since = "0.3.0")
        @SuppressWarnings("InlineMeSuggester")
        public @Nullable Exchange serveWithoutPoll(Frame frame, long nowNanos) {
            return serve(frame, nowNanos);
        }
    }

    /** Polls the stations after each frame and each reply. */
    private final class Traffic implements Link.Owner {
        @Override
        public long rigNanos(long nowNanos) {
            return time.at(nowNanos);
        }

        /** A reply that is ready goes out first. */
        @Override
        public void frameServed(long nowNanos) {
            stationsDueNanos = nowNanos;
            if (!link.isReplyDue(nowNanos)) {
                pollStations(nowNanos);
            }
        }

        @Override
        public void exchangeEnded(Station station, long nowNanos) {
            poll(station, nowNanos);
        }
    }
}
