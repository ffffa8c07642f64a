package pitot.board.run;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import pitot.board.plan.BusPlan;
import pitot.board.plan.Direction;
import pitot.board.port.Port;
import pitot.board.port.RealTime;
import pitot.firmware.instrument.Bus;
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
    private final MainLoop loop;
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();

    LiveBus(
            BusPlan plan,
            List<LiveInstrument> instruments,
            Port port,
            DirectionControl direction,
            List<BusObserver> observers,
            Consumer<String> log) {
        this.plan = plan;
        this.instruments = instruments;
        this.port = port;
        this.direction = direction;
        this.link = plan.port().linkOptions(port.kind().hasWire(), port.kind().rxLatency());
        this.busLog = new BusLog(port, log);
        BusObserver observer = observers.stream().reduce(busLog, BusObserver::andThen);
        this.loop = new MainLoop(new Bus(stations(instruments), port, direction, link, observer, 0), port);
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
        double millis = Math.round(link.rxLatency().nanos(port.line()) / 1e4) / 100.0;
        Direction switcher = plan.port().direction();
        log.accept("port " + port.path() + ": " + port.kind().description() + ", " + port.line() + ", rx-latency "
                + Numbers.show(millis) + " ms ("
                + (plan.port().rxLatency() == null ? "the default for such a port" : "as given")
                + "), " + Words.of(link.replyMode()) + " replies"
                + (port.hasWire() || switcher.mode() != Direction.Mode.AUTO ? ", direction by " + switcher : ""));
        instruments.forEach(instrument -> log.accept(instrument.describe()));
        stations(instruments).forEach(busLog::checkHearing);
    }

    /** Serves on the calling thread until stopped. However that ends, the driver is left off. */
    void run() {
        try {
            if (plan.port().priority() > 0) {
                RealTime.enter(plan.port().priority());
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
}
