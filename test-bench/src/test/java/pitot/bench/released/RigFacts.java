package pitot.bench.released;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.board.catalog.Models;
import pitot.board.config.Attachments;
import pitot.board.config.Bindings;
import pitot.board.config.BusPlan;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.fault.FaultSpec;
import pitot.firmware.instrument.Plan;
import pitot.hal.LineSettings;

/** What a rig file means, as lines that do not depend on how pitot words anything. */
final class RigFacts {
    private static final long SAMPLE_NANOS = 30_000_000_000L;
    private static final LineSettings ANY_LINE = LineSettings.parse("9600-8E1");

    private final List<String> lines = new ArrayList<>();

    private RigFacts() {}

    static List<String> of(Path file) {
        RigPlan rig = RigFile.read(file, Models.all());
        RigFacts facts = new RigFacts();
        facts.add("state", rig.state());
        if (rig.http() != null) {
            facts.add("http", rig.http().address().getPort(), rig.http().tokenFile());
        }
        rig.chips()
                .forEach(chip -> facts.add(
                        "chip",
                        chip.name(),
                        chip.type().name(),
                        chip.bus(),
                        chip.address(),
                        new TreeMap<>(chip.settings().given())));
        rig.buses().forEach(facts::bus);
        return facts.lines.stream()
                .map(line -> line.replace(file.getParent() + "/", ""))
                .toList();
    }

    private void bus(BusPlan bus) {
        PortSettings port = bus.port();
        add(
                "bus",
                bus.name(),
                port.device(),
                port.link(),
                port.line(),
                port.replyMode().name());
        add(
                " port",
                port.rxLatency() == null ? null : port.rxLatency().nanos(ANY_LINE),
                port.echo(),
                port.strictLine(),
                port.priority());
        add(
                " direction",
                port.direction().mode().name(),
                port.direction().gpio(),
                port.direction().activeHigh(),
                port.direction().leadNanos(),
                port.direction().lagNanos());
        Attachments attached = bus.attachments();
        add(
                " servers",
                attached.tcp() == null ? null : attached.tcp().getPort(),
                attached.rtuTcp() == null ? null : attached.rtuTcp().getPort(),
                attached.capture());
        for (FaultSpec fault : attached.faults()) {
            add(
                    " fault",
                    fault.kind(),
                    fault.instrument(),
                    fault.function(),
                    fault.count(),
                    fault.probability(),
                    fault.seed());
            add("  seconds", fault.afterSeconds(), fault.forSeconds(), fault.delaySeconds());
        }
        bus.instruments().forEach(this::instrument);
    }

    private void instrument(InstrumentPlan instrument) {
        Plan plan = instrument.plan();
        add(
                " instrument",
                plan.name(),
                plan.model().name(),
                plan.address(),
                plan.line(),
                new TreeMap<>(plan.options().given()));
        Map<String, Float> values = new TreeMap<>();
        instrument.signals().forEach((input, signal) -> values.put(input.name(), (float) signal.read(SAMPLE_NANOS)));
        add("  simulated", values);
        Bindings real = instrument.bindings();
        add(
                "  real",
                names(real.inputs()),
                names(real.outputs()),
                names(real.keys()),
                real.display() == null ? null : real.display().name(),
                real.store() == null ? null : real.store().name());
    }

    private static List<String> names(Map<String, ?> bound) {
        return bound.keySet().stream().sorted().toList();
    }

    private void add(Object... words) {
        lines.add(Stream.of(words)
                .map(word -> word == null ? "-" : word.toString())
                .collect(Collectors.joining(" ")));
    }
}
