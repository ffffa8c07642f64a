package pitot.board.net.http;

import io.javalin.http.Context;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;

/** Registers, read from their declarations: no request is served, so nothing is counted, cleared or started. */
final class RegisterRoutes {
    private static final int READS_PER_TASK = 16;
    private static final int USUAL_LIMIT = 500;
    private static final int MAX_LIMIT = 2000;
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?");

    /** What a declaration calls the pressure unit whose HART code is in the register named {@code unit}. */
    private static final String SELECTED_UNIT = "selected unit";

    /** The {@code value} is a number, or else the text; or null if there is an {@code error}. */
    record RegisterView(
            String table,
            int address,
            @Nullable Integer number,
            String name,
            @Nullable Object value,
            String text,
            String unit,
            String type,
            boolean writable,
            String note,
            @Nullable String error) {}

    record Page(List<String> tables, long total, long offset, List<RegisterView> registers) {}

    private record Line(RegisterMap map, Register register) {}

    private record Sample(Line line, String text, @Nullable String error) {}

    private final Registry registry;

    RegisterRoutes(Registry registry) {
        this.registry = registry;
    }

    void list(Context http) {
        Registry.Slot slot = registry.slot(http);
        List<RegisterMap> maps = maps(slot);
        List<RegisterMap> tables = tables(http, maps);
        String filter = Objects.requireNonNullElse(http.queryParam("filter"), "")
                .strip()
                .toLowerCase(Locale.ROOT);
        Predicate<Line> wanted = matcher(filter);
        long offset = Json.query(http, "offset", 0, Integer.MAX_VALUE);
        long limit = Json.query(http, "limit", USUAL_LIMIT, MAX_LIMIT);
        List<Line> page = lines(tables).filter(wanted).skip(offset).limit(limit).toList();
        Json.send(
                http,
                new Page(
                        maps.stream().map(RegisterMap::title).toList(),
                        lines(tables).filter(wanted).count(),
                        offset,
                        read(slot, maps, page)));
    }

    void one(Context http) {
        Registry.Slot slot = registry.slot(http);
        List<RegisterMap> maps = maps(slot);
        List<RegisterMap> tables = tables(http, maps);
        String name = http.pathParam("register");
        Line line = named(lines(tables), name)
                .orElseThrow(() -> ApiException.missing(
                        "register",
                        name,
                        lines(tables).map(each -> each.register().name())));
        Json.send(http, read(slot, maps, List.of(line)).get(0));
    }

    /** The register that reports the first input: the one of the same name, or else the one named {@code value}. */
    static Optional<RegisterView> reading(Registry.Slot slot) {
        List<RegisterMap> maps = maps(slot);
        return Stream.concat(slot.model().inputs().stream().limit(1).map(Input::name), Stream.of("value"))
                .flatMap(name -> named(lines(maps), name).stream())
                .findFirst()
                .map(line -> read(slot, maps, List.of(line)).get(0));
    }

    /** A map's lines never change, so any thread may go through them. Only their values belong to the bus. */
    private static List<RegisterMap> maps(Registry.Slot slot) {
        return slot.bus().call((bus, nowNanos) -> slot.instrument().maps());
    }

    private static List<RegisterMap> tables(Context http, List<RegisterMap> maps) {
        String title = http.queryParam("table");
        return title == null ? maps : List.of(ApiException.find("table", title, maps, RegisterMap::title));
    }

    private static Stream<Line> lines(List<RegisterMap> maps) {
        return maps.stream()
                .flatMap(map -> map.registers().stream()
                        .filter(register -> !register.name().equals(RegisterMap.RESERVED))
                        .map(register -> new Line(map, register)));
    }

    private static Optional<Line> named(Stream<Line> lines, String name) {
        return lines.filter(line -> line.register().name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Takes a part of a name, an address after 0x, or a number as the manual counts. */
    private static Predicate<Line> matcher(String filter) {
        if (filter.matches("0x\\p{XDigit}{1,4}")) {
            int address = Integer.decode(filter);
            return line -> line.register().address() == address;
        }
        long number = filter.matches("\\d{1,9}") ? Long.parseLong(filter) : -1;
        return line -> line.register().name().toLowerCase(Locale.ROOT).contains(filter)
                || line.register().address() + line.map().firstNumber().orElse(0) == number;
    }

    private static List<RegisterView> read(Registry.Slot slot, List<RegisterMap> maps, List<Line> lines) {
        boolean selectable =
                lines.stream().anyMatch(line -> line.register().unit().contains(SELECTED_UNIT));
        String unit = selectable ? selectedUnit(slot, maps) : SELECTED_UNIT;
        return slot.bus().callEach(lines, READS_PER_TASK, RegisterRoutes::sample).stream()
                .map(sample -> view(sample, unit))
                .toList();
    }

    private static String selectedUnit(Registry.Slot slot, List<RegisterMap> maps) {
        return named(lines(maps), "unit")
                .map(line -> slot.bus().call((bus, nowNanos) -> sample(line)).text())
                .filter(code -> code.matches("\\d{1,3}"))
                .flatMap(code -> PressureUnit.ofCode(Integer.parseInt(code)))
                .map(PressureUnit::symbol)
                .orElse(SELECTED_UNIT);
    }

    private static Sample sample(Line line) {
        Register register = line.register();
        try {
            return new Sample(line, register.value(), null);
        } catch (RuntimeException failure) {
            return new Sample(
                    line, "", failure instanceof Refusal ? failure.getMessage() : "the personality threw " + failure);
        }
    }

    private static RegisterView view(Sample sample, String selectedUnit) {
        RegisterMap map = sample.line().map();
        Register register = sample.line().register();
        String type = register.encoding().label();
        boolean numeric = DECIMAL.matcher(sample.text()).matches() && !type.matches("(?i).*(byte|string|text|ascii).*");
        Object value = numeric ? new BigDecimal(sample.text()) : sample.text();
        return new RegisterView(
                map.title(),
                register.address(),
                map.firstNumber().isPresent() ? map.firstNumber().getAsInt() + register.address() : null,
                register.name(),
                sample.error() == null ? value : null,
                sample.text(),
                register.unit().replace(SELECTED_UNIT, selectedUnit),
                type,
                register.isWritable(),
                register.note(),
                sample.error());
    }
}
