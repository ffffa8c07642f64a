package pitot.firmware.device.aplisens;

import java.util.function.Function;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.ChainSettings;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Table;
import pitot.firmware.measure.Trim;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.store.Memory;

/** Finds the stored settings that override an option, or that no longer fit the sensor, for the start-up text. */
record StoredConflicts(FactoryOptions factory, Configuration config, Plan plan, Memory memory) {
    void note() {
        noteSetRange();
        noteZero();
        noteTrim();
        noteModbusLink();
        ChainSettings chain = config.chain;
        compare(FactoryOptions.UNIT, config.unit.get(), PressureUnit::symbol);
        compare(FactoryOptions.DAMPING, chain.dampingSeconds().get(), Numbers::show);
        compare(factory.filter, config.filterMillis.get(), Numbers::show);
        compare(factory.transfer, chain.transfer().get(), Words::of);
        compare(FactoryOptions.CUT_OFF, chain.cutOff().get(), fraction -> Numbers.show(100 * fraction));
        compare(FactoryOptions.TABLE, chain.table().get(), Table::toString);
        compare(
                FactoryOptions.USER_RANGE,
                config.userRange.get(),
                range -> Numbers.show(range.lower()) + ".." + Numbers.show(range.upper()));
        compare(FactoryOptions.USER_UNIT, config.userUnit.get(), Words::quote);
        compare(FactoryOptions.ALARMS, config.alarmMode(), Alarms::showMask);
        compare(FactoryOptions.ALARM_LEVEL, config.alarmMode(), Alarms::showLevel);
        compare(FactoryOptions.NAMUR, (config.alarmMode() & Alarms.NAMUR) != 0, Words::onOff);
        compare(FactoryOptions.MODE, config.mode.get(), Words::of);
        compare(FactoryOptions.POLLING_ADDRESS, (long) config.hart.pollingAddress(), String::valueOf);
        compare(FactoryOptions.TAG, config.hart.tag(), tag -> Words.quote(tag.stripTrailing()));
    }

    private <T> void compare(Option<T> option, T inForce, Function<T, String> words) {
        memory.noteOverride(
                option.name(), words.apply(inForce), words.apply(plan.options().get(option)));
    }

    /** In Modbus mode, the start-up text already shows the address and the line settings. */
    private void noteModbusLink() {
        if (config.mode.get() == Mode.HART) {
            memory.noteOverride("address", config.address.get().toString(), Integer.toString(plan.address()));
            memory.noteOverride(
                    "line", config.line.get().toString(), plan.line().toString());
        }
    }

    private void noteSetRange() {
        String name = FactoryOptions.SET_RANGE.name();
        Range range = config.chain.setRange().get();
        if (config.isWithinLimits(range.lower())
                && config.isWithinLimits(range.upper())
                && config.isWideEnough(range.span())) {
            memory.noteOverride(name, config.show(range), config.show(config.factorySetRange));
        } else {
            memory.noteMisfit(name, config.show(range), sensorRange());
        }
    }

    private void noteZero() {
        double zero = config.chain.zero().get();
        if (zero == 0) {
            return;
        }
        if (config.variant == ModelTraits.Variant.ABSOLUTE) {
            memory.noteMisfit("zero", config.show(zero), "an absolute sensor cannot be zeroed");
        } else if (Math.abs(zero) > config.maxShift()
                || !config.zeroedRange.get().equals(config.sensorRange)) {
            memory.noteMisfit("zero", config.show(zero), sensorRange());
        }
    }

    private void noteTrim() {
        Trim trim = config.chain.trim().get();
        // A point is stored with the zero added, so it may lie a little outside the sensor's limits.
        Range points = config.sensorRange.widenedBy(config.maxShift() / config.sensorRange.span());
        boolean fits = config.trimmedRange.get().equals(config.sensorRange)
                && points.contains(trim.reference().lower())
                && points.contains(trim.reference().upper());
        if (config.chain.trim().isStored() && !fits) {
            memory.noteMisfit("calibration", config.show(trim.reference()), sensorRange());
        }
    }

    private String sensorRange() {
        return "the sensor's range is now " + config.show(config.sensorRange);
    }
}
