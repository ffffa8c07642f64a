package pitot.board.config.rigfile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.board.config.InputDriver;
import pitot.board.config.PlantPlan;
import pitot.board.config.Probe;
import pitot.board.config.Sink;
import pitot.board.files.SettingsLine;
import pitot.board.plant.Equations;
import pitot.board.plant.Formula;
import pitot.board.plant.Reading;
import pitot.board.plant.Variable;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** Reads a rig file's {@code plant} and {@code fmus}, and the expressions that feed its instruments. */
final class PlantReader {
    private static final int MAX_VARIABLES = 10_000;
    private static final int MAX_FMUS = 16;
    private static final long USUAL_STEP_NANOS = 10_000_000;
    private static final long USUAL_SAVE_NANOS = 300_000_000_000L;
    private static final Option<Boolean> PERSIST = Option.flag("persist", false, "");
    private static final List<String> STATE_KEYS = List.of("start", "rate", "min", "max", "persist", "output");
    private static final Pattern UNIT = Pattern.compile("(?![eE][-+]?\\d)[A-Za-z][\\w/]*");
    private static final Quantity FLOW =
            Quantity.of(Unit.of("m3/h", 1), Unit.of("l/h", 0.001), Unit.of("l/min", 0.06), Unit.of("l/s", 3.6));
    private static final List<Quantity> MEASURED = List.of(Quantity.PRESSURE, Quantity.TEMPERATURE, FLOW);

    private final Entry root;
    private final Chips chips;
    private final ResourceClaims claims;
    private final long stepNanos;
    private final ExpressionReader formulas = new ExpressionReader();
    private final List<Variable> variables = new ArrayList<>();
    private final List<String> shown = new ArrayList<>();
    private final Map<String, Signal> signals = new LinkedHashMap<>();
    private final Map<String, PlantPlan.RealSensor> sensors = new LinkedHashMap<>();
    private final Map<String, InputDriver.Topic> topics = new LinkedHashMap<>();
    private final Map<String, Sink> outputs = new LinkedHashMap<>();
    private final Map<String, FmuReader> fmus = new LinkedHashMap<>();

    PlantReader(Entry root, Chips chips, ResourceClaims claims) {
        this.root = root;
        this.chips = chips;
        this.claims = claims;
        stepNanos = root.get("plant-step", PlantReader::step).orElse(USUAL_STEP_NANOS);
        for (Entry entry : named(root.field("plant").map(Entry::exactFields).orElse(Map.of()), MAX_VARIABLES)) {
            variables.add(variable(entry));
            shown.add(entry.key());
        }
        for (Entry entry : named(root.field("fmus").map(Entry::fields).orElse(Map.of()), MAX_FMUS)) {
            fmus.put(entry.key(), new FmuReader(entry, stepNanos, this::define));
        }
    }

    /** Adds a variable that no expression can name, such as the one that feeds an input. */
    void define(String name, Entry expression) {
        variables.add(new Variable.Computed(name, formulas.read(expression)));
    }

    /** Checks the whole, once every instrument is known. */
    PlantPlan plan(List<Plan> instruments) {
        Probes finder = new Probes(instruments);
        Map<String, Probe> probes = new LinkedHashMap<>();
        formulas.readings().forEach((reading, entry) -> {
            variables.add(new Variable.External(reading.variable(), entry.place()));
            if (reading.kind() == Reading.Kind.FMU) {
                fmu(reading.owner(), entry).read(reading, entry);
                shown.add(reading.variable());
            } else {
                probes.put(reading.variable(), entry.reportHere(() -> finder.find(reading)));
            }
        });
        Equations equations = new Equations(variables, stepNanos);
        if (root.has("plant-save") && equations.persistent().isEmpty()) {
            throw root.mistake(
                    "plant-save", "no state of the plant is saved; add 'persist: yes' to those that should be");
        }
        return new PlantPlan(
                equations,
                List.copyOf(shown),
                probes,
                signals,
                sensors,
                topics,
                outputs,
                fmus.values().stream().map(FmuReader::plan).toList(),
                root.get("plant-save", PlantReader::saveInterval).orElse(USUAL_SAVE_NANOS));
    }

    private FmuReader fmu(String name, Entry expression) {
        FmuReader fmu = fmus.get(name);
        if (fmu == null) {
            throw expression.mistake("there is no FMU " + Words.quote(name) + " under 'fmus'; "
                    + Words.suggest(name, List.copyOf(fmus.keySet())));
        }
        return fmu;
    }

