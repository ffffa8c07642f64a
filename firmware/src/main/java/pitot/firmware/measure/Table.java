package pitot.firmware.measure;

import java.util.StringJoiner;

/** A curve of straight pieces, in fractions of a range. Past its ends it holds their values. */
public final class Table {
    private static final int MAX_POINTS = 32;
    private static final double LIMIT_PERCENT = 200;

    /** The percentages as they were given: x, y, x, y and so on. */
    private final double[] points;

    private Table(double[] points) {
        this.points = points;
    }

    /** Reads points in percent, as in {@code 0:0,50:20,100:100}. */
    public static Table parse(String text) {
        String[] pairs = text.split(",", MAX_POINTS + 1);
        if (pairs.length < 2 || pairs.length > MAX_POINTS) {
            throw malformed();
        }
        double[] points = new double[2 * pairs.length];
        for (int index = 0; index < points.length; index += 2) {
            String[] pair = pairs[index / 2].split(":", -1);
            if (pair.length != 2) {
                throw malformed();
            }
            points[index] = percent(pair[0]);
            points[index + 1] = percent(pair[1]);
            if (index > 0 && points[index] <= points[index - 2]) {
                throw malformed();
            }
        }
        return new Table(points);
    }

    /** The output for an input, both as fractions. Past the first and the last point it stays level. */
    public double apply(double fraction) {
        double x = Math.max(points[0], Math.min(points[points.length - 2], 100 * fraction));
        int right = 2;
        while (points[right] < x) {
            right += 2;
        }
        double along = (x - points[right - 2]) / (points[right] - points[right - 2]);
        return (points[right - 1] + along * (points[right + 1] - points[right - 1])) / 100;
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",");
        for (int index = 0; index < points.length; index += 2) {
            text.add(points[index] + ":" + points[index + 1]);
        }
        return text.toString();
    }

    private static double percent(String text) {
        try {
            double percent = Double.parseDouble(text);
            if (Math.abs(percent) <= LIMIT_PERCENT) {
                return percent;
            }
        } catch (NumberFormatException notANumber) {
            throw malformed();
        }
        throw malformed();
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("write 2 to " + MAX_POINTS
                + " points in:out, in percent from -200 to 200 and with rising inputs, as in 0:0,50:20,100:100");
    }
}
