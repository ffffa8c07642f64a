package pitot.firmware.map;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Options;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Identification;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/**
 * The address, line settings and options that a map carries. The command line and a rig file overrule them.
 *
 * @param given text by name
 */
public record MapSettings(Map<String, String> given) {
    public static final MapSettings NONE = new MapSettings(Map.of());

    public static final String ADDRESS_ROW = "address-row";
    public static final String SPEED_ROW = "speed-row";
    public static final String SPEED_CODES = "speed-codes";

    /** The codes of the functions that a map can answer. */
    public static final List<Integer> ALL_FUNCTIONS = List.of(1, 2, 3, 4, 5, 6, 8, 15, 16, 17, 22, 23, 43);

    static final Option<String> VENDOR =
            new Option<>("vendor", "pitot", "the vendor's name in function 43", Identification::checked);
    static final Option<String> PRODUCT =
            new Option<>("product", "map", "the product code in functions 17 and 43", Identification::checked);
    static final Option<String> REVISION =
            new Option<>("revision", "1.0", "the revision in function 43", Identification::checked);
    static final Option<Long> SERVER_ID = Option.whole("server-id", "1", "the ID in function 17", 0, 255);
    static final Option<byte[]> SERVER_DATA =
            new Option<>("server-data", "", "all the data of function 17, in hex", MapSettings::bytes);
    static final Option<Long> DELAY =
            new Option<>("delay", "0ms", "how long a typical reply takes to start, if over t3.5", MapSettings::nanos);
    static final Option<Gaps> GAPS =
            Option.choice("gaps", "the answer to a read of an address with no row", List.of(Gaps.values()));
    static final Option<Long> MAX_READ = Option.whole("max-read", "125", "the most registers in one read", 1, 125);
    static final Option<Long> MAX_READ_BITS =
            Option.whole("max-read-bits", "2000", "the most coils or discrete inputs in one read", 1, 2000);
    static final Option<List<Integer>> FUNCTIONS =
            new Option<>("functions", "all", "the function codes that it answers, as in 3 6 16", MapSettings::codes);

    static final Option<Boolean> PARTIAL_WRITES =
            Option.flag("partial-writes", false, "whether a master may write part of a number");
    static final Option<OnFault> ON_FAULT =
            Option.choice("on-fault", "the answer while an input has failed", List.of(OnFault.values()));
    static final Option<ObjectAccess> IDENTIFICATION =
            Option.choice("identification", "the access to the objects of function 43", List.of(ObjectAccess.values()));

    /** The standard reserves those above 247, but real devices use them. */
    static final int MAX_ADDRESS = 255;

    private static final int MAX_DELAY_SECONDS = 10;
    private static final int MAX_SERVER_BYTES = 251;
    private static final Option<Long> ADDRESS = Option.whole("address", "1", "", 1, MAX_ADDRESS);
    private static final Option<LineSettings> LINE = new Option<>("line", "9600-8E1", "", LineSettings::parse);
    private static final Option<SortedMap<Integer, Integer>> CODES =
            new Option<>(SPEED_CODES, "", "", MapSettings::speedsByCode);
    private static final Pattern CODE = Pattern.compile("(?:0[xX](\\p{XDigit}{1,4})|(\\d{1,7}))[:=]([1-9]\\d{0,6})");

    /** The settings that only the map's file can give. */
    private static final List<Option<?>> OF_THE_FILE =
            List.of(ADDRESS, LINE, rowName(ADDRESS_ROW), rowName(SPEED_ROW), CODES);

    private static final List<Option<?>> OPTIONS = List.of(
            VENDOR,
            PRODUCT,
            REVISION,
            IDENTIFICATION,
            SERVER_ID,
            SERVER_DATA,
            DELAY,
            GAPS,
            MAX_READ,
            MAX_READ_BITS,
            FUNCTIONS,
            PARTIAL_WRITES,
            ON_FAULT);

    enum Gaps {
        REFUSE,
        ZERO
    }

    enum OnFault {
        EXCEPTION,
        SILENT
    }

    enum ObjectAccess {
        STREAM,
        INDIVIDUAL
    }

    public MapSettings {
        given = Map.copyOf(given);
    }

    /** The names of all settings. */
    public static List<String> names() {
        return all().map(Option::name).toList();
    }

