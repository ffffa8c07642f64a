package pitot.board.config.rigfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import pitot.board.config.Probe;
import pitot.board.plant.Reading;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;

/** Finds the register, output or input that an expression names. */
final class Probes {
    private static final int MAX_ADVICE_LENGTH = 300;

    /** A register, and the first word of its table's title, as in "holding". */
    private record Line(Register register, String table, Probe probe) {}

    private final List<Plan> plans;
    private final Map<String, List<Line>> lines = new HashMap<>();

    Probes(List<Plan> plans) {
        this.plans = plans;
    }

    /** Throws a {@link ConfigurationException} if there is no such thing. */
    Probe find(Reading reading) {
        Plan plan = named(reading.owner(), plans, Plan::name, "the rig has no instrument");
        String item = reading.item();
        String lacks = plan.name() + " has no ";
        return switch (reading.kind()) {
            case INPUT ->
                new Probe.InputValue(plan.name(), named(item, plan.model().inputs(), Input::name, lacks + "input"));
            case OUTPUT ->
                new Probe.OutputValue(plan.name(), named(item, plan.model().outputs(), Output::name, lacks + "output"));
            case PULSES -> {
                List<Output> outputs = plan.model().outputs().stream()
                        .filter(output -> output.kind() == Output.Kind.PULSE)
                        .toList();
                yield new Probe.PulseCount(plan.name(), named(item, outputs, Output::name, lacks + "pulse output"));
            }
            case SILENCE -> new Probe.Silence(plan.name());
            default -> register(plan, reading);
        };
    }

    /** Among lines of one name, {@code register} prefers those that are no bits. */
    private Probe register(Plan plan, Reading reading) {
        boolean coil = reading.kind() == Reading.Kind.COIL;
        List<Line> known = lines.computeIfAbsent(plan.name(), name -> lines(plan)).stream()
                .filter(line -> !coil || isBit(line))
                .toList();
        String name = named(
                        reading.item(),
                        known,
                        line -> line.register().name(),
                        plan.name() + " has no " + Words.of(reading.kind()))
                .register()
                .name();
        List<Line> alike = known.stream()
                .filter(line -> line.register().name().equalsIgnoreCase(name))
                .toList();
        Line line = reading.table().isEmpty()
                ? only(alike, reading)
                : named(reading.table(), alike, Line::table, Words.quote(name) + " is in no table");
        if (line.register().encoding().isText()) {
            throw new ConfigurationException(Words.quote(name) + " holds text; an expression reads only numbers");
        }
        return line.probe();
    }

    private static Line only(List<Line> alike, Reading reading) {
        List<Line> own =
                alike.stream().filter(line -> !line.register().isMirror()).toList();
        List<Line> words = own.stream().filter(line -> !isBit(line)).toList();
        List<Line> candidates = Stream.of(words, own)
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(alike);
        List<String> tables = candidates.stream()
                .map(line -> '"' + line.table() + '"')
                .distinct()
                .toList();
        if (tables.size() > 1) {
            throw new ConfigurationException(reading.owner() + " has " + Words.quote(reading.item())
                    + " in several tables; add " + Words.either(tables) + " as a third argument");
        }
        return candidates.get(0);
    }

    private static List<Line> lines(Plan plan) {
        List<Line> lines = new ArrayList<>();
        List<RegisterMap> maps = DryRun.maps(plan);
        for (int table = 0; table < maps.size(); table++) {
            String word = maps.get(table).title().split(" ", 2)[0].toLowerCase(Locale.ROOT);
            List<Register> registers = maps.get(table).registers();
            for (int line = 0; line < registers.size(); line++) {
                lines.add(new Line(registers.get(line), word, new Probe.RegisterValue(plan.name(), table, line)));
            }
        }
        return lines;
    }

    private static boolean isBit(Line line) {
        return line.register().encoding().label().equals(Encodings.BIT.label())
                || line.table().matches("coils|discrete");
    }

    private static <T> T named(String name, List<T> known, Function<T, String> nameOf, String lack) {
        return known.stream()
                .filter(each -> nameOf.apply(each).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> unknown(
                        lack, name, known.stream().map(nameOf).distinct().toList()));
    }

    /** The mistake of a name that is not among these, which may be too many to list. */
    static ConfigurationException unknown(String lack, String name, List<String> known) {
        String advice = Words.suggest(name, known);
        return new ConfigurationException(lack + " " + Words.quote(name) + "; "
                + (advice.length() > MAX_ADVICE_LENGTH ? "'pitot describe' lists the names" : advice));
    }
}
