package pitot.board.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.board.plant.Equations;
import pitot.board.plant.fmu.FmuPlan;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/**
 * A rig's plant: its equations, and what their variables are joined to. The maps' keys are the variables' names.
 *
 * @param shown the variables that the rig file names, in its order
 * @param outputs the real outputs that variables drive
 * @param saveNanos the real time between two saves of the states that persist
 */
public record PlantPlan(
        Equations equations,
        List<String> shown,
        Map<String, Probe> probes,
        Map<String, Signal> signals,
        Map<String, RealSensor> sensors,
        Map<String, InputDriver.Topic> topics,
        Map<String, Sink> outputs,
        List<FmuPlan> fmus,
        long saveNanos) {
    /** Where a variable's value comes from. What an FMU gives counts as computed. */
    public enum Kind {
        STATE,
        COMPUTED,
        MEASURED,
        SIGNAL,
        CONSTANT
    }

    /** A real sensor or contact, and the unit that its variable is in. */
    public record RealSensor(Source source, Unit unit) {}

    /** A variable that is a signal, and another signal for it to follow. For a state, the signal is a constant. */
    public record Setting(String variable, Signal signal) {}

    /** An input with a variable's name, for the readers of signals and sensors. */
    public static Input input(String variable, Quantity quantity) {
        return new Input(variable, quantity, "0", "0..1", "");
    }

    public Kind kind(String variable) {
        if (signals.containsKey(variable)) {
            return Kind.SIGNAL;
        }
        if (sensors.containsKey(variable) || topics.containsKey(variable)) {
            return Kind.MEASURED;
        }
        if (equations.isState(variable)) {
            return Kind.STATE;
        }
        return equations.isConstant(variable) ? Kind.CONSTANT : Kind.COMPUTED;
    }

    /** Reads a {@code plant:NAME=SIGNAL}, or throws a {@link ConfigurationException}. */
    public Setting setting(String assignment, Path folder) {
        String[] parts = assignment.split("[:=]", 3);
        String name = parts[1].strip();
        if (shown.contains(name) && kind(name) == Kind.STATE) {
            equations.checkLimits(name, number(name, parts[2]));
        } else if (!signals.containsKey(name)) {
            throw new ConfigurationException(
                    shown.contains(name)
                            ? "cannot set " + name
                                    + " of the plant, which is no signal or state; define it as {signal: VALUE}"
                            : "the plant has no signal " + Words.quote(name) + "; "
                                    + Words.suggest(name, List.copyOf(signals.keySet())));
        }
        return new Setting(name, Signal.parse(parts[2], input(name, Quantity.PLAIN), folder));
    }

    private static double number(String state, String text) {
        try {
            double value = Quantity.PLAIN.parse(text.strip());
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (IllegalArgumentException noNumber) {
            // It gets the same advice as NaN.
        }
        throw new ConfigurationException(
                "cannot set " + state + " of the plant to " + Words.quote(text) + "; a state takes a plain number");
    }

    /** A copy of the plant in which some states start at other values. */
    public PlantPlan withStarts(Map<String, Double> starts) {
        return new PlantPlan(
                equations.withStarts(starts), shown, probes, signals, sensors, topics, outputs, fmus, saveNanos);
    }

    PlantPlan with(Setting setting) {
        if (kind(setting.variable()) == Kind.STATE) {
            return withStarts(Map.of(setting.variable(), setting.signal().read(0)));
        }
        Map<String, Signal> all = new LinkedHashMap<>(signals);
        all.put(setting.variable(), setting.signal());
        return new PlantPlan(equations, shown, probes, all, sensors, topics, outputs, fmus, saveNanos);
    }

    /** A copy of the plant with no real outputs, in which each sensor and topic is a signal of 0. */
    PlantPlan simulated() {
        return unbound(Map.of());
    }

    /** A copy of the plant with no real outputs, in which each sensor is a signal of 0. */
    PlantPlan unbound() {
        return unbound(topics);
    }

    private PlantPlan unbound(Map<String, InputDriver.Topic> followed) {
        Map<String, Signal> all = new LinkedHashMap<>(signals);
        Stream.concat(sensors.keySet().stream(), topics.keySet().stream())
                .filter(name -> !followed.containsKey(name))
                .forEach(name -> all.put(name, Signal.parse("0", input(name, Quantity.PLAIN))));
        return new PlantPlan(equations, shown, probes, all, Map.of(), followed, Map.of(), fmus, saveNanos);
    }
}
