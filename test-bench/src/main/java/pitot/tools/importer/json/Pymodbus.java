package pitot.tools.importer.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.map.Column;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.Device;
import pitot.tools.importer.entry.Entry;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.ImportOptions;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.ValueType;
import pitot.tools.importer.entry.ValueType.Kind;

/**
 * Reads the setup of pymodbus's simulator. That keeps one array of 16-bit cells, which the four tables share or divide
 * among them. Coils and discrete inputs are the cells' bits.
 */
final class Pymodbus {
    private static final String USUAL_DEVICE = "device";
    private static final List<String> TYPES = List.of("bits", "uint16", "uint32", "float32", "string");
    private static final int MAX_STEPS = 16 * DataTable.SIZE;

    /** In the order of their blocks. */
    private static final List<DataTable> TABLES =
            List.of(DataTable.COIL, DataTable.DISCRETE, DataTable.INPUT, DataTable.HOLDING);

    private static final List<String> SIZES = List.of("co size", "di size", "ir size", "hr size");

    /** The type is empty in all but a value's first cell. */
    private record Cell(String type, int word, String action, boolean writable) {}

    private record Range(int first, int last) {}

    private final JsonNode json;
    private final Origin origin;
    private final Findings findings;
    private final Device device;
    private final boolean shared;
    private final @Nullable Cell[] cells = new Cell[TABLES.size() * DataTable.SIZE];
    private int steps;

    private Pymodbus(JsonNode json, Origin origin, Findings findings, Device device) {
        this.json = json;
        this.origin = origin;
        this.findings = findings;
        this.device = device;
        shared = json.at("/setup/shared blocks").asBoolean();
    }

    static void read(JsonNode root, Origin origin, Findings findings) {
        Map<String, JsonNode> devices = new LinkedHashMap<>();
        root.path("device_list").properties().forEach(device -> devices.put(device.getKey(), device.getValue()));
        if (devices.isEmpty()) {
            devices.put(USUAL_DEVICE, root);
        }
        ImportOptions choices = findings.choices();
        String name = choices.sheets().stream().findFirst().orElse(choices.device());
        if (name.isEmpty()) {
            // The simulator also takes this one unless it is told another.
            name = devices.size() == 1 ? devices.keySet().iterator().next() : USUAL_DEVICE;
        }
        JsonNode chosen = devices.remove(name);
        List<String> others = devices.keySet().stream().map(Words::quote).toList();
        if (chosen == null) {
            throw origin.refusal("choose one of its devices with --device: " + Words.either(others));
        }
        findings.report().read(origin, "the setup of pymodbus's simulator, device " + Words.quote(name), List.of());
        others.forEach(other -> findings.report().leaveOut(origin, "the device " + other + "; --device chooses it"));
        new Pymodbus(chosen, origin, findings, new Device(name, Device.NO_UNIT_ID, settings(root))).read();
    }

    /** The identity of the serial server, or else of the first, and the serial server's line. */
    private static Map<String, String> settings(JsonNode root) {
        JsonNode server = root.path("server_list")
                .valueStream()
                .min(Comparator.comparing(candidate -> !candidate.has("baudrate")))
                .orElse(root);
        Map<String, String> settings = new HashMap<>();
        Map.of("vendor", "VendorName", "product", "ProductCode", "revision", "MajorMinorRevision")
                .forEach((setting, key) ->
                        settings.put(setting, server.path("identity").path(key).asText("")));
        settings.values().removeIf(String::isEmpty);
        if (server.has("baudrate")) {
            settings.put(
                    "line",
                    server.path("baudrate").asText() + "-"
                            + server.path("bytesize").asText("8")
                            + server.path("parity").asText("N")
                            + server.path("stopbits").asText("1"));
        }
        return settings;
    }

    private void read() {
        TYPES.forEach(type -> json.path(type).forEach(item -> define(type, item)));
        json.path("write").forEach(this::allowWrites);
        json.path("repeat").forEach(this::repeat);
        List<Integer> sizes = SIZES.stream()
                .map(key -> JsonFiles.whole(json.path("setup").path(key), DataTable.SIZE, Words.quote(key), origin))
                .toList();
        int start = 0;
        for (int block = 0; block < TABLES.size(); block++) {
            addTable(TABLES.get(block), start, shared ? Collections.max(sizes) : sizes.get(block));
            start += shared ? 0 : sizes.get(block);
        }
        if (shared) {
            findings.report()
                    .assume(origin, "the simulator's four tables share their cells; in the map, only the registers do");
        }
    }

    private void define(String type, JsonNode item) {
        Range range = range(item.isObject() ? item.path("addr") : item, type);
        JsonNode value = item.has("value") ? item.path("value") : json.at("/setup/defaults/value/" + type);
        String action =
                (item.has("action") ? item.path("action") : json.at("/setup/defaults/action/" + type)).asText("");
        ByteBuffer bytes = bytes(type, value, range);
        int words = bytes.limit() / 2;
        for (int first = range.first(); first <= range.last(); first += words) {
            for (int word = 0; word < words; word++) {
                if (cells[first + word] != null) {
                    throw origin.refusal("cell " + (first + word) + " is defined twice; remove one");
                }
                cells[first + word] = new Cell(word == 0 ? type : "", bytes.getShort(2 * word) & 0xFFFF, action, false);
            }
        }
    }

