package pitot.firmware.device.genericpt;

import static pitot.firmware.device.genericpt.GenericPt.FORMATS;
import static pitot.firmware.device.genericpt.GenericPt.SPEEDS;
import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;
import static pitot.firmware.modbus.ExceptionCode.ILLEGAL_FUNCTION;
import static pitot.firmware.modbus.FunctionCode.Broadcast.OBEYED;

import java.time.Duration;
import pitot.firmware.instrument.BaseInstrument;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Sampler;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;
import pitot.hal.LineSettings;

/** One generic transmitter. What a master writes stays in RAM until it is saved. */
final class Probe extends BaseInstrument {
    private static final Duration CYCLE = Duration.ofMillis(100);
    private static final int MAX_READ_QUANTITY = 20;
    private static final Range INT16 = new Range(Short.MIN_VALUE, Short.MAX_VALUE);
    private static final String COUNTS = "last decimal";

    private final Scale scale;
    private final Sampler sensor;
    private final RegisterMap map = addMap(RegisterMap.ofRegisters("Registers"));

    private final Settings saved;
    private final Setting<Integer> savedAddress;
    private final Setting<LineSettings> savedLine;
    private final Setting<Integer> savedOffset;

    private int address;
    private LineSettings line;
    private int offset;

    Probe(Context context) {
        super(context);
        scale = Scale.of(context.options());
        sensor = sample(GenericPt.PRESSURE, CYCLE);
        saved = context.memory().settings();
        savedAddress =
                saved.integer("address", context.plan().address()).only(n -> n >= 1 && n <= GenericPt.MAX_ADDRESS);
        savedLine = saved.add("line", context.plan().line(), LineSettings::parse)
                .only(context.plan().model().wire()::supports);
        savedOffset = saved.integer("zero-offset", 0);
        recall();

        declareRegisters();
        functions().readHoldingRegisters(map);
        functions().readInputRegisters(map);
        functions().writeRegister(map).onBroadcast(OBEYED);
        functions().writeRegisters(map).onBroadcast(OBEYED);
    }

    private void declareRegisters() {
        map.uint16(0x00, "address", () -> address)
                .within(1, GenericPt.MAX_ADDRESS)
                .onWrite(n -> address = (int) n);
        map.uint16(0x01, "speed", () -> SPEEDS.indexOf(line.baud()))
                .note("1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200")
                .within(0, SPEEDS.size() - 1)
                .onWrite(code -> line = new LineSettings(SPEEDS.get((int) code), line.format()));
        map.uint16(0x02, "unit", scale::unitCode).note("kPa is 1, cm is 17");
        map.uint16(0x03, "decimals", scale::decimals);
        map.int16(0x04, "value", () -> INT16.clamp(counts())).unit(COUNTS).note("with the zero offset added");
        map.int16(0x05, "range-lower", () -> scale.counts(scale.range().lower()))
                .unit(COUNTS);
        map.int16(0x06, "range-upper", () -> scale.counts(scale.range().upper()))
                .unit(COUNTS);
        map.reserved(0x07, 0x0B);
        map.int16(0x0C, "zero-offset", () -> offset).unit(COUNTS).onWrite(counts -> offset = (int) counts);
        map.reserved(0x0D, 0x0E);
        map.uint16(0x0F, "save", () -> 0)
                .note("stores what was written")
                .within(0, 0)
                .onWrite(zero -> save());
        map.uint16(0x10, "restore", () -> 0)
                .note("restores the factory's values")
                .within(1, 1)
                .onWrite(one -> restore());
        map.reserved(0x11, 0x15);
        map.float32(0x16, "value-float", () -> counts() / scale.countsPerUnit())
                .unit("the probe's")
                .note("the value, not rounded");
        map.reserved(0x18, 0x24);
        map.uint16(0x25, "parity", () -> FORMATS.indexOf(line.format()))
                .note("none, odd, even")
                .within(0, FORMATS.size() - 1)
                .onWrite(code -> line = new LineSettings(line.baud(), FORMATS.get((int) code)));
        map.reserved(0x26, 0x27);
    }

    @Override
    public int address() {
        return address;
    }

    @Override
    public LineSettings line() {
        return line;
    }

    @Override
    public void serve(Request request, Reply reply) {
        boolean read = request.function() == 0x03 || request.function() == 0x04;
        if (read && request.length() == 4 && request.u16(2) > MAX_READ_QUANTITY) {
            throw ILLEGAL_FUNCTION.because("the real probe refuses to read more than 20 registers in this way");
        }
        functions().serve(request, reply);
    }

    private double counts() {
        if (sensor.hasFailed() || context().has(Fault.SENSOR) || context().has(Fault.ADC)) {
            throw DEVICE_FAILURE.because("sensor fault");
        }
        if (context().has(Fault.MEMORY)) {
            throw DEVICE_FAILURE.because("memory fault");
        }
        return scale.counts(sensor.value()) + offset;
    }

    private void save() {
        savedAddress.set(address);
        savedLine.set(line);
        savedOffset.set(offset);
        context().afterReply(now -> context().memory().clearDamage());
    }

    private void restore() {
        saved.resetAll();
        context().afterReply(now -> {
            recall();
            context().memory().clearDamage();
        });
    }

    private void recall() {
        address = savedAddress.get();
        line = savedLine.get();
        offset = savedOffset.get();
    }
}
