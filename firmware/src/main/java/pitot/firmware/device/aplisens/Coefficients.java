package pitot.firmware.device.aplisens;

import static pitot.firmware.modbus.Counters.Counter.BROADCASTS;
import static pitot.firmware.modbus.Counters.Counter.BUS_ERRORS;
import static pitot.firmware.modbus.Counters.Counter.CRC_ERRORS;
import static pitot.firmware.modbus.Counters.Counter.EXCEPTIONS;

import java.util.Optional;
import java.util.function.Supplier;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Range;
import pitot.firmware.modbus.Counters;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Scaling;
import pitot.firmware.store.Setting;

/** The four-byte coefficients of functions 0x64 and 0x65 (8.3.2.1 and 8.3.2.2). */
final class Coefficients {
    private static final Encoding BYTES = Encodings.bytes(4);
    private static final String UNIT = "selected unit";

    private Coefficients() {}

    static RegisterMap of(PressureTransmitter device) {
        Configuration config = device.configuration;
        Setting<Double> damping = config.chain.dampingSeconds();
        Setting<Range> setRange = config.chain.setRange();
        Supplier<Scaling> inUnit = () -> Scaling.of(1, config.unit.get().symbol());

        RegisterMap map = RegisterMap.ofItems("Coefficients");
        map.float32(0x00, "damping", damping::get)
                .unit("s")
                .accepting("0 or more", seconds -> seconds >= 0 && Double.isFinite(seconds))
                .onWrite(seconds -> config.change(damping, seconds));
        map.float32(0x01, "upper-sensor-limit", () -> config.inUnit(config.sensorRange.upper()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(0x02, "lower-sensor-limit", () -> config.inUnit(config.sensorRange.lower()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(0x03, "minimum-span", () -> config.inUnit(config.minimumSpan()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(
                        0x04,
                        "upper-range-value",
                        () -> config.inUnit(setRange.get().upper()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(
                        0x05,
                        "lower-range-value",
                        () -> config.inUnit(setRange.get().lower()))
                .unit(UNIT)
                .scaled(inUnit);
        map.float32(0x06, "max-temperature", config.workTemperature::upper).unit("C");
        map.float32(0x07, "min-temperature", config.workTemperature::lower).unit("C");
        declareBytes(map, device);
        return map;
    }

    private static void declareBytes(RegisterMap map, PressureTransmitter device) {
        Configuration config = device.configuration;
        Counters counters = device.context().counters();
        map.add(0x80, "modes", BYTES, () -> modes(device.traits, config))
                .note("filter, alarm mode, transfer function, unit")
                .accepting(
                        "a unit's code in the last byte", bytes -> unitIn(bytes).isPresent())
                .onWrite(bytes -> config.change(config.unit, unitIn(bytes).orElseThrow()));
        map.add(
                        0x81,
                        "link",
                        BYTES,
                        () -> pair(
                                device.address() << 8, device.traits.rsModes().encode(device.line()) << 8))
                .note("address, RS_mode_1, RS_mode_2, 0");
        map.add(0x82, "write-protection", BYTES, () -> config.writeProtected.get() ? 1 : 0)
                .note("1 when on");
        if (device.traits.has(ModelTraits.Feature.PANEL)) {
            map.add(0x83, "panel", BYTES, config.panel::bytes)
                    .note("keys disabled, LCD installed, variables shown, decimal point")
                    .accepting("0-1, 0-1, 0-7 and 1-6", bytes -> PanelSettings.isValid((long) bytes))
                    .onWrite(bytes -> config.panel.write((int) bytes, config));
        } else {
            map.add(0x83, "unused", BYTES, () -> 0).note("always 0");
        }
        map.add(0x88, "counters-1", BYTES, () -> pair(counters.get(BUS_ERRORS), counters.get(EXCEPTIONS)))
                .note("bus errors, exceptions; 16 bits each");
        map.add(0x89, "counters-2", BYTES, () -> pair(counters.get(BROADCASTS), counters.get(CRC_ERRORS)))
                .note("broadcasts, CRC errors; 16 bits each");
    }

    private static double modes(ModelTraits traits, Configuration config) {
        int filter = traits.filterMillis().indexOf(config.filterMillis.get());
        int transfer = config.chain.transfer().get().code();
        return pair(
                filter << 8 | config.alarmMode(),
                transfer << 8 | config.unit.get().code());
    }

    private static double pair(int high, int low) {
        return 65_536.0 * high + low;
    }

    private static Optional<PressureUnit> unitIn(double bytes) {
        return PressureUnit.ofCode((int) (bytes % 256));
    }
}
