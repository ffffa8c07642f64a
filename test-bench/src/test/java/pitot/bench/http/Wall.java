package pitot.bench.http;

import java.util.List;
import java.util.stream.IntStream;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Personality;
import pitot.firmware.modbus.ExceptionCode;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/** A made-up instrument with a register at every address. Each reads its address, but 1 refuses and 2 throws. */
final class Wall implements Personality {
    private static final LineSettings LINE = LineSettings.parse("9600-8E1");
    private static final Model MODEL = new Model(
            "wall",
            "Every register",
            new Model.Wire(1, 247, LINE, List.of(9600), List.of(LINE.format())),
            List.of(),
            List.of(),
            List.of(),
            Panel.NONE);

    @Override
    public Model model() {
        return MODEL;
    }

    @Override
    public Instrument create(Context context) {
        RegisterMap map = RegisterMap.ofRegisters("Registers");
        IntStream.range(0, 65_536).forEach(address -> map.uint16(address, "r" + address, () -> read(address)));
        return new Device(context.plan().address(), LINE, new FunctionTable(), List.of(map));
    }

    private static double read(int address) {
        return switch (address) {
            case 1 -> throw ExceptionCode.DEVICE_BUSY.because("not now");
            case 2 -> throw new ArithmeticException("a bug");
            default -> address;
        };
    }

    private record Device(int address, LineSettings line, FunctionTable functions, List<RegisterMap> maps)
            implements Instrument {
        @Override
        public long poll(long nowNanos) {
            return Timing.NEVER;
        }
    }
}