    /** Text is filled up with spaces. */
    private ByteBuffer bytes(String type, JsonNode value, Range range) {
        if (type.equals("string")) {
            int length = 2 * (range.last() - range.first() + 1);
            byte[] text = (value.asText("") + " ".repeat(length)).getBytes(StandardCharsets.UTF_8);
            if (text.length <= 2 * length) {
                return ByteBuffer.wrap(text, 0, length);
            }
        } else if (type.equals("float32") && (value.isNumber() || value.isMissingNode())) {
            return ByteBuffer.allocate(Float.BYTES).putFloat(0, (float) value.asDouble());
        } else if (value.isMissingNode() || (value.canConvertToExactIntegral() && value.canConvertToLong())) {
            int bytes = type.equals("uint32") ? Integer.BYTES : Short.BYTES;
            if (value.asLong() >>> (Byte.SIZE * bytes) == 0) {
                return ByteBuffer.allocate(Long.BYTES)
                        .putLong(0, value.asLong())
                        .slice(Long.BYTES - bytes, bytes);
            }
        }
        throw origin.refusal("the " + type + " at " + range.first() + " cannot hold " + Words.quote(value.asText()));
    }

    private void allowWrites(JsonNode item) {
        Range range = range(item, "write");
        for (int index = range.first(); index <= range.last(); index++) {
            Cell cell = cells[index];
            cells[index] = cell == null ? null : new Cell(cell.type(), cell.word(), cell.action(), true);
        }
    }

    private void repeat(JsonNode item) {
        Range from = range(item.path("addr"), "repeat");
        Range to = range(item.path("to"), "repeat");
        for (int index = to.first(); index <= to.last(); index++) {
            cells[index] = cells[from.first() + (index - to.first()) % (from.last() - from.first() + 1)];
        }
    }

    private Range range(JsonNode item, String section) {
        String what = "an address in " + Words.quote(section);
        int first = JsonFiles.whole(item.isArray() ? item.path(0) : item, cells.length - 2, what, origin);
        int last = JsonFiles.whole(item.isArray() ? item.path(1) : item, cells.length - 2, what, origin);
        if (last < first) {
            throw origin.refusal("the range " + item + " in " + Words.quote(section) + " runs backwards");
        }
        steps += last - first + 1;
        if (steps > MAX_STEPS) {
            throw origin.refusal("its ranges add up to over " + MAX_STEPS + " cells, which is the limit");
        }
        return new Range(first, last);
    }

    private void addTable(DataTable table, int start, int size) {
        boolean onlyBitCells = json.at("/setup/type exception").asBoolean();
        int address = 0;
        while (address < size) {
            Cell cell = cells[start + address];
            if (cell != null && !table.holdsBits()) {
                address += addValue(table, start, address, size);
                continue;
            }
            if (cell != null
                    && (cell.type().equals("bits") || !onlyBitCells)
                    && address < DataTable.SIZE / Short.SIZE) {
                for (int bit = 0; bit < Short.SIZE; bit++) {
                    String value = Integer.toString((cell.word() >> bit) & 1);
                    add(table, Short.SIZE * address + bit, start + address, ValueType.BOOL, value);
                }
            }
            address++;
        }
    }

    /** Adds the value that starts here, and returns how many registers it takes. */
    private int addValue(DataTable table, int start, int address, int size) {
        int first = start + address;
        String type = cell(first).type();
        ByteBuffer bytes = ByteBuffer.allocate(type.equals("string") ? 250 : Integer.BYTES);
        int index = first;
        do {
            bytes.putShort((short) cell(index++).word());
        } while (bytes.hasRemaining()
                && index < start + size
                && cells[index] != null
                && cell(index).type().isEmpty());
        int words = index - first;
        String text =
                StandardCharsets.ISO_8859_1.decode(bytes.slice(0, 2 * words)).toString();
        if (type.equals("string") && text.matches("[!-~][ -~]*")) {
            return addText(table, address, first, text);
        } else if (type.equals("uint32") && words == 2) {
            add(table, address, first, ValueType.of(Kind.UINT, 32), Integer.toUnsignedString(bytes.getInt(0)));
            return words;
        } else if (type.equals("float32") && words == 2) {
            add(table, address, first, ValueType.of(Kind.FLOAT, 32), Float.toString(bytes.getFloat(0)));
            return words;
        }
        return addText(table, address, first, "");
    }

    /** A map drops the spaces at the end of a text, so registers that end in one are written as numbers. */
    private int addText(DataTable table, int address, int first, String text) {
        int length = text.length();
        while (length > 0 && text.charAt(length - 1) == ' ') {
            length -= 2;
        }
        if (length == 0) {
            add(
                    table,
                    address,
                    first,
                    ValueType.UINT16,
                    Integer.toString(cell(first).word()));
            return 1;
        }
        add(table, address, first, ValueType.string(length), text.substring(0, length));
        return length / 2;
    }

    private void add(DataTable table, int address, int index, ValueType type, String value) {
        Cell cell = cell(index);
        Entry entry = new Entry(origin.address(index), device, table, address, "", type)
                .with(cell.writable() ? Access.RW : Access.R)
                .with(Column.VALUE, value)
                .shared(shared);
        if (!cell.action().isEmpty() && !cell.type().isEmpty()) {
            entry.with(Column.NOTE, "the simulator's action: " + cell.action());
            findings.report()
                    .assume(
                            origin,
                            "values stay as they start, without the action " + Words.quote(cell.action())
                                    + "; the map's notes show which");
        }
        findings.add(entry);
    }

    private Cell cell(int index) {
        return Objects.requireNonNull(cells[index]);
    }
}
