package pitot.board.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import pitot.board.hardware.Hardware;
import pitot.board.plan.BusPlan;
import pitot.board.plan.Direction;
import pitot.board.plan.InstrumentPlan;
import pitot.board.plan.PortSettings;
import pitot.board.plan.RigPlan;
import pitot.board.port.Port;
import pitot.board.port.SerialDevice;
import pitot.board.port.VirtualPort;
import pitot.board.state.StateFolder;
import pitot.board.tcp.NoSerialPort;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.ConfigurationException;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;

/** The buses of one process. If one of them fails, they all stop. */
public final class Rig implements AutoCloseable {
    private final List<LiveBus> buses = new ArrayList<>();
    private final List<Port> ports = new ArrayList<>();
    private final List<CompletableFuture<Void>> threads = new ArrayList<>();

    private Rig() {}

    /**
     * Powers the instruments up and opens the ports. Nothing is written or answered until {@link #start}.
     *
     * @throws ConfigurationException if anything that the plan asks for cannot be had
     */
    public static Rig open(RigPlan plan, StateFolder state, Hardware hardware, Taps taps, Consumer<String> log) {
        // The pins come first: until one is claimed, its driver may be holding the bus.
        List<DirectionControl> pins = plan.buses().stream()
                .map(bus -> pin(bus.port().direction(), hardware))
                .toList();
        List<List<LiveInstrument>> racks =
                plan.buses().stream().map(bus -> powerUp(bus, state, hardware)).toList();
        Rig rig = new Rig();
        try {
            for (int index = 0; index < racks.size(); index++) {
                BusPlan bus = plan.buses().get(index);
                Path link = state.path().resolve(racks.size() == 1 ? "ttyPITOT" : "ttyPITOT-" + bus.name());
                rig.connect(bus, racks.get(index), pins.get(index), link, taps, log);
            }
        } catch (RuntimeException failure) {
            rig.close();
            throw failure;
        }
        return rig;
    }

    public List<LiveBus> buses() {
        return List.copyOf(buses);
    }

    /** Prints the start-up text, starts a thread for each bus, and returns once they all answer. */
    public void start(Consumer<String> startUpText) {
        buses.forEach(bus -> bus.instruments().forEach(instrument -> instrument.keepDamagedImage(startUpText)));
        buses.forEach(bus -> bus.describe(startUpText));
        WarmUp.run(buses.stream().flatMap(bus -> bus.plan().plans().stream()).toList());
        for (LiveBus bus : buses) {
            threads.add(CompletableFuture.runAsync(
                            bus::run, task -> new Thread(task, bus.plan().name()).start())
                    .whenComplete((nothing, failure) -> stop()));
        }
        if (!buses.stream().allMatch(LiveBus::awaitReady)) {
            awaitEnd();
        }
    }

    /** Waits until every bus has stopped, and throws what made one fail. */
    public void awaitEnd() {
        try {
            allThreads().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    /** Asks the buses to finish what is under way, and stop. May be called from any thread. */
    public void stop() {
        buses.forEach(LiveBus::stop);
    }

    @Override
    public void close() {
        stop();
        allThreads().handle((nothing, failure) -> true).join();
        buses.forEach(LiveBus::close);
        ports.forEach(Port::close);
    }

    private CompletableFuture<Void> allThreads() {
        return CompletableFuture.allOf(threads.toArray(CompletableFuture<?>[]::new));
    }

    private void connect(
            BusPlan bus,
            List<LiveInstrument> rack,
            DirectionControl pin,
            Path defaultLink,
            Taps taps,
            Consumer<String> log) {
        PortSettings settings = bus.port();
        Direction direction = settings.direction();
        LineSettings line = Bus.portLine(LiveBus.stations(rack), settings.line());
        Port port = openPort(bus, line, defaultLink, log);
        ports.add(port);
        DirectionControl control =
                direction.mode() == Direction.Mode.RTS && port instanceof SerialDevice device ? device::driveRts : pin;
        if (direction.mode() != Direction.Mode.KERNEL) {
            control = control.withMargins(direction.leadNanos(), direction.lagNanos());
        }
        LiveBus live = new LiveBus(bus, rack, port, control, taps, log);
        buses.add(live);
        live.listen(log);
    }

    private static Port openPort(BusPlan bus, LineSettings line, Path defaultLink, Consumer<String> log) {
        PortSettings settings = bus.port();
        if (!System.getProperty("os.name").equals("Linux")) {
            if (settings.device() != null
                    || settings.link() != null
                    || !bus.attachments().hasServer()) {
                throw new ConfigurationException("serial and virtual ports need Linux; use --tcp or --rtu-tcp alone");
            }
            return new NoSerialPort(line);
        }
        return settings.device() != null
                ? new SerialDevice(settings.device(), line, settings.direction(), settings.strictLine(), log)
                : new VirtualPort(
                        Objects.requireNonNullElse(settings.link(), defaultLink), line, settings.strictLine(), log);
    }

    private static DirectionControl pin(Direction direction, Hardware hardware) {
        return direction.mode() == Direction.Mode.GPIO
                ? hardware.pin(direction.pin())::write
                : DirectionControl.AUTOMATIC;
    }

    private static List<LiveInstrument> powerUp(BusPlan bus, StateFolder state, Hardware hardware) {
        Map<Integer, LiveInstrument> byAddress = new LinkedHashMap<>();
        for (InstrumentPlan plan : bus.instruments()) {
            LiveInstrument next = LiveInstrument.powerUp(plan, bus.port().replyMode(), state, hardware);
            LiveInstrument other = byAddress.putIfAbsent(next.address(), next);
            if (other != null) {
                LiveInstrument moved = next.address() == plan.plan().address() ? other : next;
                throw new ConfigurationException("two instruments, " + other.name() + " and " + next.name()
                        + ", are at address " + next.address() + ", which " + moved.name() + " has stored; "
                        + moved.store().howToReset() + " to reset it, or move the other");
            }
        }
        return List.copyOf(byAddress.values());
    }
}
