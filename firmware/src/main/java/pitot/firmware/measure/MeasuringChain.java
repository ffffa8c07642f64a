package pitot.firmware.measure;

import pitot.hal.AnalogIn;

/**
 * A smart transmitter's path from sensor to output: sampling, damping, trim, zero, processing limits, set range and
 * transfer function. The trim and the zero are straight lines, so damping before them reads the same as damping after
 * them, and lets a calibration show at once.
 */
public final class MeasuringChain {
    /** How far past the sensor's range the processing limits lie. */
    public static final double PROCESSING_MARGIN_SPANS = 0.5;

    private static final double CUT_OFF_HYSTERESIS = 0.001;

    private final Sampler sampler;
    private final ChainSettings settings;
    private final Range processingLimits;
    private boolean aboveCutOff;

    /** Samples the sensor at this period, beginning at once. */
    public MeasuringChain(AnalogIn sensor, Range sensorRange, long periodNanos, ChainSettings settings, long nowNanos) {
        this.sampler = new Sampler(sensor, periodNanos, settings.dampingSeconds()::get, nowNanos);
        this.settings = settings;
        this.processingLimits = sensorRange.widenedBy(PROCESSING_MARGIN_SPANS);
    }

    /** Does what is due, and returns when to call again. */
    public long poll(long nowNanos) {
        long dueNanos = sampler.poll(nowNanos);
        aboveCutOff = isAboveCutOff(fractionOfRange());
        return dueNanos;
    }

    public Sampler sensor() {
        return sampler;
    }

    /** The value after the trim, before the zero is taken off. */
    public double trimmed() {
        return settings.trim().get().apply(sampler.value());
    }

    /** The process value. Past the processing limits it stays at them. */
    public double value() {
        return processingLimits.clamp(zeroed());
    }

    /** Whether the process value is being held at a processing limit. */
    public boolean isOutOfLimits() {
        return !processingLimits.contains(zeroed());
    }

    /** The output as a fraction: 0 at the start of the set range and 1 at its end, through the transfer function. */
    public double output() {
        double x = fractionOfRange();
        return settings.transfer()
                .get()
                .apply(x, isAboveCutOff(x), settings.table().get());
    }

    private double zeroed() {
        return trimmed() - settings.zero().get();
    }

    private double fractionOfRange() {
        return settings.setRange().get().fraction(value());
    }

    private boolean isAboveCutOff(double x) {
        return x >= Math.max(0, settings.cutOff().get() - (aboveCutOff ? CUT_OFF_HYSTERESIS : 0));
    }
}
