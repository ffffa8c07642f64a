package pitot.firmware.device.aplisens;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Scaling;

/** The 36 holding registers (8.3.3). */
final class Registers {
    private static final long MAKER_AND_TYPE = (long) (HartCommands.MANUFACTURER << 8 | HartCommands.DEVICE_TYPE) << 24;
    private static final String UNIT = "selected unit";

    private Registers() {}

    static RegisterMap of(PressureTransmitter device) {
        Configuration config = device.configuration;
        DoubleSupplier percent = () -> device.measurement().percent();
        DoubleSupplier pressure = () -> device.measurement().pressure();
        DoubleSupplier temperature = () -> device.measurement().temperature();
        DoubleSupplier cpuTemperature = () -> device.measurement().cpuTemperature();
        Supplier<Scaling> inUnit = () -> Scaling.of(1, config.unit.get().symbol());
        String pressureInput = FactoryOptions.PRESSURE.name();
        String temperatureInput = FactoryOptions.TEMPERATURE.name();
        String cpuInput = FactoryOptions.CPU_TEMPERATURE.name();

        RegisterMap map = RegisterMap.ofRegisters("Holding registers");
        map.float32(0x00, "percent", percent)
                .unit("%")
                .measures(pressureInput)
                .note("of the set range, through the transfer function");
        map.float32(0x02, "pressure", pressure).unit(UNIT).scaled(inUnit).measures(pressureInput);
        map.float32(0x04, "pressure-2", () -> 0).note("always 0");
        map.float32(0x06, "temperature", temperature).unit("C").measures(temperatureInput);
        map.float32(0x08, "cpu-temperature", cpuTemperature).unit("C").measures(cpuInput);
        map.float32(0x0A, "temperature-2", () -> 0).note("always 0");
        if (device.traits.has(ModelTraits.Feature.USER_VALUE)) {
            map.float32(0x0C, "user-value", () -> device.measurement().userValue())
                    .measures(pressureInput)
                    .note("the percentage, on the user's scale");
            map.float32(0x0E, "loop-current", () -> device.loop().milliamperes())
                    .unit("mA")
                    .measures(pressureInput);
        } else {
            map.reserved(0x0C, 0x0F);
        }
        map.int16(0x10, "percent-x100", hundredths(percent))
                .unit("0.01 %")
                .scaled(() -> Scaling.of(0.01, "%"))
                .measures(pressureInput);
        map.int16(0x11, "pressure-x100", hundredths(pressure))
                .unit("0.01 " + UNIT)
                .scaled(() -> Scaling.of(0.01, config.unit.get().symbol()))
                .measures(pressureInput);
        map.int16(0x12, "pressure-2-x100", () -> 0).note("always 0");
        map.int16(0x13, "temperature-x100", hundredths(temperature))
                .unit("0.01 C")
                .scaled(() -> Scaling.of(0.01, "C"))
                .measures(temperatureInput);
        map.int16(0x14, "cpu-temperature-x100", hundredths(cpuTemperature))
                .unit("0.01 C")
                .scaled(() -> Scaling.of(0.01, "C"))
                .measures(cpuInput);
        map.int16(0x15, "temperature-2-x100", () -> 0).note("always 0");
        declareSettings(map, device, inUnit);
        map.window(0x0100, 2);
        map.window(0x9C41, 1);
        return map;
    }

    private static void declareSettings(RegisterMap map, PressureTransmitter device, Supplier<Scaling> inUnit) {
        Configuration config = device.configuration;
        map.uint16(0x16, "unit", () -> config.unit.get().code()).note("the selected unit's code; kPa is 12");
        map.reserved(0x17, 0x17);
        map.float32(0x18, "upper-sensor-limit", () -> config.inUnit(config.sensorRange.upper()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(0x1A, "lower-sensor-limit", () -> config.inUnit(config.sensorRange.lower()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(0x1C, "damping", config.chain.dampingSeconds()::get).unit("s");
        map.uint16(0x1E, "reply-delay", device::replyDelayMillis).unit("ms");
        map.uint16(0x1F, "address", device::address);
        map.add(0x20, "identity", Encodings.bytes(6), () -> (double) (MAKER_AND_TYPE | config.serial))
                .note("00 BC 7D, then the serial number");
        map.add(0x23, "status", Encodings.bytes(2), () -> device.measurement().status())
                .note("out of limits: bit 5 pressure, bit 6 a temperature");
    }

    private static DoubleSupplier hundredths(DoubleSupplier value) {
        return () -> 100 * value.getAsDouble();
    }
}
