package pitot.board.run;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.boundary.Boundary;
import pitot.board.boundary.Change;
import pitot.board.boundary.Journal;
import pitot.board.config.BusPlan;
import pitot.board.config.Direction;
import pitot.board.config.Endpoint;
import pitot.board.config.LinkTimeSettings;
import pitot.board.driver.Ports;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.port.Port;
import pitot.board.port.PortKind;
import pitot.board.recording.BusRecorder;
import pitot.board.recording.RecordedBus;
import pitot.board.recording.Recorder;
import pitot.board.recording.Tape;
import pitot.board.rig.SimulatedWiring;
import pitot.board.run.capture.Capture;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.Timing;
import pitot.hal.DirectionControl;
import pitot.hal.Write;

/** A bus on its port, with the thread that owns it. When the rig restarts, a new one takes the port over. */
public final class LiveBus {
    private final BusPlan plan;
    private final List<LiveInstrument> instruments;
    private final Port port;
    private final DirectionControl direction;
    private final LinkOptions link;
    private final BusLog busLog;
    private final Faults faults;
    private final MainLoop loop;
    private final BusClock clock;
    private final PauseHint pauseHint;
    private final List<Runnable> afterReset = new ArrayList<>();
    private final List<NetworkServer> servers;
    private final ObserverFactory observerFactory;
    private @Nullable Capture capture;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

    /** {@code earlier} is the stopped bus whose servers and capture it takes over, if there is one. */
    LiveBus(
            BusPlan plan,
            List<LiveInstrument> powered,
            OpenPort open,
            @Nullable LiveBus earlier,
            ObserverFactory observerFactory,
            @Nullable Recorder recorder,
            Consumer<String> log) {
        this.plan = plan;
        this.port = open.port();
        this.direction = open.direction();
        this.link = linkOptions(plan, port);
        this.servers = earlier == null ? new ArrayList<>() : earlier.servers;
        BusRecorder tape = recorder == null ? null : recorder.add(asRecorded(powered, recorder));
        this.instruments = tape == null ? powered : powerUpOn(tape, powered);
        this.busLog = new BusLog(port, log);
        this.pauseHint = new PauseHint(this::deaf, this::rigNanos, log);
        this.observerFactory = observerFactory;
        Map<String, SimulatedWiring> wirings =
                instruments.stream().collect(Collectors.toMap(LiveInstrument::name, LiveInstrument::wiring));
        this.faults = new Faults(plan.plans(), each -> Objects.requireNonNull(wirings.get(each.name())));
        Path pcap = plan.attachments().capture();
        if (pcap != null) {
            capture = earlier == null
                    ? Capture.prepare(pcap, Capture.USUAL_MAX_BYTES, log)
                    : Objects.requireNonNull(earlier.capture);
            capture.followNewClock();
            faults.setTap(capture::sent);
        }
        BusObserver observer = port.kind().hasWire()
                ? newObserver().andThen(new LineHints(port, plan.port().rxEdges(), log))
                : newObserver();
        FaultyBus bus = new FaultyBus(
                faults, stations(instruments), tape == null ? port : tape.wrap(port), direction, link, observer, 0);
        bus.withSensors(instruments.stream().map(LiveInstrument::sensors).toList());
        Boundary boundary =
                new Boundary(bus, faults, plan.attachments().tcpUnitZero(), tape == null ? Journal.NONE : tape);
        addPlannedFaults(boundary, 0);
        // On a real port, or at a real-time priority, the bus's thread must never wait for another.
        this.loop = new MainLoop(
                boundary, port, plan.port().device() == null && plan.port().priority() == 0);
        this.clock = new BusClock(boundary, loop.share(), loop::now);
    }

    static LinkOptions linkOptions(BusPlan plan, Port port) {
        return plan.port().linkOptions(port.kind().hasWire(), port.kind().rxLatency());
    }

    private void addPlannedFaults(Boundary bus, long nowNanos) {
        plan.attachments().faults().forEach(fault -> bus.apply(new Change.AddFault(fault.toString()), nowNanos));
    }