    private Variable variable(Entry entry) {
        String name = entry.key();
        if (!entry.isMapping()) {
            return new Variable.Computed(name, formulas.read(entry));
        }
        if (entry.field("persist").isPresent() && !isState(entry)) {
            throw entry.mistake(
                    "persist",
                    name
                            + " is no state, so it has no value of its own to keep;"
                            + " remove 'persist', or give it only a 'start' and a 'rate'");
        }
        if (isState(entry)) {
            return state(entry);
        }
        if (entry.field("value").isPresent()) {
            output(entry.allow("value", "output"));
            return new Variable.Computed(name, formulas.read(entry.require("value")));
        }
        if (entry.field("signal").isPresent()) {
            Entry text = entry.allow("signal").require("signal");
            String given = text.text();
            signals.put(
                    name,
                    text.reportHere(() -> Signal.parse(given, PlantPlan.input(name, Quantity.PLAIN), text.folder())));
        } else if (entry.field("mqtt").isPresent()) {
            topics.put(name, MqttReader.topic(entry, Quantity.PLAIN, root));
        } else {
            sensor(entry);
        }
        return new Variable.External(name, entry.place());
    }

    /** The keys that make a variable something other than a state. */
    private static Stream<String> otherKinds() {
        return Stream.concat(Stream.of("value", "signal", "mqtt"), HardwareReader.SOURCES.stream());
    }

    private static boolean isState(Entry entry) {
        return otherKinds().noneMatch(key -> entry.field(key).isPresent());
    }

    private Variable state(Entry entry) {
        entry.allow("key", Stream.concat(STATE_KEYS.stream(), otherKinds()).toList());
        output(entry);
        return new Variable.State(
                entry.key(),
                formulas.read(entry.require("start")),
                formulas.read(entry.require("rate")),
                limit(entry, "min", Double.NEGATIVE_INFINITY),
                limit(entry, "max", Double.POSITIVE_INFINITY),
                entry.get("persist", PERSIST.parser()).orElse(false));
    }

    private Formula limit(Entry state, String key, double none) {
        return state.field(key).map(formulas::read).orElseGet(() -> Formula.of(none, state.place()));
    }

    private void sensor(Entry entry) {
        Quantity quantity = quantity(entry);
        sensors.put(
                entry.key(),
                new PlantPlan.RealSensor(
                        hardware().source(PlantPlan.input(entry.key(), quantity), entry), quantity.bareUnit()));
    }

    /** A sensor gives what it measures. If it is scaled, the unit of its values shows what that is. */
    private static Quantity quantity(Entry sensor) {
        Optional<Entry> scaled = sensor.field("to").or(() -> sensor.field("points"));
        if (scaled.isPresent()) {
            Entry values = scaled.get();
            return (values.isMapping() ? values.exactFields().values().stream() : Stream.of(values))
                    .filter(value -> !value.isBlank() && !value.isList())
                    .flatMap(value -> UNIT.matcher(value.text()).results().map(MatchResult::group))
                    // As a pressure, a length would be a depth of water, and a level of 5 m would become 49.
                    .filter(unit -> !unit.matches("(?i)[cm]?m"))
                    .flatMap(unit -> MEASURED.stream()
                            .filter(quantity -> quantity.find(unit).isPresent()))
                    .findFirst()
                    .orElse(Quantity.PLAIN);
        }
        if (sensor.has("pulses")) {
            return FLOW;
        }
        if (sensor.has("gpio") && !sensor.has("ds18b20")) {
            return Quantity.PLAIN;
        }
        boolean isPressure =
                sensor.get("channel", text -> text.matches("(?i)pressure.*")).orElse(false);
        return isPressure ? Quantity.PRESSURE : Quantity.TEMPERATURE;
    }

    private void output(Entry variable) {
        variable.field("output").ifPresent(entry -> {
            Output.Kind kind = entry.field("chip").isPresent() ? Output.Kind.ANALOG : Output.Kind.DIGITAL;
            outputs.put(variable.key(), hardware().sink(new Output(variable.key(), kind, "", ""), entry));
        });
    }

    private HardwareReader hardware() {
        return new HardwareReader("the plant", chips, claims);
    }

    private static Collection<Entry> named(Map<String, Entry> entries, int max) {
        int count = 0;
        for (Entry entry : entries.values()) {
            if (++count > max) {
                throw entry.mistake("the list is over the limit of " + max + " members");
            }
            try {
                Equations.checkName(entry.key());
            } catch (IllegalArgumentException refused) {
                throw entry.mistake(String.valueOf(refused.getMessage()));
            }
        }
        return entries.values();
    }

    private static long saveInterval(String text) {
        double seconds = SettingsLine.DURATION.parse(text);
        if (!(seconds >= 1 && seconds <= 86_400)) {
            throw new IllegalArgumentException("give a time from 1s to 24h, as in 5min");
        }
        return Math.round(seconds * 1e9);
    }

    private static long step(String text) {
        double seconds = SettingsLine.DURATION.parse(text);
        if (seconds < 0.99e-4 || seconds > 60) {
            throw new IllegalArgumentException("give a time from 100us to 60s, as in 10ms");
        }
        return Math.round(seconds * 1e9);
    }
}
