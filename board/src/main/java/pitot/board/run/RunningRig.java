package pitot.board.run;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.board.config.BusPlan;
import pitot.board.config.Direction;
import pitot.board.config.RigPlan;
import pitot.board.driver.Ports;
import pitot.board.linux.hardware.Hardware;
import pitot.board.plant.PlantView;
import pitot.board.port.Port;
import pitot.board.port.ReusedPort;
import pitot.board.recording.Recorder;
import pitot.board.rig.Roster;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.Write;

/** The buses of one process. If one of them fails, they all stop. */
public final class RunningRig implements AutoCloseable {
    /** Follows a rig through a {@link #restart}. It is called while no bus runs. */
    @FunctionalInterface
    public interface Listener {
        /** The old buses have stopped, and the new ones are about to be made. */
        default void stopped() {}

        /** The rig has new buses, instruments and a new plant, which have yet to start. */
        void replaced();
    }

    private final StateFolder state;
    private final Hardware hardware;
    private final ObserverFactory observerFactory;
    private final TopicSource topics;
    private final Consumer<String> log;
    private final List<OpenPort> ports = new ArrayList<>();
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();
    private final List<Listener> listeners = new ArrayList<>();
    private final Map<String, Double> carried = new HashMap<>();
    private final CountDownLatch stopping = new CountDownLatch(1);

    private volatile RigPlan plan;
    private volatile List<LiveBus> buses = List.of();
    private volatile @Nullable LivePlant plant;
    private @Nullable Recorder recorder;
    private volatile @Nullable RigClock clock;

    private RunningRig(
            RigPlan plan,
            StateFolder state,
            Hardware hardware,
            ObserverFactory observerFactory,
            TopicSource topics,
            Consumer<String> log) {
        this.plan = plan;
        this.state = state;
        this.hardware = hardware;
        this.observerFactory = observerFactory;
        this.topics = topics;
        this.log = log;
    }

    /** Opens a rig that follows no MQTT topic. */
    public static RunningRig open(
            RigPlan plan, StateFolder state, Hardware hardware, ObserverFactory observerFactory, Consumer<String> log) {
        return open(plan, state, hardware, observerFactory, TopicSource.NONE, log);
    }

    /**
     * Powers the instruments up and opens the ports. Nothing is written or answered until {@link #start}.
     *
     * @throws ConfigurationException if anything that the plan asks for cannot be had
     */
    public static RunningRig open(
            RigPlan plan,
            StateFolder state,
            Hardware hardware,
            ObserverFactory observerFactory,
            TopicSource topics,
            Consumer<String> log) {
        if (plan.recording() != null) {
            Recorder.check(plan.recording());
        }
        // The pins come first: until one is claimed, its driver may be holding the bus.
        List<DirectionControl> pins = plan.buses().stream()
                .map(bus -> pin(bus.port().direction(), hardware))
                .toList();
        RunningRig rig = new RunningRig(plan, state, hardware, observerFactory, topics, log);
        try {
            PoweredRig powered = rig.powerUp();
            warmUp(plan);
            for (int index = 0; index < pins.size(); index++) {
                rig.openPort(plan.buses().get(index), powered.instruments().get(index), pins.get(index));
            }
            rig.connect(powered);
        } catch (RuntimeException failure) {
            rig.close();
            throw failure;
        }
        return rig;
    }

    public RigPlan plan() {
        return plan;
    }

    public List<LiveBus> buses() {
        return buses;
    }

    /** The plant's variables, if the rig has a plant. */
    public Optional<PlantView> plant() {
        return Optional.ofNullable(plant).map(live -> live.wired().view());
    }

    public RigClock clock() {
        return Objects.requireNonNull(clock);
    }

    /** Moves an input, or a signal or state of the plant, as {@code --set} does. Any thread may call it. */
    public synchronized void set(String assignment) {
        if (plant != null && plan.isForPlant(assignment)) {
            plant.set(assignment, clock().isHeld());
            return;
        }
        for (Roster.Move move : plan.moves(assignment, Path.of(""))) {
            for (LiveBus bus : buses) {
                bus.instruments().stream()
                        .filter(instrument ->
                                instrument.name().equals(move.plan().name()))
                        .forEach(instrument -> move.start(instrument.wiring(), bus.rigNanos()));
            }
        }
    }

