package pitot.firmware.measure;

/**
 * A two-point calibration: the straight line that takes what the sensor reads at two points to what it should.
 *
 * @param sensed what the untrimmed sensor reads at the lower and the upper point
 * @param reference the true values there
 */
public record Trim(Range sensed, Range reference) {
    /** The trim that changes nothing, with its points at the ends of a range. */
    public static Trim none(Range points) {
        return new Trim(points, points);
    }

    /** Reads the form that {@link #toString} writes. */
    public static Trim parse(String text) {
        int split = text.indexOf(' ');
        return new Trim(Range.parse(text.substring(0, Math.max(split, 0))), Range.parse(text.substring(split + 1)));
    }

    /** Moves the lower point, and leaves the upper one reading as it did. */
    public Trim withLower(double sensedValue, double referenceValue) {
        return new Trim(new Range(sensedValue, sensed.upper()), new Range(referenceValue, reference.upper()));
    }

    /** Moves the upper point, and leaves the lower one reading as it did. */
    public Trim withUpper(double sensedValue, double referenceValue) {
        return new Trim(new Range(sensed.lower(), sensedValue), new Range(reference.lower(), referenceValue));
    }

    /** The true value for what the untrimmed sensor reads. */
    public double apply(double value) {
        // Written as a correction, so that no trim gives back the very same number.
        double lowerError = reference.lower() - sensed.lower();
        double upperError = reference.upper() - sensed.upper();
        return value + lowerError + (upperError - lowerError) * sensed.fraction(value);
    }

    @Override
    public String toString() {
        return sensed + " " + reference;
    }
}
