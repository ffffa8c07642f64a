package pitot.board.run.plant;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.LongSupplier;
import pitot.board.config.BusPlan;
import pitot.board.config.InputDriver;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PlantPlan;
import pitot.board.config.Probe;
import pitot.board.plant.Plant;
import pitot.board.plant.PlantView;
import pitot.board.plant.fmu.Fmu;
import pitot.board.rig.SimulatedWiring;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.Unit;
import pitot.hal.AnalogIn;

/** A plant with its FMUs, joined to the instruments. It has no clock, so it is the same in real and in virtual time. */
public final class WiredPlant implements AutoCloseable {
    private final PlantPlan plan;
    private final Plant plant;
    private final PlantView view;
    private final Function<String, SimulatedWiring> wirings;
    private final Consumer<String> log;
    private final Map<String, Signal> signals;
    private final List<Fmu> fmus = new ArrayList<>();

    /** {@code wirings} gives an instrument's wiring by its name. Real sensors and topics are left to the caller. */
    public WiredPlant(PlantPlan plan, Function<String, SimulatedWiring> wirings, Consumer<String> log) {
        this.plan = plan;
        this.wirings = wirings;
        this.log = log;
        plant = new Plant(plan.equations());
        view = plant.view(plan.shown());
        signals = new ConcurrentHashMap<>(plan.signals());
        for (String name : signals.keySet()) {
            plant.connect(
                    name, nowNanos -> Objects.requireNonNull(signals.get(name)).read(nowNanos));
        }
        plan.probes().forEach(this::connect);
        plan.fmus().forEach(fmu -> fmus.add(new Fmu(fmu, plant, log)));
    }

    /** The equations, to connect and to read their variables. */
    public Plant plant() {
        return plant;
    }

    public PlantView view() {
        return view;
    }

    /** Carries out a {@code plant:NAME=VALUE}, from this time on. Any thread may call it. */
    public void set(String assignment, Path folder, long nowNanos) {
        PlantPlan.Setting setting = plan.setting(assignment, folder);
        if (plan.kind(setting.variable()) == PlantPlan.Kind.STATE) {
            setState(setting.variable(), setting.signal().read(0));
        } else {
            signals.put(setting.variable(), setting.signal().startingAt(nowNanos));
        }
    }

    /**
     * Connects the registers and silences that it reads on a bus. Sample them before it starts.
     *
     * @param slipNanos how far the plant's time is behind the rig's
     */
    public RegisterSampler sampler(BusPlan bus, LongSupplier slipNanos) {
        List<String> names =
                bus.instruments().stream().map(InstrumentPlan::name).toList();
        List<RegisterTap> taps = new ArrayList<>();
        List<SilenceTap> silences = new ArrayList<>();
        plan.probes().forEach((variable, probe) -> {
            if (probe instanceof Probe.RegisterValue register && names.contains(probe.instrument())) {
                RegisterTap tap = new RegisterTap(register, names.indexOf(probe.instrument()));
                taps.add(tap);
                plant.connect(variable, tap);
            } else if (probe instanceof Probe.Silence && names.contains(probe.instrument())) {
                SilenceTap tap = new SilenceTap(names.indexOf(probe.instrument()), slipNanos);
                silences.add(tap);
                plant.connect(variable, tap);
            }
        });
        return new RegisterSampler(taps, silences, view.stepNanos());
    }

    /**
     * Starts the FMUs, works out the values at time 0, and has the instruments' inputs follow them.
     *
     * @param isStalled while this holds, those inputs show a sensor fault
     * @throws ConfigurationException if an FMU cannot start
     */
    public void start(List<InstrumentPlan> instruments, BooleanSupplier isStalled) {
        for (int index = 0; index < fmus.size(); index++) {
            plant.preview();
            fmus.get(index).start();
        }
        plant.start(log);
        feedFmus();
        for (InstrumentPlan instrument : instruments) {
            for (Map.Entry<Input, InputDriver> feed : instrument.feeds().entrySet()) {
                if (feed.getValue() instanceof InputDriver.Variable variable) {
                    DoubleSupplier value = plant.latest(variable.name());
                    Unit unit = feed.getKey().quantity().bareUnit();
                    wirings.apply(instrument.name())
                            .set(
                                    feed.getKey(),
                                    nowNanos ->
                                            isStalled.getAsBoolean() ? Double.NaN : unit.toBase(value.getAsDouble()));
                }
            }
        }
    }

    /** The time of the next step. */
    public long dueNanos() {
        return plant.nowNanos() + view.stepNanos();
    }

    public synchronized void step() {
        for (int index = 0; index < fmus.size(); index++) {
            fmus.get(index).stepTo(dueNanos());
        }
        plant.step();
        feedFmus();
    }

    @Override
    public void close() {
        for (int index = 0; index < fmus.size(); index++) {
            fmus.get(index).close();
        }
    }

    /** Puts the equations, their signals and the FMUs back as {@link #start} left them. */
    synchronized void restart() {
        signals.putAll(plan.signals());
        plant.restart();
        fmus.forEach(Fmu::restart);
        feedFmus();
    }

    List<Fmu> fmus() {
        return fmus;
    }

    /** It waits for a step that is under way. */
    private synchronized void setState(String name, double value) {
        plant.set(name, value);
        feedFmus();
    }

    private void feedFmus() {
        for (int index = 0; index < fmus.size(); index++) {
            fmus.get(index).feed(plant.nowNanos());
        }
    }

    private void connect(String variable, Probe probe) {
        SimulatedWiring wiring = wirings.apply(probe.instrument());
        if (probe instanceof Probe.OutputValue level) {
            plant.connect(variable, nowNanos -> wiring.get(level.output()));
        } else if (probe instanceof Probe.PulseCount count) {
            plant.connect(variable, nowNanos -> (double) wiring.pulses(count.output()));
        } else if (probe instanceof Probe.InputValue value) {
            AnalogIn input = wiring.input(value.input());
            Unit unit = value.input().quantity().bareUnit();
            plant.connect(variable, nowNanos -> unit.fromBase(input.read(nowNanos)));
        }
    }
}