    /** Prints the start-up text, starts a thread for each bus, and returns once they all answer. */
    public synchronized void start(Consumer<String> startUpText) {
        startBuses(startUpText);
        buses.forEach(bus -> bus.beginCapture(startUpText));
        beginRecording(startUpText);
    }

    /** Adds a listener. Call it before the rig starts. */
    public void onRestart(Listener listener) {
        listeners.add(listener);
    }

    /**
     * Stops the instruments and the plant in good order, and starts those of a plan in their place, at time 0. Ports,
     * servers, their connections, captures and real hardware stay open. A recording ends, and a new one begins. It
     * returns once the buses answer again. Any thread but a bus's may call it.
     *
     * @throws ConfigurationException if the plan cannot run here. The rig then goes on with its old plan
     */
    public synchronized void restart(RigPlan next, Consumer<String> startUpText) {
        if (isStopping()) {
            return;
        }
        tryOut(next);
        buses.forEach(LiveBus::pauseServers);
        buses.forEach(LiveBus::stop);
        joinThreads();
        RigPlan old = plan;
        try {
            replace(next, startUpText);
        } catch (RuntimeException refused) {
            fallBackTo(old, startUpText);
            throw refused;
        }
    }

    /** Waits for a time, or until the rig is told to stop or fails. Returns whether it is still running. */
    public boolean runsFor(Duration time) throws InterruptedException {
        return !stopping.await(time.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** See {@link RigReset#run}. Any thread but a bus's may call it. */
    public synchronized List<Write> reset() {
        return RigReset.run(buses, plant, clock());
    }

    /** Waits until every bus has stopped, and throws what made one fail. */
    public void awaitEnd() {
        try {
            stopping.await();
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
            stop();
        }
        joinThreads();
    }

    /** Asks the buses to finish what is under way, and stop. May be called from any thread. */
    public void stop() {
        stopping.countDown();
        buses.forEach(LiveBus::stop);
    }

    @Override
    public synchronized void close() {
        stop();
        allThreads().handle((nothing, failure) -> true).join();
        closeClockAndPlant();
        closeRecording();
        buses.forEach(LiveBus::close);
        ports.forEach(open -> open.port().close());
    }

    private boolean isStopping() {
        return stopping.getCount() == 0;
    }

    private void startBuses(Consumer<String> startUpText) {
        buses.forEach(bus -> bus.instruments().forEach(instrument -> instrument.keepDamagedImage(startUpText)));
        clock().describe(startUpText);
        buses.forEach(bus -> bus.describe(startUpText));
        if (plant != null) {
            plant.beginSaving(startUpText);
        }
        buses.forEach(LiveBus::resumeServers);
        threads.clear();
        for (LiveBus bus : buses) {
            threads.add(CompletableFuture.runAsync(
                            bus::run, task -> new Thread(task, bus.plan().name()).start())
                    .whenComplete((nothing, failure) -> {
                        if (failure != null) {
                            stop();
                        }
                    }));
        }
        // A stop that came during a restart has reached only the old buses.
        if (isStopping() || !buses.stream().allMatch(LiveBus::awaitReady)) {
            stop();
            joinThreads();
        }
        clock().start();
    }

    /** Finds a plan's mistakes while the old instruments still run. It reads their images, and writes nothing. */
    private void tryOut(RigPlan next) {
        RestartCheck.requireSamePorts(plan, next);
        if (next.recording() != null && !next.recording().equals(plan.recording())) {
            Recorder.check(next.recording());
        }
        for (int index = 0; index < ports.size(); index++) {
            LiveBus.linkOptions(next.buses().get(index), ports.get(index).port());
        }
        PoweredRig.of(next.simulated(), state, Map.of(), hardware, TopicSource.NONE, line -> {})
                .close();
        warmUp(next);
    }

    private void replace(RigPlan next, Consumer<String> startUpText) {
        closeClockAndPlant();
        closeRecording();
        listeners.forEach(Listener::stopped);
        plan = next;
        connect(powerUp());
        listeners.forEach(Listener::replaced);
        startBuses(startUpText);
        beginRecording(startUpText);
    }

    /** If the old plan no longer runs either, the rig ends with that failure. */
    private void fallBackTo(RigPlan old, Consumer<String> startUpText) {
        try {
            if (!isStopping()) {
                replace(old, startUpText);
            }
        } catch (RuntimeException failure) {
            threads.add(CompletableFuture.failedFuture(failure));
            stop();
        }
    }

    private synchronized void joinThreads() {
        try {
            allThreads().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private CompletableFuture<Void> allThreads() {
        return CompletableFuture.allOf(threads.toArray(CompletableFuture<?>[]::new));
    }

    private void beginRecording(Consumer<String> startUpText) {
        if (recorder != null) {
            recorder.begin(startUpText);
        }
    }

    private void closeRecording() {
        if (recorder != null) {
            recorder.close();
            recorder = null;
        }
    }

    /** Powers up each bus's instruments, and prepares the plant. */
    private PoweredRig powerUp() {
        PoweredRig powered = PoweredRig.of(plan, state, carried, hardware, topics, log);
        plant = powered.plant();
        return powered;
    }

    private static void warmUp(RigPlan rig) {
        WarmUp.run(rig.buses().stream().flatMap(bus -> bus.plans().stream()).toList());
    }

    private void closeClockAndPlant() {
        if (clock != null) {
            clock.close();
        }
        if (plant != null) {
            plant.close();
            carried.putAll(plant.toCarry());
            plant = null;
        }
    }

    private void openPort(BusPlan bus, List<LiveInstrument> instruments, DirectionControl pin) {
        Direction direction = bus.port().direction();
        Path link = state.path().resolve(plan.buses().size() == 1 ? "ttyPITOT" : "ttyPITOT-" + bus.name());
        Port port = Ports.through(bus.port().driver()).open(bus, portLine(bus, instruments), link, log);
        DirectionControl control = direction.mode() == Direction.Mode.RTS ? port::driveRts : pin;
        if (direction.mode() != Direction.Mode.KERNEL) {
            control = control.withMargins(direction.leadNanos(), direction.lagNanos());
        }
        ports.add(new OpenPort(port, control));
    }

    /** Puts the instruments on the open ports, in place of any earlier ones, and starts the plant. */
    private void connect(PoweredRig powered) {
        List<List<LiveInstrument>> instruments = powered.instruments();
        recorder = plan.recording() == null ? null : new Recorder(plan.recording(), Recorder.USUAL_MAX_BYTES, log);
        List<LiveBus> made = new ArrayList<>();
        for (int index = 0; index < ports.size(); index++) {
            BusPlan bus = plan.buses().get(index);
            OpenPort open = ports.get(index);
            LiveBus earlier = buses.isEmpty() ? null : buses.get(index);
            Port port = earlier == null ? open.port() : reuse(open.port(), portLine(bus, instruments.get(index)));
            made.add(new LiveBus(
                    bus,
                    instruments.get(index),
                    new OpenPort(port, open.direction()),
                    earlier,
                    observerFactory,
                    recorder,
                    log));
        }
        buses = List.copyOf(made);
        if (plant != null) {
            plant.join(buses);
        }
        clock = new RigClock(plan, buses, plant, powered.calendar(), log);
    }

    private static Port reuse(Port port, LineSettings line) {
        if (!line.equals(port.line())) {
            port.configure(line);
        }
        return new ReusedPort(port);
    }

    private static LineSettings portLine(BusPlan bus, List<LiveInstrument> instruments) {
        return Bus.portLine(LiveBus.stations(instruments), bus.port().line());
    }

    private static DirectionControl pin(Direction direction, Hardware hardware) {
        return direction.mode() == Direction.Mode.GPIO
                ? hardware.pin(direction.pin())::write
                : DirectionControl.AUTOMATIC;
    }
}
