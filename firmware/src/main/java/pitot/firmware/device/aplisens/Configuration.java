package pitot.firmware.device.aplisens;

import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Options;
import pitot.firmware.measure.ChainSettings;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Table;
import pitot.firmware.measure.Trim;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;
import pitot.hal.LineSettings;

/** A transmitter's settings: those fixed at the factory, and those in its flash memory. Pressures are in pascals. */
final class Configuration {
    private static final double MINIMUM_SPAN_FRACTION = 0.1;
    /** Leaves room for the rounding of a pressure that was given in another unit. */
    private static final double ROUNDING_FRACTION = 1e-7;

    final Range sensorRange;
    final Range workTemperature;
    final Order.Reference reference;
    final long serial;
    final int filterCode;
    final long cycleNanos;

    final Setting<Integer> address;
    final Setting<LineSettings> line;
    final Setting<PressureUnit> unit;
    final Setting<Integer> alarmMode;
    final Setting<Boolean> writeProtected;
    final ChainSettings chain;

    Configuration(Order order, Context context) {
        Options options = context.options();
        sensorRange = options.get(Order.RANGE);
        workTemperature = options.get(Order.WORK_TEMPERATURE);
        reference = options.get(Order.REFERENCE);
        serial = options.has(Order.SERIAL)
                ? options.get(Order.SERIAL)
                : context.plan().index() + 1;
        filterCode = order.design.filterMillis().indexOf(options.get(order.filter));
        cycleNanos = Math.round(options.get(order.filter) * 1e6);
        Range setRange = options.has(Order.SET_RANGE) ? options.get(Order.SET_RANGE, this::checked) : sensorRange;
        int alarms = options.get(Order.ALARMS)
                | options.get(Order.ALARM_LEVEL)
                | (options.get(Order.NAMUR) ? Alarms.NAMUR : 0);

        Settings flash = context.memory().settings();
        address = flash.integer("address", context.plan().address());
        line = flash.add("line", context.plan().line(), LineSettings::parse);
        unit = flash.choice("unit", options.get(Order.UNIT));
        alarmMode = flash.integer("alarm-mode", alarms);
        writeProtected = flash.flag("write-protected", false);
        chain = new ChainSettings(
                flash.add("trim", Trim.none(sensorRange), Trim::parse),
                flash.number("zero", 0),
                flash.number("damping", options.get(Order.DAMPING)),
                flash.add("set-range", setRange, Range::parse),
                flash.choice("transfer", options.get(order.transfer)),
                flash.number("cut-off", options.get(Order.CUT_OFF)),
                flash.add("table", options.get(Order.TABLE), Table::parse));
    }

    double minimumSpan() {
        return MINIMUM_SPAN_FRACTION * sensorRange.span();
    }

    /** A pressure in the selected unit. */
    double inUnit(double pascals) {
        return unit.get().fromBase(pascals);
    }

    /** A set range lies within the sensor's limits, and has at least the minimum span (8.5). */
    private Range checked(Range setRange) {
        Range limits = sensorRange.widenedBy(ROUNDING_FRACTION);
        if (!limits.contains(setRange.lower()) || !limits.contains(setRange.upper())) {
            throw new IllegalArgumentException("keep it within the sensor's range, or give a wider one with range=");
        }
        if (setRange.span() < minimumSpan() * (1 - ROUNDING_FRACTION)) {
            throw new IllegalArgumentException("make it span at least a tenth of the sensor's range");
        }
        return setRange;
    }
}
