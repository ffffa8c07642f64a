package pitot.firmware.device.aplisens;

import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Wiring;
import pitot.firmware.measure.LoopCurrent;
import pitot.firmware.measure.MeasuringChain;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Sampler;
import pitot.hal.AnalogOut;

/** What a transmitter measures, what it finds wrong, and the current that it drives. A reset starts a new one. */
final class Measurement {
    private static final int PRIMARY_OUT_OF_LIMITS = 1 << 5;
    private static final int OTHERS_OUT_OF_LIMITS = 1 << 6;

    private final Context context;
    private final Configuration configuration;
    private final MeasuringChain chain;
    private final Sampler temperature;
    private final Sampler cpuTemperature;
    private final AnalogOut loop;
    private final Range converterLimits;

    Measurement(Design design, Configuration configuration, Context context, long nowNanos) {
        this.context = context;
        this.configuration = configuration;
        Wiring wiring = context.wiring();
        long cycleNanos = configuration.cycleNanos;
        chain = new MeasuringChain(
                wiring.input(Order.PRESSURE), configuration.sensorRange, cycleNanos, configuration.chain, nowNanos);
        temperature = new Sampler(wiring.input(Order.TEMPERATURE), cycleNanos, nowNanos);
        cpuTemperature = new Sampler(wiring.input(Order.CPU_TEMPERATURE), cycleNanos, nowNanos);
        loop = wiring.output(Order.LOOP);
        converterLimits =
                configuration.sensorRange.widenedBy(MeasuringChain.PROCESSING_MARGIN_SPANS + design.saturationSpans());
    }

    long poll(long nowNanos) {
        temperature.poll(nowNanos);
        cpuTemperature.poll(nowNanos);
        long dueNanos = chain.poll(nowNanos);
        loop.write(milliamperes());
        return dueNanos;
    }

    MeasuringChain chain() {
        return chain;
    }

    /** In the selected unit. */
    double pressure() {
        return configuration.inUnit(chain.value());
    }

    double percent() {
        return 100 * chain.output();
    }

    double temperature() {
        return temperature.value();
    }

    double cpuTemperature() {
        return cpuTemperature.value();
    }

    /** The status register (8.3.4.23). */
    int status() {
        Range limits = configuration.workTemperature;
        boolean temperaturesFit = limits.contains(temperature()) && limits.contains(cpuTemperature());
        return (chain.isOutOfLimits() ? PRIMARY_OUT_OF_LIMITS : 0) | (temperaturesFit ? 0 : OTHERS_OUT_OF_LIMITS);
    }

    /** The first fault that is present and that the alarm mask enables, or null. */
    @Nullable
    Fault alarm() {
        for (int bit = 0; bit < Alarms.FAULTS.size(); bit++) {
            Fault fault = Alarms.FAULTS.get(bit);
            if ((configuration.alarmMode.get() & (1 << bit)) != 0 && (context.has(fault) || readingsShow(fault))) {
                return fault;
            }
        }
        return null;
    }

    private boolean readingsShow(Fault fault) {
        Sampler pressure = chain.sensor();
        return switch (fault) {
            case ADC -> !pressure.hasFailed() && !converterLimits.contains(pressure.sample());
            case SENSOR -> pressure.hasFailed() || temperature.hasFailed() || cpuTemperature.hasFailed();
            case MEMORY, OSCILLATOR -> false;
        };
    }

    private double milliamperes() {
        int mode = configuration.alarmMode.get();
        if (alarm() != null) {
            return (mode & Alarms.LOW_ALARM) == 0 ? LoopCurrent.HIGH_ALARM : LoopCurrent.LOW_ALARM;
        }
        return LoopCurrent.milliamperes(
                chain.output(), (mode & Alarms.NAMUR) == 0 ? LoopCurrent.NORMAL : LoopCurrent.NAMUR);
    }
}
