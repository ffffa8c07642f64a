package pitot.firmware.map;

import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_DATA_ADDRESS;
import static pitot.firmware.modbus.FunctionCode.Broadcast.OBEYED;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Action;
import pitot.firmware.instrument.BaseInstrument;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Option;
import pitot.firmware.modbus.FullDiagnostics;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.Identification;
import pitot.firmware.modbus.NumberEncoding;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/** One running map: four tables, and the standard functions over them. */
final class MapInstrument extends BaseInstrument {
    /** The faults, in the order of their bits in the diagnostic register. */
    private static final List<Fault> FAULTS = List.of(Fault.ADC, Fault.SENSOR, Fault.MEMORY, Fault.OSCILLATOR);

    private final Map<DataTable, RegisterMap> tables = new EnumMap<>(DataTable.class);
    private final MapSettings settings;
    private final FullDiagnostics diagnostics;
    private final Sensors sensors;
    private final List<Cell.InRam> inRam = new ArrayList<>();
    private final long delayNanos;
    private final boolean silentOnFault;
    private IntSupplier address = super::address;
    private IntSupplier speed = super.line()::baud;
    private LineSettings line = super.line();

    /** The input whose failure kept the last request from being answered. */
    private @Nullable String failedInput;

    MapInstrument(Context context, List<Point> points, MapSettings settings) {
        super(context);
        this.settings = settings;
        delayNanos = option(MapSettings.DELAY);
        silentOnFault = option(MapSettings.ON_FAULT) == MapSettings.OnFault.SILENT;
        sensors = new Sensors(context);
        for (DataTable table : DataTable.values()) {
            RegisterMap map =
                    table.holdsBits() ? RegisterMap.ofItems(table.title()) : RegisterMap.ofRegisters(table.title());
            map.refuseCutValuesWith(ILLEGAL_DATA_ADDRESS);
            map.limitReadsTo(option(table.holdsBits() ? MapSettings.MAX_READ_BITS : MapSettings.MAX_READ)
                    .intValue());
            tables.put(table, map);
        }
        if (option(MapSettings.PARTIAL_WRITES)) {
            table(DataTable.HOLDING).acceptPartialWrites();
        }
        StoredValues stored = new StoredValues(context, points);
        points.forEach(point -> declare(point, stored));
        tables.values().stream().filter(map -> !map.registers().isEmpty()).forEach(this::addMap);
        if (option(MapSettings.GAPS) == MapSettings.Gaps.ZERO) {
            maps().forEach(RegisterMap::readGapsAsZero);
        }
        diagnostics = new FullDiagnostics(context.counters(), this::faultBits);
        addFunctions();
        addAction(new Action(
                "factory-reset",
                "forgets all that is stored, and all that was written",
                List.of(),
                (arguments, now) -> {
                    stored.forget();
                    context.afterReply(nowNanos -> inRam.forEach(Cell.InRam::reset));
                    return "back to the map's values";
                }));
    }

    private void addFunctions() {
        FunctionTable functions = functions();
        RegisterMap coils = table(DataTable.COIL);
        RegisterMap holding = table(DataTable.HOLDING);
        functions.readCoils(coils);
        functions.readDiscreteInputs(table(DataTable.DISCRETE));
        functions.readHoldingRegisters(holding);
        functions.readInputRegisters(table(DataTable.INPUT));
        functions.writeCoil(coils).onBroadcast(OBEYED);
        functions.writeRegister(holding).onBroadcast(OBEYED);
        functions.diagnostics(diagnostics);
        functions.writeCoils(coils).onBroadcast(OBEYED);
        functions.writeRegisters(holding).onBroadcast(OBEYED);
        functions.maskWriteRegister(holding).onBroadcast(OBEYED);
        functions.readWriteRegisters(holding);
        String product = option(MapSettings.PRODUCT);
        Identification identity = new Identification(option(MapSettings.VENDOR), product, option(MapSettings.REVISION));
        boolean individual = option(MapSettings.IDENTIFICATION) == MapSettings.ObjectAccess.INDIVIDUAL;
        functions.readIdentification(individual ? identity.withIndividualAccess() : identity);
        functions.reportServerId(option(MapSettings.SERVER_ID).intValue(), product);
        byte[] serverData = option(MapSettings.SERVER_DATA);
        if (serverData.length > 0) {
            functions.reportServerId(serverData);
        }
        List<Integer> answered = option(MapSettings.FUNCTIONS);
        MapSettings.ALL_FUNCTIONS.stream()
                .filter(code -> !answered.contains(code))
                .forEach(functions::remove);
    }

