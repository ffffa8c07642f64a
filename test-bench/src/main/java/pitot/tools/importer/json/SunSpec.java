package pitot.tools.importer.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.board.catalog.map.Column;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.MapSettings;
import pitot.tools.importer.entry.Device;
import pitot.tools.importer.entry.Entry;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.ValueType;
import pitot.tools.importer.entry.ValueType.Kind;

/** Lays SunSpec models out in the holding registers, between the marker and the end model. */
final class SunSpec {
    private static final int BASE_ADDRESS = 40_000;
    private static final int COMMON = 1;
    private static final int MAX_REPEATS = 1000;
    private static final int MAX_SCALE_FACTOR = 10;
    private static final int MAX_DEVICE_ADDRESS = 247;
    private static final String PAD = "-32768";
    private static final Pattern SIZED = Pattern.compile("(int|uint|acc|enum|bitfield|raw|float)(16|32|64)");

    /** Clients expect the common model first, so it stands in when none is given. */
    private static final String COMMON_MODEL = """
            {"id": 1, "group": {"name": "common", "points": [
              {"name": "ID", "type": "uint16"}, {"name": "L", "type": "uint16"},
              {"name": "Mn", "type": "string", "size": 16}, {"name": "Md", "type": "string", "size": 16},
              {"name": "Opt", "type": "string", "size": 8}, {"name": "Vr", "type": "string", "size": 8},
              {"name": "SN", "type": "string", "size": 16}, {"name": "DA", "type": "uint16", "access": "RW"},
              {"name": "Pad", "type": "pad"}]}}""";

    record Model(Origin origin, JsonNode json) {
        int id() {
            JsonNode id = json.has("id") ? json.path("id") : json.at("/group/points/0/value");
            return JsonFiles.whole(id, 0xFFFE, "the model's id", origin);
        }
    }

    private final Findings findings;
    private final Origin origin;

    /** The model's points so far, by their own names. A group's points hide those of earlier groups. */
    private final Map<String, Entry> points = new HashMap<>();

    private final Set<Entry> counters = new HashSet<>();

    /** What the common model's points start at. */
    private Map<String, String> identity = Map.of();

    private int address;

    private SunSpec(Findings findings, Origin origin, int address) {
        this.findings = findings;
        this.origin = origin;
        this.address = address;
    }

    static void layOut(List<Model> given, Findings findings) {
        List<Model> models = new ArrayList<>(given);
        Model common = models.stream()
                .filter(model -> model.id() == COMMON)
                .findFirst()
                .orElse(null);
        if (common == null) {
            findings.report().assume(Origin.ALL, "the common model, 1, is added, since clients expect it first");
            common = new Model(Origin.of("the common model"), JsonFiles.parse(COMMON_MODEL, Origin.ALL));
        }
        models.remove(common);
        models.add(0, common);
        findings.add(fixed(BASE_ADDRESS, "SunSpec marker", ValueType.string(4), "SunS"));
        int address = BASE_ADDRESS + 2;
        for (Model model : models) {
            address = new SunSpec(findings, model.origin(), address).add(model);
        }
        findings.add(fixed(address, "end.ID", ValueType.UINT16, "65535"));
        findings.add(fixed(address + 1, "end.L", ValueType.UINT16, "0"));
        findings.report()
                .assume(
                        Origin.ALL,
                        "any other point with no value is 0, and so is a scale factor; if you change a scale factor"
                                + " in the map, change the scale of its points too");
    }

    private static Entry fixed(int address, String name, ValueType type, String value) {
        return new Entry(Origin.ALL, Device.ANY, DataTable.HOLDING, address, name, type)
                .with(Access.R)
                .with(Column.VALUE, value);
    }

    /** Returns the address that follows the model. */
    private int add(Model model) {
        int start = address;
        int first = findings.entries().size();
        JsonNode group = model.json().path("group");
        String name = group.path("name").asText("model " + model.id());
        if (!group.at("/points/0/name").asText().equals("ID")
                || !group.at("/points/1/name").asText().equals("L")) {
            throw origin.refusal("a SunSpec model's first two points are ID and L; add them");
        }
        if (model.id() == COMMON) {
            identity = Map.of("Mn", "pitot", "Md", "SunSpec device", "SN", "1");
        }
        addGroup(group, name + ".", 1);
        Entry deviceAddress = points.get("DA");
        if (model.id() == COMMON
                && deviceAddress != null
                && deviceAddress.type().equals(ValueType.UINT16)) {
            makeAddressRow(deviceAddress);
        }
        int length = address - start - 2;
        findings.entries().get(first).with(Column.VALUE, Integer.toString(model.id()));
        findings.entries().get(first + 1).with(Column.VALUE, Integer.toString(length));
        findings.report()
                .read(origin, "SunSpec model " + model.id() + ", at " + start + " with length " + length, List.of());
        return address;
    }

    /** The row shows the map's address, so it has no value of its own. */
    private void makeAddressRow(Entry entry) {
        if (findings.settings().putIfAbsent(MapSettings.ADDRESS_ROW, entry.name()) == null) {
            int unitId = Objects.requireNonNullElse(findings.choices().unitId(), 1);
            entry.with(Column.VALUE, "")
                    .scaled(BigDecimal.ONE, BigDecimal.ZERO)
                    .with(Column.MIN, "1")
                    .with(Column.MAX, unitId > MAX_DEVICE_ADDRESS ? "" : Integer.toString(MAX_DEVICE_ADDRESS))
                    .with(Column.PERSIST, "yes")
                    .assuming("'DA' holds the map's address, so a write to it moves the device");
        }
    }

