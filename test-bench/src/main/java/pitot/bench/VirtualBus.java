package pitot.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.bench.replay.BusPlayer;
import pitot.board.boundary.Boundary;
import pitot.board.boundary.Change;
import pitot.board.boundary.Journal;
import pitot.board.config.BusPlan;
import pitot.board.config.LinkTimeSettings;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.recording.RecordedBus;
import pitot.board.rig.Assignment;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.LinkTimes;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;

/**
 * Instruments on a simulated line, seen from the master. Time moves only when it is told to, so a test is exact and
 * takes no time. The master always has the port's line settings.
 *
 * <pre>{@code
 * VirtualBus bus = VirtualBus.with("sge25").set("pressure=3.5").start();
 * assertThat(bus.ask("01 03 00 02 00 02")).isEqualTo("01 03 04 40 60 00 00");
 * }</pre>
 */
public final class VirtualBus implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMillis(200);
    private static final Duration STORE_TIMEOUT = Duration.ofSeconds(5);

    private final BusSetup setup;
    private final VirtualRig rig;
    private final BusPlan plan;
    private final List<Plan> plans;
    private final LinkOptions link;
    private final SimulatedUart uart;
    private final Faults faults;
    private Boundary line;
    private long dueNanos;

    VirtualBus(VirtualRig rig, BusPlan plan, BusSetup setup) {
        this.rig = rig;
        this.plan = plan;
        this.setup = setup;
        plans = plan.plans();
        LinkTimes times = new LinkTimes(
                setup.t15 != null ? setup.t15 : plan.port().times().t15(),
                setup.t35 != null ? setup.t35 : plan.port().times().t35());
        plans.forEach(each -> LinkTimeSettings.check(times, each.line()));
        link = new LinkOptions(
                setup.rxLatency,
                setup.echo || plan.port().echo(),
                setup.replyMode == ReplyMode.TYPICAL ? plan.port().replyMode() : setup.replyMode,
                times);
        uart = new SimulatedUart(plans.get(0).line(), setup.delivery, link.echo(), rig::nowNanos);
        faults = new Faults(plans, each -> wiring(each.name()));
        plan.attachments().faults().forEach(fault -> faults.add(fault, 0));
        line = powerUp();
    }

    /** Takes over a bus of a replay, as it is. */
    VirtualBus(VirtualRig rig, BusPlan plan, BusSetup setup, BusPlayer replayed) {
        this.rig = rig;
        this.plan = plan;
        this.setup = setup;
        plans = plan.plans();
        link = replayed.recorded().link();
        RecordedBus.Wire wire = replayed.recorded().wire();
        uart = new SimulatedUart(
                wire.line(), wire.hasWire() ? Delivery.EXACT : Delivery.PTY, link.echo(), rig::nowNanos);
        faults = replayed.faults();
        line = replayed.handOver(uart, uart, nowNanos());
        dueNanos = nowNanos();
    }

    /** Opens a recording that {@code pitot run --record} has made, to run it again. */
    public static Replay replay(Path recording) {
        return new Replay(recording);
    }

    /** Begins a bus of instruments such as {@code sge25} or {@code generic-pt@2-5}, or the first bus of a rig file. */
    public static BusSetup with(String... entries) {
        return new BusSetup(List.of(entries));
    }

    /** The time, which starts at 0. */
    public long nowNanos() {
        return rig.nowNanos();
    }

    /** Another bus of the same rig file. They share their time and their plant. */
    public VirtualBus bus(String name) {
        return rig.bus(name);
    }

    /** The present value of one of the plant's variables. */
    public double variable(String name) {
        return rig.variable(name);
    }

    /** What the plant has logged so far. */
    public List<String> log() {
        return rig.log();
    }

    /** Frees the rig's FMUs. A bus that has none need not be closed. */
    @Override
    public void close() {
        rig.close();
    }

    /** Sends a request, given without its CRC, and returns the reply without its CRC; empty if none comes. */
    public String ask(String request) {
        return Frames.body(exchange(Frames.frame(request)));
    }

    /** Sends exactly these bytes, and returns exactly what comes back. The line is then ready for more. */
    public byte[] exchange(byte[] bytes) {
        send(bytes);
        return awaitReply().map(reply -> Frames.bytes(reply.hex())).orElseGet(() -> new byte[0]);
    }

    /** Puts bytes on the wire back to back. Time moves to the end of the last. */
    public VirtualBus send(byte[] bytes) {
        runUntil(uart.put(bytes, nowNanos()), () -> false);
        return this;
    }

    /** Waits up to 200 ms for one reply, and then for t3.5. A t3.5 over the standard's adds to the 200 ms. */
    public Optional<Transmission> awaitReply() {
        runUntil(nowNanos() + timeoutNanos(), () -> !uart.sent().isEmpty());
        if (!uart.sent().isEmpty()) {
            Transmission first = uart.sent().get(0);
            runUntil(Math.max(nowNanos(), first.endNanos()), () -> false);
            pause(Math.max(link.times().at(first.line()).t35Nanos(), timing().t35Nanos()));
        }
        List<Transmission> replies = uart.takeSent();
        if (replies.size() > 1) {
            throw new IllegalStateException("more than one reply: " + replies);
        }
        return replies.stream().findFirst();
    }

    /** Lets time pass, and takes all that was sent: a reply that is late, in pieces or damaged. */
    public List<Transmission> listen(Duration time) {
        return pause(time).takeReplies();
    }

    /** Takes everything that the instruments have sent and that has not been taken. */
    public List<Transmission> takeReplies() {
        return uart.takeSent();
    }

    /** Lets time pass. */
    public VirtualBus pause(Duration time) {
        return pause(time.toNanos());
    }

    /** Lets so many nanoseconds pass. */
    public VirtualBus pause(long nanos) {
        runUntil(nowNanos() + nanos, () -> false);
        return this;
    }

    /** Moves an input, as {@code --set} does. A signal starts now, and the instrument sees it at its next sample. */
    public VirtualBus set(String assignment) {
        return set(assignment, Path.of(""));
    }

    /** Moves an input, as {@code --set} does. A log's relative path starts in the folder. */
    public VirtualBus set(String assignment, Path folder) {
        rig.set(assignment, folder);
        return this;
    }

    /** Changes a sensor's error, as {@code --sensor-error} does. {@code pressure,none} makes it perfect again. */
    public VirtualBus sensorError(String text) {
        rig.sensorError(text);
        return this;
    }

    /** Adds a fault, as {@code --fault} does: {@code no-reply,count=2}. Its time starts now. */
    public VirtualBus fault(String text) {
        faults.add(FaultSpec.parse(text), nowNanos());
        if (line.isOutageDue()) {
            line.poll(nowNanos());
        }
        dueNanos = nowNanos();
        return this;
    }

    /** The faults, to list and to clear. */
    public Faults faults() {
        return faults;
    }

    /** Cuts the power and restores it. Only the EEPROMs remember anything. */
    public VirtualBus powerCycle() {
        switchOn();
        awaitIdle();
        return this;
    }

    /** Stops in good order, as SIGTERM does, and starts again. */
    public VirtualBus restart() {
        line.apply(new Change.ShutDown(), nowNanos());
        dueNanos = nowNanos();
        runUntil(nowNanos() + STORE_TIMEOUT.toNanos(), () -> !line.isBusy());
        return powerCycle();
    }

    /** Carries out an action with arguments such as {@code reference=10}, and returns its result. */
    public String perform(String instrument, String action, String... arguments) {
        Map<String, String> byName = Stream.of(arguments)
                .map(Assignment::parse)
                .collect(Collectors.toMap(Assignment::key, Assignment::value));
        VirtualBus owner = rig.busOf(instrument);
        owner.dueNanos = nowNanos();
        Action.Outcome outcome = owner.line.apply(new Change.Perform(instrument, action, byName), nowNanos());
        runUntil(nowNanos() + STORE_TIMEOUT.toNanos(), () -> !outcome.write().isPending());
        return outcome.write().failure().map(cause -> "not stored: " + cause).orElse(outcome.message());
    }

    /** Holds keys down together for some time, and lets go of them. */
    public VirtualBus press(String instrument, Duration time, String... keys) {
        Stream.of(keys).forEach(key -> wiring(instrument).setKey(key, true));
        pause(time);
        Stream.of(keys).forEach(key -> wiring(instrument).setKey(key, false));
        return this;
    }

    /** What an instrument is driving an output to: a level, 0 or 1, or a frequency. */
    public double output(String instrument, String output) {
        return wiring(instrument).get(outputOf(instrument, output));
    }

    /** How many pulses an output has given. */
    public long pulses(String instrument, String output) {
        return wiring(instrument).pulses(outputOf(instrument, output));
    }

    /** The instruments, as they left their factory. */
    public List<Plan> plans() {
        return plans;
    }

    /** A running instrument, by its name. */
    public Station station(String instrument) {
        return rig.busOf(instrument).stations().stream()
                .filter(station -> station.name().equals(instrument))
                .findFirst()
                .orElseThrow();
    }

    /** An instrument's inputs, outputs, display and keys. */
    public SimulatedWiring wiring(String instrument) {
        return rig.wiring(instrument);
    }

    /** An instrument's memory, which outlasts a power cycle. */
    public SimulatedEeprom eeprom(String instrument) {
        return rig.eeprom(instrument);
    }

    public SimulatedUart uart() {
        return uart;
    }

    /** The link's t1.5 and t3.5, at the port's present settings. */
    public Timing timing() {
        return link.times().at(uart.line());
    }

    /** It differs from {@link #nowNanos} only after a replay of a run whose clock was moved. */
    long rigNanos() {
        return line.rigNanos(nowNanos());
    }

    List<Station> stations() {
        return line.stations();
    }

    void wake() {
        dueNanos = nowNanos();
    }

    void switchOn() {
        line = powerUp();
    }

    void awaitIdle() {
        runUntil(nowNanos() + timeoutNanos(), line::isIdle);
    }

    long nextEventNanos() {
        return line.isOutageDue() ? nowNanos() : Math.min(dueNanos, uart.nextEventNanos());
    }

    /** Does what is due now. */
    void handleEvent() {
        if (uart.nextEventNanos() <= nowNanos()) {
            byte[] burst = uart.deliver(nowNanos());
            if (burst.length > 0) {
                line.receive(burst, burst.length, nowNanos());
            }
        }
        dueNanos = line.poll(nowNanos());
        if (dueNanos <= nowNanos()) {
            throw new IllegalStateException("the firmware asks to be polled again at once, which would spin");
        }
    }

    private long timeoutNanos() {
        return TIMEOUT.toNanos()
                + Math.max(0, timing().t35Nanos() - Timing.of(uart.line()).t35Nanos());
    }

    private Output outputOf(String instrument, String name) {
        return station(instrument).context().plan().model().outputs().stream()
                .filter(output -> output.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(instrument + " has no output " + name));
    }

    private Boundary powerUp() {
        List<Station> stations = plans.stream()
                .map(each -> new Station(each, rig.sensors(each.name()), link.replyMode(), nowNanos()))
                .toList();
        uart.configure(Bus.portLine(stations, plan.port().line()));
        dueNanos = nowNanos();
        FaultyBus bus = new FaultyBus(
                        faults,
                        stations,
                        uart,
                        uart,
                        link,
                        setup.observer.andThen(new BusObserver() {
                            @Override
                            public void crashed(Station station, Throwable bug) {
                                if (setup.crashesFail) {
                                    throw new AssertionError(station.name() + " threw", bug);
                                }
                            }
                        }),
                        nowNanos())
                .withSensors(
                        plans.stream().map(each -> rig.sensors(each.name())).toList());
        return new Boundary(bus, faults, Journal.NONE);
    }

    private void runUntil(long endNanos, BooleanSupplier done) {
        rig.runUntil(endNanos, done);
    }
}
