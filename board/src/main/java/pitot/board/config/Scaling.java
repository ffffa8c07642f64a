package pitot.board.config;

import pitot.firmware.measure.Range;

/**
 * A straight line through two points, which goes on beyond them.
 *
 * @param valid the readings that a working sensor gives
 */
public record Scaling(Range from, Range to, Range valid) {
    public static final Scaling NONE = new Scaling(new Range(0, 1), new Range(0, 1), Range.UNLIMITED);

    public double apply(double value) {
        return to.at(from.fraction(value));
    }
}