    private RecordedBus asRecorded(List<LiveInstrument> powered, Recorder recorder) {
        return new RecordedBus(
                plan.name(),
                Instant.now().minusNanos(port.nowNanos()),
                link,
                RecordedBus.Wire.of(port, direction),
                powered.stream()
                        .map(each ->
                                recorder.describe(each.station(), each.store().image()))
                        .toList(),
                plan.attachments().tcpUnitZero());
    }

    /** An instrument keeps the wiring that it was powered up with, and its first samples belong in the recording. */
    private static List<LiveInstrument> powerUpOn(Tape tape, List<LiveInstrument> powered) {
        return IntStream.range(0, powered.size())
                .mapToObj(index -> powered.get(index)
                        .powerUpAgain(wiring -> tape.wrap(
                                index, powered.get(index).plan().plan().model(), wiring)))
                .toList();
    }

    /** Takes a server over, to name it in the start-up text and close it at the end. Call it before the rig starts. */
    public void add(NetworkServer server) {
        servers.add(server);
    }

    /**
     * Has a short piece of work done whenever the bus has been polled and no reply is near. The work is given the
     * bus's time, and returns when it next wants a turn. Call this at most once, before the rig starts.
     */
    public void betweenFrames(LongUnaryOperator work) {
        loop.betweenFrames(work);
    }

    /** Has short work done on the bus's thread, as the last part of each reset. Call it before the rig starts. */
    public void afterReset(Runnable work) {
        afterReset.add(work);
    }

    /** Where its server for a protocol listens. */
    public Optional<InetSocketAddress> address(NetworkServer.Protocol protocol) {
        return servers.stream()
                .filter(server -> server.protocol() == protocol)
                .map(NetworkServer::address)
                .findFirst();
    }

    static List<Station> stations(List<LiveInstrument> instruments) {
        return instruments.stream().map(LiveInstrument::station).toList();
    }

    public BusPlan plan() {
        return plan;
    }

    public List<LiveInstrument> instruments() {
        return instruments;
    }

    /** The path that a master opens, or that the user gave. */
    public Path path() {
        return port.path();
    }

    public PortKind portKind() {
        return port.kind();
    }

    /** Where masters reach it: its serial port, if it has one, and then its TCP servers. */
    public List<String> places() {
        return Stream.concat(
                        Stream.of(path().toString()), servers.stream().map(server -> Endpoint.text(server.address())))
                .filter(place -> !place.isEmpty())
                .toList();
    }

    /** Its faults. Any thread may list them; a {@link Change} changes them. */
    public Faults faults() {
        return faults;
    }

    /**
     * The least time from the end of a reply to the arrival of the next request's first character: t3.5, and on a wire
     * that character too. It is for the bus's thread.
     */
    public long leastPauseNanos() {
        Timing timing = loop.timing();
        return timing.t35Nanos() + (port.hasWire() ? timing.characterNanos() : 0);
    }

    /** The line's time, which any thread may ask. */
    public long nowNanos() {
        return loop.now();
    }

    /** The time of its instruments and their signals, which any thread may ask. */
    public long rigNanos() {
        return clock.nowNanos();
    }

    /** The names of the instruments that do not listen now, outages aside. It is for the bus's thread. */
    public List<String> deaf() {
        return instruments.stream()
                .filter(each -> each.station().outage() == null)
                .filter(each -> !each.station().instrument().isListening(rigNanos()))
                .map(LiveInstrument::name)
                .toList();
    }

    BusClock clock() {
        return clock;
    }

    void setPaused(boolean paused) {
        pauseHint.setPaused(paused);
    }

    /** Puts it back as it started, with its time held at 0. The result is the writes that restore its images. */
    CompletableFuture<List<Write>> reset() {
        return submit((line, nowNanos) -> {
            List<Write> writes =
                    instruments.stream().map(LiveInstrument::restore).toList();
            line.apply(new Change.Reset(), nowNanos);
            clock.noteHeldAt(0);
            addPlannedFaults(line, nowNanos);
            afterReset.forEach(Runnable::run);
            return writes;
        });
    }

