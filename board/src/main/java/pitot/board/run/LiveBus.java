package pitot.board.run;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.capture.Capture;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.plan.BusPlan;
import pitot.board.plan.Direction;
import pitot.board.port.Port;
import pitot.board.port.Scheduling;
import pitot.board.rig.SimulatedWiring;
import pitot.board.tcp.BusThread;
import pitot.board.tcp.Endpoint;
import pitot.board.tcp.Gateway;
import pitot.board.tcp.NoSerialPort;
import pitot.board.tcp.TcpServer;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.rtu.LinkOptions;
import pitot.hal.DirectionControl;

/** A bus on its port, with the thread that owns it. */
public final class LiveBus {
    private final BusPlan plan;
    private final List<LiveInstrument> instruments;
    private final Port port;
    private final DirectionControl direction;
    private final LinkOptions link;
    private final BusLog busLog;
    private final Faults faults;
    private final MainLoop loop;
    private final Map<String, TcpServer> servers = new LinkedHashMap<>();
    private final Taps taps;
    private @Nullable Capture capture;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

    LiveBus(
            BusPlan plan,
            List<LiveInstrument> instruments,
            Port port,
            DirectionControl direction,
            Taps taps,
            Consumer<String> log) {
        this.plan = plan;
        this.instruments = instruments;
        this.port = port;
        this.direction = direction;
        this.link = plan.port().linkOptions(port.kind().hasWire(), port.kind().rxLatency());
        this.busLog = new BusLog(port, log);
        this.taps = taps;
        Map<String, SimulatedWiring> wirings =
                instruments.stream().collect(Collectors.toMap(LiveInstrument::name, LiveInstrument::wiring));
        this.faults = new Faults(plan.plans(), each -> Objects.requireNonNull(wirings.get(each.name())));
        plan.attachments().faults().forEach(fault -> faults.add(fault, 0));
        Path pcap = plan.attachments().capture();
        if (pcap != null) {
            capture = Capture.open(pcap, Capture.USUAL_MAX_BYTES, log);
            faults.setTap(capture::sent);
        }
        FaultyBus bus = new FaultyBus(faults, stations(instruments), port, direction, link, observer(), 0);
        this.loop = new MainLoop(bus, port, new Pace(link.replyMode(), port.hasWire()));
    }

    /** Starts the TCP servers that the plan asks for. Their requests wait until the bus runs. */
    void listen(Consumer<String> log) {
        listen("Modbus TCP", TcpServer.Framing.MODBUS_TCP, plan.attachments().tcp(), log);
        listen(
                "RTU over TCP",
                TcpServer.Framing.RTU_OVER_TCP,
                plan.attachments().rtuTcp(),
                log);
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

    /** Where masters reach it: its serial port, if it has one, and then its TCP servers. */
    public List<String> places() {
        return Stream.concat(
                        Stream.of(path().toString()),
                        servers.values().stream().map(server -> Endpoint.text(server.address())))
                .filter(place -> !place.isEmpty())
                .toList();
    }

    /** Its faults. Any thread may list them; change them through {@link #submit}. */
    public Faults faults() {
        return faults;
    }

    /** The bus's time, which any thread may ask. */
    public long nowNanos() {
        return loop.now();
    }

    /**
     * Has the bus's thread run a task, in turn. The future fails with what the task throws, or with a {@link
     * java.util.concurrent.RejectedExecutionException} if the queue is full or the bus has stopped. It is completed on
     * the bus's thread, so wait for it, or chain with the {@code Async} methods.
     */
    public <T> CompletableFuture<T> submit(BusTask<T> task) {
        return loop.submit(task);
    }

    /** The start-up text. Call it before {@link #run}. */
    void describe(Consumer<String> log) {
        if (!(port instanceof NoSerialPort)) {
            describePort(log);
        }
        servers.forEach((name, server) -> log.accept(name + " on " + Endpoint.text(server.address())));
        for (LiveInstrument instrument : instruments) {
            log.accept(instrument.describe());
            for (String value : instrument.station().context().memory().passedOver()) {
                log.accept(instrument.name() + " does not use the stored " + value);
            }
        }
        faults.list().forEach(entry -> log.accept("fault " + entry.id() + ": " + entry.fault()));
        stations(instruments).forEach(busLog::checkHearing);
    }

    private void describePort(Consumer<String> log) {
        double millis = Math.round(link.rxLatency().nanos(port.line()) / 1e4) / 100.0;
        Direction switcher = plan.port().direction();
        log.accept("port " + port.path() + ": " + port.kind().description() + ", " + port.line() + ", rx-latency "
                + Numbers.show(millis) + " ms ("
                + (plan.port().rxLatency() == null ? "the default for such a port" : "as given")
                + "), " + Words.of(link.replyMode()) + " replies"
                + (port.hasWire() || switcher.mode() != Direction.Mode.AUTO ? ", direction by " + switcher : ""));
    }

    /** Serves on the calling thread until stopped. However that ends, the driver is left off. */
    void run() {
        try {
            if (plan.port().priority() > 0) {
                Scheduling.enterRealTime(plan.port().priority());
            } else if (!(port instanceof NoSerialPort)) {
                Scheduling.favour();
            }
            loop.run(() -> ready.complete(true));
        } finally {
            ready.complete(false);
            loop.refuseTasks();
            direction.drive(false);
        }
    }

    /** Waits until it would hear a request, and returns false if it has failed first. */
    boolean awaitReady() {
        return ready.join();
    }

    void stop() {
        loop.stop();
    }

    /** Call it once its thread has ended. */
    void close() {
        servers.values().forEach(TcpServer::close);
        if (capture != null) {
            capture.close();
        }
    }

    private void listen(
            String name, TcpServer.Framing framing, @Nullable InetSocketAddress address, Consumer<String> log) {
        if (address != null) {
            Gateway gateway = new Gateway(this::offer, faults, observer());
            servers.put(name, TcpServer.open(framing, address, TcpServer.USUAL_CONNECTIONS, gateway, log));
        }
    }

    private boolean offer(BusThread.Task task) {
        return !submit((bus, nowNanos) -> {
                    task.run(bus, nowNanos);
                    return true;
                })
                .isCompletedExceptionally();
    }

    private BusObserver observer() {
        BusObserver own = capture == null ? busLog : busLog.andThen(capture.arrivals());
        return taps.observers(plan).stream().reduce(own, BusObserver::andThen);
    }
}