    private void addGroup(JsonNode group, String prefix, int repeat) {
        Map<Entry, JsonNode> added = new LinkedHashMap<>();
        group.path("points").forEach(point -> added.put(addPoint(point, prefix), point));
        added.forEach(this::describe);
        for (JsonNode inner : group.path("groups")) {
            if (inner.path("points").isEmpty() && inner.path("groups").isEmpty()) {
                throw origin.refusal(
                        "the group " + Words.quote(inner.path("name").asText()) + " has no points");
            }
            int count = count(inner, group);
            for (int index = 1; index <= count; index++) {
                String name = inner.path("name").asText() + (inner.has("count") ? "[" + index + "]." : ".");
                addGroup(inner, prefix + name, index);
            }
        }
        added.forEach((entry, point) -> start(entry, point, group, repeat));
    }

    /** A count is a number, the name of the point that holds it, or 0 for as many as the model's length allows. */
    private int count(JsonNode group, JsonNode outer) {
        JsonNode count = group.path("count");
        String name = Words.quote(group.path("name").asText());
        if (count.isMissingNode()) {
            return 1;
        }
        int fixed = count.isTextual() ? 0 : JsonFiles.whole(count, MAX_REPEATS, "the count of " + name, origin);
        if (fixed > 0) {
            return fixed;
        }
        String counterName = count.isTextual() ? count.asText() : SunSpecValues.counter(outer);
        Entry counter = points.get(counterName);
        if (counter != null
                && !counters.contains(counter)
                && counter.cell(Column.VALUE).matches("[1-9]\\d{0,2}")) {
            return Integer.parseInt(counter.cell(Column.VALUE));
        }
        int repeats = findings.choices().repeats();
        if (counter != null) {
            counters.add(counter.with(Column.VALUE, Integer.toString(repeats)));
        }
        findings.report()
                .assume(
                        origin,
                        "the group " + name + " has the count " + repeats
                                + (counter == null ? "" : ", which " + Words.quote(counterName) + " holds")
                                + "; --repeat gives another");
        return repeats;
    }

    private Entry addPoint(JsonNode point, String prefix) {
        String name = point.path("name").asText();
        ValueType type = type(point, Words.quote(name));
        if (address + type.words() + 2 > DataTable.SIZE) {
            throw origin.refusal("the models run past the last address, 65535; give fewer, or a smaller --repeat");
        }
        Entry entry = new Entry(origin.address(address), Device.ANY, DataTable.HOLDING, address, prefix + name, type)
                .with(point.path("access").asText().equals("RW") ? Access.RW : Access.R)
                .with(Column.UNIT, point.path("units").asText(""))
                .with(
                        Column.VALUE,
                        point.path("value").asText(point.path("type").asText().equals("pad") ? PAD : ""));
        findings.add(entry);
        points.put(name, entry);
        address += type.words();
        return entry;
    }

    /** A scale factor is a power of ten. The point gives it, or names the point that holds it. */
    private void describe(Entry entry, JsonNode point) {
        JsonNode factor = point.path("sf");
        Entry holder = points.get(factor.asText());
        String power = holder == null ? factor.asText() : holder.cell(Column.VALUE);
        if (power.matches("-?\\d{1,2}") && Math.abs(Integer.parseInt(power)) <= MAX_SCALE_FACTOR) {
            BigDecimal scale = BigDecimal.ONE.scaleByPowerOfTen(Integer.parseInt(power));
            entry.scaled(scale, BigDecimal.ZERO);
            if (point.path("value").isIntegralNumber()) {
                entry.with(Column.VALUE, point.path("value").decimalValue().multiply(scale));
            }
        }
        String label = point.path("label").asText("");
        entry.with(Column.NOTE, factor.isTextual() ? label + " (scale factor " + factor.asText() + ")" : label);
    }

    /** Gives a value to a point that has none and may not be 0. */
    private void start(Entry entry, JsonNode point, JsonNode group, int repeat) {
        if (!entry.cell(Column.VALUE).isEmpty()) {
            return;
        }
        String name = point.path("name").asText();
        Optional.ofNullable(identity.get(name))
                .or(() -> SunSpecValues.start(point, group, repeat))
                .ifPresent(value -> {
                    String scale = entry.cell(Column.SCALE);
                    entry.with(
                                    Column.VALUE,
                                    scale.isEmpty()
                                            ? value
                                            : new BigDecimal(scale)
                                                    .multiply(new BigDecimal(value))
                                                    .toPlainString())
                            .assuming(Words.quote(name) + " starts at " + Words.quote(entry.cell(Column.VALUE))
                                    + ", since a client expects a valid value");
                });
    }

    private ValueType type(JsonNode point, String name) {
        String word = point.path("type").asText();
        Matcher sized = SIZED.matcher(word);
        if (sized.matches()) {
            Kind kind = Map.of("int", Kind.INT, "float", Kind.FLOAT).getOrDefault(sized.group(1), Kind.UINT);
            return ValueType.of(kind, Integer.parseInt(sized.group(2)));
        }
        return switch (word) {
            case "sunssf", "pad" -> ValueType.of(Kind.INT, 16);
            case "count" -> ValueType.UINT16;
            case "ipaddr" -> ValueType.of(Kind.UINT, 32);
            case "eui48" -> ValueType.of(Kind.UINT, 64);
            case "ipv6addr" -> ValueType.string(16);
            case "string" ->
                ValueType.string(2
                        * Math.max(
                                1, JsonFiles.whole(point.path("size"), DataTable.SIZE, "the size of " + name, origin)));
            default ->
                throw origin.refusal(
                        "the point " + name + " has the type " + Words.quote(word) + ", which SunSpec does not define");
        };
    }
}
