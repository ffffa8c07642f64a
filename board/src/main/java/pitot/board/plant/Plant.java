package pitot.board.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import pitot.hal.AnalogIn;

/**
 * Equations that run, with a fixed step. It has no clock or thread: its time is its count of steps.
 * One thread steps it, which allocates nothing, and any thread may read its values.
 */
public final class Plant {
    private record Equation(int slot, DoubleSupplier value) {}

    private record Source(int slot, AnalogIn input, BooleanSupplier hasReported) {}

    private final Equations equations;
    private final double[] values;
    private final double[] firstValues;
    private final AtomicLongArray published;
    private final Compiler compiler;
    private final List<DeadTime> deadTimes = new ArrayList<>();
    private final Equation[] computed;
    private final Integrator[] states;
    private final Solver solver;
    private final Integrator[] persistent;

    /** The last good values of the persistent states, all of one step. It is its own lock, held only for a copy. */
    private final double[] lastGood;

    private final Source[] sources;
    private final FaultLog faults;
    private double position;
    private volatile long steps;

    /** Its external variables are NaN until they are connected. */
    public Plant(Equations equations) {
        this.equations = equations;
        values = equations.initialValues();
        firstValues = values.clone();
        published = new AtomicLongArray(values.length);
        faults = new FaultLog(equations, values);
        Switches switches = new Switches();
        compiler = new Compiler(values, equations::slot, this::deadTime, switches);
        computed = equations.changing().stream()
                .map(each -> new Equation(
                        equations.slot(each.name()),
                        compiler.compile(each.value().tree())))
                .toArray(Equation[]::new);
        states = equations.only(Variable.State.class).stream()
                .map(this::integrator)
                .toArray(Integrator[]::new);
        persistent = Stream.of(states)
                .filter(each -> ((Variable.State) equations.variables().get(each.slot)).persists())
                .toArray(Integrator[]::new);
        lastGood = Stream.of(persistent).mapToDouble(Integrator::lastGood).toArray();
        solver = new Solver(states, values, equations.stepNanos() / 1e9, switches, this::evaluate, faults);
        sources = equations.only(Variable.External.class).stream()
                .map(each -> new Source(equations.slot(each.name()), nowNanos -> Double.NaN, () -> false))
                .toArray(Source[]::new);
    }

    /** Has an external variable follow a source, which is read with the plant's time. */
    public void connect(String name, AnalogIn input) {
        connect(name, input, () -> false);
    }

    /** Connects an external variable to a source that can log its own failure, and says whether it has. */
    public void connect(String name, AnalogIn input, BooleanSupplier hasReported) {
        int slot = equations.slot(name);
        Arrays.setAll(sources, at -> sources[at].slot() == slot ? new Source(slot, input, hasReported) : sources[at]);
    }

    /** Works out the values at time 0 from the sources as they are now, and logs nothing. */
    public void preview() {
        settle();
    }

    /** Works out the values at time 0. Call it once, before the first step. */
    public void start(Consumer<String> log) {
        faults.start(log);
        settle();
        System.arraycopy(values, 0, firstValues, 0, values.length);
    }

    /** Goes back to time 0, with the values that {@link #start} found, those of the sources too. */
    public void restart() {
        steps = 0;
        System.arraycopy(firstValues, 0, values, 0, values.length);
        solver.restart();
        faults.forget();
        publish();
    }

    /** Sets a state between two steps, and works out the values that follow from it. */
    public void set(String state, double value) {
        int slot = equations.slot(state);
        for (Integrator each : states) {
            if (each.slot == slot) {
                each.set(value);
                values[slot] = value;
            }
        }
        publish();
    }

    /** Moves the states on by one step, samples the sources, and works out the other values. */
    public void step() {
        long done = steps;
        solver.step(done);
        steps = done + 1;
        settle();
    }

    /** The time of the latest step. */
    public long nowNanos() {
        return steps * equations.stepNanos();
    }

    /** A variable's latest value, for any thread. */
    public DoubleSupplier latest(String name) {
        int slot = equations.slot(name);
        return () -> Double.longBitsToDouble(published.getAcquire(slot));
    }

    /** The last good value of each persistent state, all of one step, for any thread. It waits for no step. */
    public Map<String, Double> persistentValues() {
        double[] copy;
        synchronized (lastGood) {
            copy = lastGood.clone();
        }
        Map<String, Double> byName = new LinkedHashMap<>();
        for (int index = 0; index < copy.length; index++) {
            byName.put(equations.variables().get(persistent[index].slot).name(), copy[index]);
        }
        return byName;
    }

    /** A view of some of its variables. */
    public PlantView view(List<String> names) {
        return new View(
                this, List.copyOf(names), names.stream().map(this::latest).toList());
    }

    private Integrator integrator(Variable.State state) {
        int slot = equations.slot(state.name());
        return new Integrator(
                slot,
                compiler.compile(state.rate().tree()),
                values[slot],
                equations.constant(state.min().tree()),
                equations.constant(state.max().tree()));
    }

    private void settle() {
        long nowNanos = nowNanos();
        values[equations.timeSlot()] = nowNanos / 1e9;
        for (Source source : sources) {
            sample(source, nowNanos);
        }
        publish();
    }

    /** Works out the values that follow from the states and the sources, and shows them all. */
    private void publish() {
        long step = steps;
        evaluate((double) step);
        for (int index = 0; index < deadTimes.size(); index++) {
            deadTimes.get(index).record(step);
        }
        for (int slot = 0; slot < values.length; slot++) {
            published.setRelease(slot, Double.doubleToRawLongBits(values[slot]));
        }
        synchronized (lastGood) {
            for (int index = 0; index < persistent.length; index++) {
                lastGood[index] = persistent[index].lastGood();
            }
        }
    }

    private void sample(Source source, long nowNanos) {
        double value = source.input().read(nowNanos);
        if (!faults.isMuted() && !Double.isFinite(value) && source.hasReported().getAsBoolean()) {
            faults.known(source.slot(), nowNanos / 1e9);
        }
        values[source.slot()] = checked(source.slot(), value);
    }

    private void evaluate(double atStep) {
        position = atStep;
        values[equations.timeSlot()] = atStep * equations.stepNanos() / 1e9;
        for (Equation equation : computed) {
            values[equation.slot()] = checked(equation.slot(), equation.value().getAsDouble());
        }
    }

    private double checked(int slot, double value) {
        faults.check(slot, value);
        return value;
    }

    private DoubleSupplier deadTime(Expression.Delay delay) {
        DeadTime deadTime = new DeadTime(
                compiler.compile(delay.input()), equations.steps(delay), equations.constant(delay.initial()));
        deadTimes.add(deadTime);
        return () -> deadTime.at(position);
    }

    private record View(Plant plant, @Override List<String> names, List<DoubleSupplier> values) implements PlantView {
        @Override
        public double value(int index) {
            return values.get(index).getAsDouble();
        }

        @Override
        public double seconds() {
            return plant.nowNanos() / 1e9;
        }

        @Override
        public long stepNanos() {
            return plant.equations.stepNanos();
        }
    }
}
