package pitot.firmware.measure;

/** A first-order filter: it covers 63.2% of a step in one time constant, at any sampling rate. */
public final class Damping {
    private double value = Double.NaN;

    /** Takes a sample that has held for some time. The first sample is taken as it is. */
    public void update(double sample, double elapsedSeconds, double timeConstantSeconds) {
        if (Double.isNaN(value) || timeConstantSeconds <= 0) {
            value = sample;
        } else {
            // StrictMath gives the same bits on every processor.
            value += (sample - value) * -StrictMath.expm1(-elapsedSeconds / timeConstantSeconds);
        }
    }

    /** Forgets all samples, so that the next is the first. */
    public void clear() {
        value = Double.NaN;
    }

    /** The damped value, or NaN before the first sample. */
    public double value() {
        return value;
    }
}
