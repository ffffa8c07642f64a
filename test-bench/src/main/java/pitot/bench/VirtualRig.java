package pitot.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import pitot.bench.replay.BusPlayer;
import pitot.bench.replay.Player;
import pitot.board.config.BusPlan;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.rig.SensorErrorSpec;
import pitot.board.rig.Sensors;
import pitot.board.rig.SimulatedWiring;
import pitot.board.run.plant.RegisterSampler;
import pitot.board.run.plant.WiredPlant;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;

/** What the {@link VirtualBus}es of one rig share: the time, the plant, and the instruments' simulated hardware. */
final class VirtualRig {
    private final RigPlan plan;
    private final List<Plan> plans;
    private final Map<String, InstrumentPlan> instruments = new HashMap<>();
    private final Map<String, SimulatedEeprom> eeproms = new HashMap<>();
    private final Map<String, SimulatedWiring> wirings = new HashMap<>();
    private final Map<String, Sensors> sensors = new HashMap<>();
    private final List<VirtualBus> buses = new ArrayList<>();
    private final List<RegisterSampler> samplers = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private final @Nullable WiredPlant plant;
    private long nowNanos;

    VirtualRig(BusSetup setup) {
        RigPlan given = RigFile.forTest(setup.entries, setup.models, setup.line, setup.options)
                .withSensorErrors(setup.sensorErrors);
        plan = setup.realistic ? given.withRealism(true) : given;
        plans = plan.instruments().stream().map(InstrumentPlan::plan).toList();
        for (InstrumentPlan instrument : plan.instruments()) {
            String name = instrument.name();
            SimulatedEeprom eeprom = new SimulatedEeprom(setup.images.getOrDefault(name, new byte[0]), this::nowNanos);
            SimulatedWiring wiring = new SimulatedWiring(eeprom);
            instrument.signals().forEach(wiring::set);
            instruments.put(name, instrument);
            eeproms.put(name, eeprom);
            wirings.put(name, wiring);
            sensors.put(name, new Sensors(instrument.plan(), wiring, instrument.sensorErrors()));
        }
        plant = plan.plant() == null ? null : new WiredPlant(plan.plant(), this::wiring, log::add);
    }

    /** A rig that has the instruments of a replay, and its time. */
    VirtualRig(Player player, Map<String, SimulatedEeprom> replayed) {
        plan = new RigPlan(
                null, List.of(), player.buses().stream().map(BusPlayer::plan).toList());
        plans = plan.instruments().stream().map(InstrumentPlan::plan).toList();
        plan.instruments().forEach(instrument -> instruments.put(instrument.name(), instrument));
        eeproms.putAll(replayed);
        for (BusPlayer bus : player.buses()) {
            for (Plan each : bus.plans()) {
                wirings.put(each.name(), bus.wiring(each.name()));
                sensors.put(each.name(), bus.sensors(each.name()));
            }
        }
        plant = null;
        nowNanos = player.nowNanos();
    }

    /** Goes on from where a replay has stopped, once the exchanges that are under way have ended. */
    void takeOver(Player player, BusSetup setup) {
        for (int index = 0; index < plan.buses().size(); index++) {
            buses.add(new VirtualBus(
                    this, plan.buses().get(index), setup, player.buses().get(index)));
        }
        buses.forEach(VirtualBus::awaitIdle);
        buses.forEach(VirtualBus::takeReplies);
    }

    VirtualBus first() {
        return buses.get(0);
    }

    /** Powers everything up, waits until the instruments would hear a request, and returns the first bus. */
    VirtualBus start(BusSetup setup) {
        setup.inputs.forEach(assignment -> set(assignment, Path.of("")));
        for (BusPlan bus : plan.buses()) {
            buses.add(new VirtualBus(this, bus, setup));
        }
        try {
            setup.faults.forEach(buses.get(0)::fault);
            if (plant != null) {
                startPlant(plant);
            }
            buses.forEach(VirtualBus::awaitIdle);
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
        return buses.get(0);
    }

    long nowNanos() {
        return nowNanos;
    }

    List<String> log() {
        return List.copyOf(log);
    }

    VirtualBus bus(String name) {
        List<String> names = plan.buses().stream().map(BusPlan::name).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no bus " + name + "; " + Words.suggest(name, names));
        }
        return buses.get(names.indexOf(name));
    }

    VirtualBus busOf(String instrument) {
        Plan wanted = of(instruments, instrument).plan();
        return buses.stream()
                .filter(bus -> bus.plans().contains(wanted))
                .findFirst()
                .orElseThrow();
    }

    SimulatedWiring wiring(String instrument) {
        return of(wirings, instrument);
    }

    Sensors sensors(String instrument) {
        return of(sensors, instrument);
    }

    void sensorError(String text) {
        for (SensorErrorSpec spec : plan.sensorErrors(text)) {
            sensors(spec.plan().name()).apply(spec, rigNanos(spec.plan()));
        }
        buses.forEach(VirtualBus::wake);
    }

    SimulatedEeprom eeprom(String instrument) {
        return of(eeproms, instrument);
    }

    double variable(String name) {
        if (plant == null) {
            throw new IllegalArgumentException("there is no plant; start the bus from a rig file that has one");
        }
        return plant.view().value(name);
    }

    void set(String assignment, Path folder) {
        if (plant != null && plan.isForPlant(assignment)) {
            plant.set(assignment, folder, nowNanos);
        } else {
            plan.moves(assignment, folder)
                    .forEach(move -> move.start(wiring(move.plan().name()), rigNanos(move.plan())));
        }
    }

    /** Lets time pass. When a step of the plant and work of a bus fall together, the step comes first. */
    void runUntil(long endNanos, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            VirtualBus next = buses.get(0);
            for (int index = 1; index < buses.size(); index++) {
                next = buses.get(index).nextEventNanos() < next.nextEventNanos() ? buses.get(index) : next;
            }
            long nextNanos = Math.max(nowNanos, next.nextEventNanos());
            if (plant != null && plant.dueNanos() <= Math.min(nextNanos, endNanos)) {
                nowNanos = plant.dueNanos();
                sampleRegisters();
                plant.step();
            } else if (nextNanos > endNanos) {
                nowNanos = endNanos;
                return;
            } else {
                nowNanos = nextNanos;
                next.handleEvent();
            }
        }
    }

    void close() {
        if (plant != null) {
            plant.close();
        }
    }

    /** The plant starts from the registers, and then the instruments start again, from the plant's first values. */
    private void startPlant(WiredPlant wired) {
        plan.buses().forEach(bus -> samplers.add(wired.sampler(bus, () -> 0)));
        sampleRegisters();
        wired.start(plan.instruments(), () -> false);
        sensors.values().forEach(each -> each.reset(nowNanos));
        buses.forEach(VirtualBus::switchOn);
    }

    private long rigNanos(Plan instrument) {
        return buses.isEmpty() ? nowNanos : busOf(instrument.name()).rigNanos();
    }

    private void sampleRegisters() {
        for (int index = 0; index < buses.size(); index++) {
            samplers.get(index).sample(buses.get(index).stations());
        }
    }

    private <T> T of(Map<String, T> byInstrument, String name) {
        T found = byInstrument.get(name);
        if (found == null) {
            throw new IllegalArgumentException("there is no instrument " + name + "; "
                    + Words.suggest(name, plans.stream().map(Plan::name).toList()));
        }
        return found;
    }
}