    private <T> T option(Option<T> option) {
        return context().options().get(settings.own(option));
    }

    @Override
    public long poll(long nowNanos) {
        return sensors.poll(nowNanos);
    }

    @Override
    public long typicalDelayNanos(Timing timing) {
        return Math.max(delayNanos, timing.t35Nanos());
    }

    @Override
    public int address() {
        return address.getAsInt();
    }

    @Override
    public LineSettings line() {
        if (line.baud() != speed.getAsInt()) {
            line = new LineSettings(speed.getAsInt(), line.format());
        }
        return line;
    }

    @Override
    public String hint() {
        return failedInput == null
                ? ""
                : "It did not answer its last request, because the input " + failedInput
                        + " had failed and it has on-fault=silent.";
    }

    @Override
    public void serve(Request request, Reply reply) {
        sensors.poll(request.nowNanos());
        failedInput = silentOnFault ? sensors.firstFailed() : null;
        if (failedInput != null) {
            reply.ignore();
        } else if (!diagnostics.mutes(request, reply)) {
            functions().serve(request, reply);
        }
    }

    private void declare(Point point, StoredValues stored) {
        if (settings.namesRow(MapSettings.ADDRESS_ROW, point)) {
            address = declare(LinkRow.ofAddress(point), super.address(), stored);
        } else if (settings.namesRow(MapSettings.SPEED_ROW, point)) {
            speed = declare(LinkRow.ofSpeed(point, settings), line.baud(), stored);
        } else if (point.feed() != null) {
            declareInput(point, point.feed());
        } else {
            declareValue(point, stored);
        }
    }

    private IntSupplier declare(LinkRow row, int factory, StoredValues stored) {
        Cell cell = declareValue(row.startingAt(factory), stored);
        return () -> row.meaningOf(cell.held());
    }

    private void declareInput(Point point, Point.Feed feed) {
        RegisterMap map = table(point.table());
        Register register = point.encoding() instanceof NumberEncoding field && field.isField()
                ? map.addNumberField(point.address(), point.name(), field, sensors.reader(feed))
                : map.add(point.address(), point.name(), point.encoding(), sensors.reader(feed));
        finish(
                point,
                register.measures(feed.input().name()),
                "shows the input " + feed.input().name());
    }

    private Cell declareValue(Point point, StoredValues stored) {
        RegisterMap map = table(point.table());
        Cell cell = point.persist() ? stored.cell(point) : inRam(point);
        Register register = point.encoding() instanceof NumberEncoding field && field.isField()
                ? map.addField(point.address(), point.name(), field, cell)
                : map.addBytes(point.address(), point.name(), point.encoding(), cell);
        // A map may have 262144 rows, so they share what they can.
        Consumer<byte[]> setter = cell::set;
        register.onPreset(setter)
                .acceptingBytes(
                        point.limits().words().intern(), bytes -> point.limits().admit(point.encoding(), bytes));
        if (point.access() != Access.R) {
            register.onWriteBytes(setter);
        }
        if (point.access() == Access.W) {
            register.writeOnly();
        }
        finish(point, register, point.persist() ? "stored" : "");
        return cell;
    }

    private void finish(Point point, Register register, String source) {
        register.unit(point.unit()).note(joined(point.note(), source));
        if (point.alsoInput()) {
            table(DataTable.INPUT).mirror(register).note(joined(register.note(), "the same as the holding register"));
        }
    }

    private Cell inRam(Point point) {
        Cell.InRam cell = new Cell.InRam(point);
        inRam.add(cell);
        return cell;
    }

    private static String joined(String one, String other) {
        return one.isEmpty() ? other : other.isEmpty() ? one : one + "; " + other;
    }

    private RegisterMap table(DataTable table) {
        return Objects.requireNonNull(tables.get(table));
    }

    private int faultBits() {
        int bits = 0;
        for (int bit = 0; bit < FAULTS.size(); bit++) {
            bits |= context().has(FAULTS.get(bit)) ? 1 << bit : 0;
        }
        return bits;
    }
}