    /**
     * A copy with one more setting, or an {@link IllegalArgumentException} that says what is wrong and what to write.
     */
    public MapSettings with(String name, String text) {
        Option<?> option = all().filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a map has no setting " + Words.quote(name) + "; " + Words.suggest(name, names())));
        try {
            Objects.requireNonNull(option.parser().apply(text));
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(
                    "the setting " + name + " cannot be " + Words.quote(text) + ": " + refused.getMessage(), refused);
        }
        Map<String, String> more = new HashMap<>(given);
        more.put(name, text);
        return new MapSettings(more);
    }

    public int address() {
        return value(ADDRESS).intValue();
    }

    public LineSettings line() {
        return value(LINE);
    }

    /** The speed that each value of the speed row stands for; empty if the map has none. */
    public SortedMap<Integer, Integer> speedCodes() {
        return given.containsKey(SPEED_CODES) ? value(CODES) : new TreeMap<>();
    }

    /** Whether a setting, such as {@link #ADDRESS_ROW}, names this point. Only a holding register can be named. */
    public boolean namesRow(String setting, Point point) {
        String name = given.get(setting);
        return name != null
                && point.table() == DataTable.HOLDING
                && Point.key(name).equals(Point.key(point.name()));
    }

    private <T> T value(Option<T> setting) {
        return new Options("the map", given).get(setting);
    }

    /** Any speed will do, unless a row has to show it as a code. */
    Model.Wire wire() {
        List<Integer> speeds =
                speedCodes().values().stream().distinct().sorted().toList();
        return new Model.Wire(address(), MAX_ADDRESS, line(), speeds, List.of(Format.values()));
    }

    /** Every option, with the map's own value as its fallback. */
    List<Option<?>> options() {
        return OPTIONS.stream().<Option<?>>map(this::own).toList();
    }

    <T> Option<T> own(Option<T> option) {
        return new Option<>(
                option.name(), given.getOrDefault(option.name(), option.fallback()), option.meaning(), option.parser());
    }

    private static Stream<Option<?>> all() {
        return Stream.concat(OF_THE_FILE.stream(), OPTIONS.stream());
    }

    private static Option<String> rowName(String setting) {
        return new Option<>(setting, "", "", text -> {
            if (text.isEmpty()) {
                throw new IllegalArgumentException("write the name of a holding register");
            }
            return text;
        });
    }

    private static SortedMap<Integer, Integer> speedsByCode(String text) {
        SortedMap<Integer, Integer> speeds = new TreeMap<>();
        for (String pair : text.replaceAll(" ?([:=]) ?", "$1").split("[ ,;]+", -1)) {
            Matcher parts = CODE.matcher(pair);
            if (!parts.matches()) {
                throw new IllegalArgumentException("write each code with its speed, as in 0:4800 1:9600 2:19200");
            }
            int code = parts.group(1) != null ? Integer.parseInt(parts.group(1), 16) : Integer.parseInt(parts.group(2));
            if (speeds.put(code, Integer.valueOf(parts.group(3))) != null) {
                throw new IllegalArgumentException("it has the code " + code + " twice; remove one");
            }
        }
        return speeds;
    }

    private static long nanos(String text) {
        double seconds = Quantity.TIME.withBareUnit(Unit.of("ms", 1e-3)).parse(text);
        if (seconds < 0 || seconds > MAX_DELAY_SECONDS) {
            throw new IllegalArgumentException("write a time from 0ms to " + MAX_DELAY_SECONDS + "s");
        }
        return Math.round(seconds * 1e9);
    }

    private static byte[] bytes(String text) {
        String digits = text.replace(" ", "");
        if (!digits.matches("(?:\\p{XDigit}{2}){0," + MAX_SERVER_BYTES + "}")) {
            throw new IllegalArgumentException("write up to " + MAX_SERVER_BYTES + " bytes in hex, as in B4 FF 31");
        }
        return HexFormat.of().parseHex(digits);
    }

    private static List<Integer> codes(String text) {
        if (text.equalsIgnoreCase("all")) {
            return ALL_FUNCTIONS;
        }
        List<Integer> codes = Stream.of(text.strip().split("[ ,]+", -1))
                .map(word -> word.matches("\\d{1,3}") ? Integer.parseInt(word) : 0)
                .toList();
        if (!ALL_FUNCTIONS.containsAll(codes)) {
            throw new IllegalArgumentException("write all, or some of " + Words.either(ALL_FUNCTIONS));
        }
        return codes;
    }
}
