package pitot.firmware.device.genericpt;

import java.util.List;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Options;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Numbers;

/**
 * The factory's calibration: how a pressure becomes the whole number in the value register.
 *
 * @param range in pascals
 */
record Scale(Unit unit, int decimals, Range range) {
    private enum Variant {
        PRESSURE,
        LEVEL
    }

    /** The units by their codes. Codes 19 to 23 are for probes that measure something else. */
    private static final List<Unit> UNITS = List.of(
            PressureUnit.MPA,
            PressureUnit.KPA,
            PressureUnit.PA,
            PressureUnit.BAR,
            PressureUnit.MBAR,
            PressureUnit.KG_CM2,
            PressureUnit.PSI,
            Unit.of("mH2O", Quantity.METRE.toBase(1)),
            Unit.of("mmH2O", Quantity.MILLIMETRE.toBase(1)),
            Unit.of("inH2O", PressureUnit.IN_H2O_4.toBase(1)),
            Unit.of("ftH2O", PressureUnit.IN_H2O_4.toBase(12)),
            Unit.of("mHg", PressureUnit.MM_HG.toBase(1000)),
            PressureUnit.MM_HG,
            PressureUnit.IN_HG,
            PressureUnit.ATM,
            PressureUnit.TORR,
            Quantity.METRE,
            Quantity.CENTIMETRE,
            Quantity.MILLIMETRE);

    private static final Option<Variant> VARIANT =
            Option.choice("variant", "0-500 kPa, or 0-500 cm of water", List.of(Variant.values()));
    private static final Option<Unit> UNIT = Option.choice(
            "unit", "", "the unit, in the order of codes 0 to 18; the variant's by default", UNITS, Unit::symbol);
    private static final Option<Long> DECIMALS =
            Option.whole("decimals", "1", "the decimal places in a value, 0 to 4", 0, 4);
    private static final Option<String> RANGE = new Option<>(
            "range",
            "",
            "the measuring range, in the probe's unit or with one; the variant's by default",
            text -> text);

    static final List<Option<?>> OPTIONS = List.of(VARIANT, UNIT, DECIMALS, RANGE);

    static Scale of(Options options) {
        Unit usual = options.get(VARIANT) == Variant.LEVEL ? Quantity.CENTIMETRE : PressureUnit.KPA;
        Unit unit = options.has(UNIT) ? options.get(UNIT) : usual;
        Range range = options.has(RANGE)
                ? options.get(
                        RANGE,
                        text -> Quantity.PRESSURE
                                .withBareUnit(unit)
                                .parseRange(text)
                                .rising())
                : new Range(0, usual.toBase(500));
        Scale scale = new Scale(unit, options.get(DECIMALS).intValue(), range);
        if (scale.counts(range.lower()) < Short.MIN_VALUE - 0.5
                || scale.counts(range.upper()) >= Short.MAX_VALUE + 0.5) {
            throw new ConfigurationException(options.instrument() + " cannot hold a range of "
                    + Numbers.show(unit.fromBase(range.lower())) + " to " + Numbers.show(unit.fromBase(range.upper()))
                    + " " + unit.symbol()
                    + " with decimals=" + scale.decimals()
                    + " in 16 bits; give fewer decimals, a larger unit or a smaller range");
        }
        return scale;
    }

    int unitCode() {
        return UNITS.indexOf(unit);
    }

    /** A pressure in steps of the last decimal place, not yet rounded. */
    double counts(double pascals) {
        return unit.fromBase(pascals) * countsPerUnit();
    }

    double countsPerUnit() {
        return Math.pow(10, decimals);
    }
}
