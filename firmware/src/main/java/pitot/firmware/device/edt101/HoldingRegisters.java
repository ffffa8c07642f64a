package pitot.firmware.device.edt101;

import static pitot.firmware.device.edt101.DataType.FLOAT;
import static pitot.firmware.device.edt101.DataType.UCHAR;
import static pitot.firmware.modbus.Encodings.UINT16;
import static pitot.firmware.modbus.Encodings.UINT32;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import pitot.firmware.measure.Range;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Scaling;

/** The 167 holding registers (section 4.3.1), by the manual's numbers, and the RAM behind them. */
final class HoldingRegisters {
    /** The number of the register at address 0. */
    static final int FIRST = 40_001;

    static final int USER_SECTION = 40_062;
    static final int PASSWORD = 40_067;
    static final int MAX_SAMPLES = 80;

    private static final int COEFFICIENTS = 17;
    private static final Encoding HEX16 = Encodings.bytes(2);
    private static final Encoding HEX32 = Encodings.bytes(4);
    private static final Scaling CELSIUS =
            new Scaling(FactoryData.OPERATION_RANGE.span() / 0xFFFF, FactoryData.OPERATION_RANGE.lower(), "C");

    final Cell offsetTrim = new Cell("offset-trim", FLOAT);
    final Cell spanTrim = new Cell("span-trim", FLOAT, 1);
    final Cell address;
    final Cell groups = new Cell("groups", UCHAR);
    final Cell defaultMode;
    final Cell password = new Cell("password", UINT32);
    final Cell primaryReadout = new Cell("primary-readout", FLOAT);
    final Cell auxiliaryReadout = new Cell("auxiliary-readout", FLOAT);
    final Cell temperature = new Cell("temperature", UINT16);
    final Cell delay = new Cell("delay", UINT16);
    final Cell period = new Cell("period", UINT16);
    final Cell sampleCount = new Cell("samples", UINT16);
    final List<Cell> samples = IntStream.rangeClosed(1, MAX_SAMPLES)
            .mapToObj(number -> new Cell("sample-" + number, UINT16))
            .toList();

    private final RegisterMap map = RegisterMap.ofRegisters("Registers");
    private final List<Cell> configuration = new ArrayList<>();
    private final List<Cell> variables = new ArrayList<>();

    HoldingRegisters(FactoryData factory, DoubleSupplier status) {
        address = new Cell("address", UCHAR, factory.address());
        defaultMode = new Cell("default-mode", UCHAR, factory.defaultMode().code);
        declareFactorySection(factory);
        declareConfiguration();
        declareVariables(status);
    }

    RegisterMap map() {
        return map;
    }

    /** The cells that the EEPROM has a copy of. */
    List<Cell> configuration() {
        return configuration;
    }

    /** Clears the other cells, as a loss of power does. */
    void clearVariables() {
        variables.forEach(cell -> cell.set(0));
    }

    private void declareFactorySection(FactoryData factory) {
        constant(40_001, "hardware-revision", HEX16, 0x0100);
        constant(40_002, "software-revision", HEX16, 0x030B).note("3.11");
        constant(40_003, "serial", HEX32, (double) factory.serial());
        constant(40_005, "sensor-type", HEX16, 0x10).note("0x10, temperature");
        map.reserved(40_006 - FIRST, 40_006 - FIRST);
        constant(40_007, "units", HEX16, 0x20).note("0x20, degrees C");
        limits(40_008, "operation", FactoryData.OPERATION_RANGE);
        limits(40_012, "measurement", factory.measurementRange());
        map.reserved(40_016 - FIRST, 40_016 - FIRST);
        constant(40_017, "primary-offset-gain", HEX16, 0x0001);
        constant(40_018, "auxiliary-offset-gain", HEX16, 0x0001);
        for (int number = 1; number <= COEFFICIENTS; number++) {
            constant(40_017 + 2 * number, "coefficient-" + number, FLOAT, Sensor.coefficient(number));
        }
        constant(40_053, "coefficient-format", UINT16, 0);
        map.reserved(40_054 - FIRST, 40_054 - FIRST);
    }

    private void declareConfiguration() {
        cell(40_055, offsetTrim).unit("C").note("the service section starts here");
        cell(40_057, spanTrim);
        spare(40_059, 40_061, "unused");
        cell(40_062, address).within(1, Edt101.MAX_ADDRESS).note("the user section starts here");
        cell(40_063, groups).note("bit n is group n");
        cell(40_064, defaultMode).within(0, 1).note("standby, continuous");
        spare(40_065, 40_066, "internal");
    }

    private void declareVariables(DoubleSupplier status) {
        cell(40_067, password).note("from here on, nothing is protected or stored");
        spare(40_069, 40_071, "unused");
        cell(40_072, primaryReadout).unit("ADC counts").measures(Edt101.TEMPERATURE.name());
        cell(40_074, auxiliaryReadout).unit("ADC counts");
        spare(40_076, 40_081, "unused");
        cell(40_082, temperature)
                .scaled(() -> CELSIUS)
                .measures(Edt101.TEMPERATURE.name())
                .note("0 is -50 C and 65535 is 100 C");
        map.add(40_083 - FIRST, "status", HEX16, status).onWrite(ignored -> {}).note("a write has no effect");
        spare(40_084, 40_084, "unused");
        cell(40_085, delay).note("a copy from function 0x46");
        cell(40_086, period)
                .unit("1/128 s")
                .scaled(() -> Scaling.of(1.0 / 128, "s"))
                .note("a copy from function 0x46");
        cell(40_087, sampleCount).onWrite(count -> sampleCount.set(Math.min(count, MAX_SAMPLES)));
        for (int index = 0; index < MAX_SAMPLES; index++) {
            cell(40_088 + index, samples.get(index)).scaled(() -> CELSIUS);
        }
    }

    private Register constant(int number, String name, Encoding encoding, double value) {
        return map.add(number - FIRST, name, encoding, () -> value);
    }

    private void limits(int number, String name, Range range) {
        constant(number, name + "-lower", FLOAT, range.lower()).unit("C");
        constant(number + 2, name + "-upper", FLOAT, range.upper()).unit("C");
    }

    private void spare(int first, int last, String name) {
        for (int number = first; number <= last; number++) {
            cell(number, new Cell(name + "-" + number, UINT16));
        }
    }

    private Register cell(int number, Cell cell) {
        (number < PASSWORD ? configuration : variables).add(cell);
        return map.add(number - FIRST, cell.name(), cell.encoding(), cell::get).onWrite(cell::set);
    }
}
