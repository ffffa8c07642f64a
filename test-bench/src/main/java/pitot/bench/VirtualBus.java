package pitot.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.rig.Assignment;
import pitot.board.rig.Roster;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.rtu.LinkOptions;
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
public final class VirtualBus {
    private static final Duration TIMEOUT = Duration.ofMillis(200);
    private static final Duration STORE_TIMEOUT = Duration.ofSeconds(5);

    private final BusSetup setup;
    private final Roster roster;
    private final Map<String, SimulatedEeprom> eeproms = new HashMap<>();
    private final Map<String, SimulatedWiring> wirings = new HashMap<>();
    private final SimulatedUart uart;
    private final Faults faults;
    private FaultyBus line;
    private long nowNanos;
    private long dueNanos;

    VirtualBus(BusSetup setup) {
        this.setup = setup;
        roster = Roster.of(setup.entries, setup.models, setup.line, setup.options);
        uart = new SimulatedUart(roster.plans().get(0).line(), setup.delivery, setup.echo, this::nowNanos);
        setup.inputs.forEach(this::set);
        faults = new Faults(roster.plans(), plan -> wiring(plan.name()));
        setup.faults.forEach(this::fault);
        line = powerUp();
        awaitIdle();
    }

    /** Begins a bus of instruments such as {@code sge25} or {@code generic-pt@2-5}. */
    public static BusSetup with(String... entries) {
        return new BusSetup(List.of(entries));
    }

    public long nowNanos() {
        return nowNanos;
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
        runUntil(uart.put(bytes, nowNanos), () -> false);
        return this;
    }

    /** Waits up to 200 ms for one reply, and then for t3.5. */
    public Optional<Transmission> awaitReply() {
        runUntil(nowNanos + TIMEOUT.toNanos(), () -> !uart.sent().isEmpty());
        if (!uart.sent().isEmpty()) {
            Transmission first = uart.sent().get(0);
            runUntil(Math.max(nowNanos, first.endNanos()), () -> false);
            pause(Math.max(
                    Timing.of(first.line()).t35Nanos(), Timing.of(uart.line()).t35Nanos()));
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
        runUntil(nowNanos + nanos, () -> false);
        return this;
    }

    /** Moves an input, as {@code --set} does. A signal starts now, and the instrument sees it at its next sample. */
    public VirtualBus set(String assignment) {
        return set(assignment, Path.of(""));
    }

    /** The same, with the folder in which a log's relative path starts. */
    public VirtualBus set(String assignment, Path folder) {
        Roster.moves(assignment, roster.plans(), folder)
                .forEach(move -> move.start(wiring(move.plan().name()), nowNanos));
        return this;
    }

    /** Adds a fault, as {@code --fault} does: {@code no-reply,count=2}. Its time starts now. */
    public VirtualBus fault(String text) {
        faults.add(FaultSpec.parse(text), nowNanos);
        dueNanos = nowNanos;
        return this;
    }

    /** The faults, to list and to clear. */
    public Faults faults() {
        return faults;
    }

    /** Cuts the power and restores it. Only the EEPROMs remember anything. */
    public VirtualBus powerCycle() {
        line = powerUp();
        awaitIdle();
        return this;
    }

    /** Stops in good order, as SIGTERM does, and starts again. */
    public VirtualBus restart() {
        line.bus().shutDown(nowNanos);
        dueNanos = nowNanos;
        runUntil(nowNanos + STORE_TIMEOUT.toNanos(), () -> !line.isBusy());
        return powerCycle();
    }

    /** Carries out an action with arguments such as {@code reference=10}, and returns what came of it. */
    public String perform(String instrument, String action, String... arguments) {
        Map<String, String> byName = Stream.of(arguments)
                .map(Assignment::parse)
                .collect(Collectors.toMap(Assignment::key, Assignment::value));
        dueNanos = nowNanos;
        Action.Outcome outcome = line.bus().perform(station(instrument), action, byName, nowNanos);
        runUntil(nowNanos + STORE_TIMEOUT.toNanos(), () -> !outcome.write().isPending());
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
        return roster.plans();
    }

    /** A running instrument, by its name. */
    public Station station(String instrument) {
        return line.bus().stations().get(indexOf(instrument));
    }

    /** An instrument's inputs, outputs, display and keys. */
    public SimulatedWiring wiring(String instrument) {
        return wirings.computeIfAbsent(instrument, name -> new SimulatedWiring(eeprom(name)));
    }

    /** An instrument's memory, which outlasts a power cycle. */
    public SimulatedEeprom eeprom(String instrument) {
        indexOf(instrument);
        return eeproms.computeIfAbsent(
                instrument, name -> new SimulatedEeprom(setup.images.getOrDefault(name, new byte[0]), this::nowNanos));
    }

    public SimulatedUart uart() {
        return uart;
    }

    private Output outputOf(String instrument, String name) {
        return station(instrument).context().plan().model().outputs().stream()
                .filter(output -> output.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(instrument + " has no output " + name));
    }

    private int indexOf(String instrument) {
        List<String> names = roster.plans().stream().map(Plan::name).toList();
        if (!names.contains(instrument)) {
            throw new IllegalArgumentException(
                    "there is no instrument " + instrument + "; " + Words.suggest(instrument, names));
        }
        return names.indexOf(instrument);
    }

    private FaultyBus powerUp() {
        List<Station> stations = roster.plans().stream()
                .map(plan -> new Station(plan, wiring(plan.name()), setup.replyMode, nowNanos))
                .toList();
        uart.configure(Bus.portLine(stations, setup.line));
        dueNanos = nowNanos;
        LinkOptions link = new LinkOptions(setup.rxLatency, setup.echo, setup.replyMode);
        return new FaultyBus(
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
                nowNanos);
    }

    private void awaitIdle() {
        runUntil(nowNanos + TIMEOUT.toNanos(), line.bus()::isIdle);
    }

    private void runUntil(long endNanos, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            long nextNanos = Math.min(dueNanos, uart.nextEventNanos());
            if (nextNanos > endNanos) {
                nowNanos = endNanos;
                return;
            }
            nowNanos = Math.max(nowNanos, nextNanos);
            if (uart.nextEventNanos() <= nowNanos) {
                byte[] burst = uart.deliver(nowNanos);
                if (burst.length > 0) {
                    line.receive(burst, burst.length, nowNanos);
                }
            }
            dueNanos = line.poll(nowNanos);
            if (dueNanos <= nowNanos) {
                throw new IllegalStateException("the firmware asks to be polled again at once, which would spin");
            }
        }
    }
}
