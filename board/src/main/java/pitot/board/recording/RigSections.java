package pitot.board.recording;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.LinkTimes;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.LineSettings;

/**
 * The rig's description, as sections: each bus, followed by its instruments, each after the map that it needs. The
 * section {@code rig} comes last.
 */
final class RigSections {
    private static final int MAX_BUSES = 16;
    private static final int MAX_INSTRUMENTS = 1000;
    private static final int MAX_ADDRESS = 255;
    private static final int MAX_LATENCY_CHARACTERS = 1 << 16;
    private static final long MAX_NANOS = 3_600_000_000_000L;

    private final List<RecordedMap> maps = new ArrayList<>();
    private final List<RecordedBus> buses = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private @Nullable String version;

    static List<Section> of(List<RecordedBus> buses, String version) {
        List<Section> sections = new ArrayList<>();
        List<RecordedMap> maps = new ArrayList<>();
        for (RecordedBus bus : buses) {
            sections.add(of(bus));
            for (RecordedInstrument instrument : bus.instruments()) {
                RecordedMap map = instrument.map();
                if (map != null && !maps.contains(map)) {
                    maps.add(map);
                    sections.add(new Section("map", map.bytes).put("file", map.fileName));
                }
                sections.add(of(instrument).put("map", map == null ? null : maps.indexOf(map)));
            }
        }
        sections.add(new Section("rig").put("pitot", version));
        return sections;
    }

    void read(Section section) {
        switch (section.kind) {
            case "map" -> maps.add(new RecordedMap(section.take("file"), section.data));
            case "bus" -> buses.add(bus(section));
            case "instrument" -> add(instrument(section));
            case "rig" -> version = section.take("pitot");
            default -> throw new Decoder.Malformed("this pitot does not know its " + Words.quote(section.kind));
        }
        section.finish();
        if (buses.size() > MAX_BUSES || names.size() > MAX_INSTRUMENTS || maps.size() > names.size() + 1) {
            throw new Decoder.Malformed("its rig is larger than a rig can be");
        }
    }

    boolean isComplete() {
        return version != null;
    }

    List<RecordedBus> buses() {
        if (buses.isEmpty() || buses.stream().anyMatch(bus -> bus.instruments().isEmpty())) {
            throw new Decoder.Malformed("it has a bus with no instruments");
        }
        return List.copyOf(buses);
    }

    String version() {
        return String.valueOf(version);
    }

    private void add(RecordedInstrument instrument) {
        if (buses.isEmpty() || !names.add(instrument.name())) {
            throw new Decoder.Malformed("it has an instrument twice, or on no bus");
        }
        buses.get(buses.size() - 1).instruments().add(instrument);
    }

    private static Section of(RecordedBus bus) {
        LinkOptions link = bus.link();
        return new Section("bus")
                .put("name", bus.name())
                .put("origin", bus.origin())
                .put("rx-latency-characters", link.rxLatency().characters())
                .put("rx-latency-nanos", link.rxLatency().fixedNanos())
                .put("echo", link.echo())
                .put("reply", link.replyMode().name())
                .put("t15", text(link.times().t15()))
                .put("t35", text(link.times().t35()))
                .put("line", bus.wire().line())
                .put("wire", bus.wire().hasWire())
                .put("edges", bus.wire().hasEdges())
                .put("lead-nanos", bus.wire().leadNanos())
                .put("lag-nanos", bus.wire().lagNanos())
                .put("tcp-unit-0", bus.tcpUnitZero());
    }

    private static RecordedBus bus(Section section) {
        return new RecordedBus(
                section.take("name"),
                section.take("origin", Instant::parse),
                new LinkOptions(
                        new RxLatency(
                                (int) section.take("rx-latency-characters", MAX_LATENCY_CHARACTERS),
                                section.take("rx-latency-nanos", MAX_NANOS)),
                        section.take("echo", Boolean::parseBoolean),
                        section.take("reply", ReplyMode::valueOf),
                        new LinkTimes(length(section, "t15"), length(section, "t35"))),
                new RecordedBus.Wire(
                        section.take("line", LineSettings::parse),
                        section.take("wire", Boolean::parseBoolean),
                        section.take("edges", Boolean::parseBoolean),
                        section.take("lead-nanos", MAX_NANOS),
                        section.take("lag-nanos", MAX_NANOS)),
                new ArrayList<>(),
                section.has("tcp-unit-0") ? section.take("tcp-unit-0") : null);
    }

    private static @Nullable String text(LinkTimes.@Nullable Length length) {
        return length == null ? null : length.characters() + " " + length.fixedNanos();
    }

    private static LinkTimes.@Nullable Length length(Section section, String key) {
        if (!section.has(key)) {
            return null;
        }
        return section.take(key, text -> {
            String[] parts = text.split(" ", -1);
            LinkTimes.Length length = new LinkTimes.Length(Double.parseDouble(parts[0]), Long.parseLong(parts[1]));
            if (length.characters() > MAX_LATENCY_CHARACTERS || length.fixedNanos() > MAX_NANOS) {
                throw new IllegalArgumentException();
            }
            return length;
        });
    }

    private static Section of(RecordedInstrument instrument) {
        Section section = new Section("instrument", instrument.image())
                .put("name", instrument.name())
                .put("model", instrument.model())
                .put("index", instrument.index())
                .put("address", instrument.factory().address())
                .put("line", instrument.factory().line())
                .put("address-in-force", instrument.inForce().address())
                .put("line-in-force", instrument.inForce().line());
        new TreeMap<>(instrument.options()).forEach((key, text) -> section.put("option " + key, text));
        instrument.inputs().forEach(name -> section.put("input " + name, ""));
        instrument.keys().forEach(name -> section.put("key " + name, ""));
        return section;
    }

    private RecordedInstrument instrument(Section section) {
        return new RecordedInstrument(
                section.take("name"),
                section.take("model"),
                section.has("map") ? maps.get((int) section.take("map", maps.size() - 1)) : null,
                (int) section.take("index", MAX_INSTRUMENTS),
                place(section, "address", "line"),
                place(section, "address-in-force", "line-in-force"),
                section.takeAll("option "),
                List.copyOf(section.takeAll("input ").keySet()),
                List.copyOf(section.takeAll("key ").keySet()),
                section.data);
    }

    private static RecordedInstrument.Place place(Section section, String address, String line) {
        return new RecordedInstrument.Place(
                (int) section.take(address, MAX_ADDRESS), section.take(line, LineSettings::parse));
    }
}