    /**
     * Has the bus's thread run a task, in turn. The future fails with what the task throws, or with a {@link
     * java.util.concurrent.RejectedExecutionException} if the queue is full or the bus has stopped. It is completed on
     * the bus's thread, so wait for it, or chain with the {@code Async} methods. Cancelling it succeeds only if the
     * task has not begun, and then the task never runs.
     */
    public <T> CompletableFuture<T> submit(BusTask<T> task) {
        return loop.submit(task);
    }

    /** Opens a way in for one server's thread. Call it before the bus runs. */
    public SharedBus share() {
        return loop.share();
    }

    /** The start-up text. Call it before {@link #run}. */
    void describe(Consumer<String> log) {
        if (port.isSerial()) {
            describePort(log);
        }
        servers.forEach(server -> log.accept(server.protocol().title() + " on " + Endpoint.text(server.address())));
        Optional.ofNullable(plan.attachments().tcpUnitZero())
                .ifPresent(name -> log.accept("unit 0 on Modbus TCP is " + name));
        instruments.forEach(instrument -> instrument.describe(log));
        faults.list().forEach(entry -> log.accept("fault " + entry.id() + ": " + plan.describe(entry.fault())));
        stations(instruments).forEach(busLog::checkHearing);
        pauseHint.check(log);
    }

    private void describePort(Consumer<String> log) {
        double millis = Math.round(link.rxLatency().nanos(port.line()) / 1e4) / 100.0;
        log.accept("port " + port.path() + ": " + port.kind().description() + ", " + port.line() + ", rx-latency "
                + Numbers.show(millis) + " ms ("
                + (plan.port().rxLatency() == null ? "the default for such a port" : "as given")
                + "), " + Words.of(link.replyMode()) + " replies"
                + describeDirection()
                + (plan.port().rxEdges() != null
                        ? ", edge timing on " + plan.port().rxEdges()
                        : "")
                + (plan.port().wireTime() ? ", with wire time" : ""));
        LinkTimeSettings.describe(link.times(), port.line()).ifPresent(log);
    }

    private String describeDirection() {
        boolean matters = port.kind().hasWire() || plan.port().direction().mode() != Direction.Mode.AUTO;
        return port.describeDirection()
                .filter(how -> matters)
                .map(how -> ", direction by " + how)
                .orElse("");
    }

    /** Serves on the calling thread until stopped. However that ends, the driver is left off. */
    void run() {
        try {
            Ports.through(plan.port().driver()).favourThisThread(plan.port().priority());
            loop.run(() -> ready.complete(true));
        } finally {
            ready.complete(false);
            loop.close();
            direction.drive(false);
        }
    }

    /** Waits until it would hear a request, and returns false if it has failed first. */
    boolean awaitReady() {
        return ready.join();
    }

    /** Call it once the whole rig is known to run. */
    void beginCapture(Consumer<String> startUpText) {
        if (capture != null) {
            capture.begin().ifPresent(kept -> startUpText.accept("the last run's capture is kept as " + kept));
        }
    }

    /** Whether it has been told to stop, for good or for a restart. Any thread may ask. */
    public boolean isStopping() {
        return loop.isStopping();
    }

    void pauseServers() {
        servers.forEach(NetworkServer::pause);
    }

    void resumeServers() {
        servers.forEach(server -> server.resume(this));
    }

    void stop() {
        loop.stop();
    }

    /** Call it once its thread has ended. */
    void close() {
        loop.close();
        servers.forEach(NetworkServer::close);
        if (capture != null) {
            capture.close();
        }
    }

    /** A new observer, for one way in: the port or a server. */
    public BusObserver newObserver() {
        BusObserver logs = busLog.andThen(pauseHint);
        BusObserver own = capture == null ? logs : logs.andThen(capture.arrivals());
        return observerFactory.observers(plan).stream().reduce(own, BusObserver::andThen);
    }
}
