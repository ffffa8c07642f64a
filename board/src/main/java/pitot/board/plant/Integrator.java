package pitot.board.plant;

import java.util.function.DoubleSupplier;

/**
 * One state, which the {@link Solver} moves through trials of a step. While its rate is no finite number it shows as
 * failed, and afterwards it goes on from where it was.
 */
final class Integrator {
    /** A trial may be wrong by this share of the state's move, plus {@link #SPAN_TOLERANCE} of its span so far. */
    private static final double MOVE_TOLERANCE = 1e-3;

    private static final double SPAN_TOLERANCE = 1e-4;

    /** Rounding alone causes differences of this size in a value near 1. */
    private static final double ROUNDING = 1e-11;

    /** Slopes that bend by less than this share of the steepest belong to a step that is short enough. */
    private static final double SMOOTH = 0.02;

    /** A state that a switch drives to and fro should swing by no more than this share of its range. */
    private static final double CHATTER = 0.02;

    final int slot;
    private final DoubleSupplier rate;
    private final double min;
    private final double max;
    private final double[] slopes = new double[4];
    private double lastGood;
    private double least;
    private double greatest;
    private boolean failed;

    private double value;
    private double coarseValue;

    /** How far a trial's slopes contradict each other. A limit can hide that in the value, but not here. */
    private double instability;

    private double coarseInstability;

    Integrator(int slot, DoubleSupplier rate, double start, double min, double max) {
        this.slot = slot;
        this.rate = rate;
        this.min = min;
        this.max = max;
        restart(start);
    }

    void restart(double start) {
        lastGood = start;
        least = start;
        greatest = start;
        failed = false;
        value = 0;
        instability = 0;
    }

    /** Jumps to a value between two steps. */
    void set(double next) {
        value = next;
        finishStep();
    }

    void beginTrial() {
        coarseValue = value;
        coarseInstability = instability;
        value = lastGood;
        instability = 0;
    }

    /** Where the trial has got to. */
    double value() {
        return value;
    }

    /** Its value after the last step that did not fail. */
    double lastGood() {
        return lastGood;
    }

    double takeSlope(int stage) {
        slopes[stage] = rate.getAsDouble();
        return slopes[stage];
    }

    /** Where one of its slopes leads in this time. */
    double ahead(int stage, double seconds) {
        return limited(value + seconds * slopes[stage]);
    }

    /** Moves the trial on by the four slopes. */
    void advance(double seconds) {
        double next = value + seconds * (slopes[0] + 2 * slopes[1] + 2 * slopes[2] + slopes[3]) / 6;
        value = Double.isFinite(next) ? limited(next) : next;
        double bend = bend();
        instability += bend > steepest() ? seconds * bend / 6 : 0;
    }

    /** Makes the trial fail. */
    void discard() {
        value = Double.NaN;
    }

    /** Takes the trial as the step's result, and returns whether it is good. */
    boolean finishStep() {
        failed = !Double.isFinite(value);
        if (!failed) {
            lastGood = value;
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        return !failed;
    }

    /** Whether it has failed in a way that no shorter step would cure. */
    boolean isLost() {
        return !Double.isFinite(value) && (failed || !Double.isFinite(slopes[0]));
    }

    /** After a trial in one part: whether it should be compared with a finer one. */
    boolean isDoubtful(double seconds, boolean strictly) {
        double bend = bend();
        return !Double.isFinite(value)
                || instability > allowedInstability()
                || (bend > SMOOTH * steepest() && seconds * bend > (strictly ? rounding() : spanTolerance()));
    }

    /** After a trial in one part: the parts that it needs because a switch turns it back at every stage. */
    double partsForChatter(double seconds) {
        double swing = seconds * steepest();
        double range = Double.isFinite(max - min) ? max - min : Math.max(swing, Math.max(-least, greatest));
        return turnsAt(1) && turnsAt(2) && range > 0 ? swing / (CHATTER * range) : 0;
    }

    /** After a trial in one part: whether its equation, and not the step, leads it out of the finite numbers. */
    boolean runsAway() {
        return !turnsAt(1)
                && !turnsAt(2)
                && !turnsAt(3)
                && (Double.isNaN(value) || Math.abs(slopes[3]) > 2 * Math.abs(slopes[0]));
    }

    /** After a trial in one part: how sharply its rate has answered the first move. */
    double stiffness() {
        return Math.abs(slopes[1] - slopes[0]);
    }

    /** Whether the last two trials are stable, and agree. */
    boolean hasConverged() {
        return Double.isFinite(value)
                && Math.abs(value - coarseValue) <= moveTolerance() + spanTolerance()
                && instability + coarseInstability <= allowedInstability();
    }

    /** Whether they would also agree with half as many parts, which have 16 times the error. */
    boolean hasMargin() {
        return 32 * Math.abs(value - coarseValue) <= moveTolerance() && coarseInstability == 0;
    }

    /** It is 0 if the rate changes evenly through the step. */
    private double bend() {
        return Math.abs(slopes[2] - slopes[1]) + Math.abs(slopes[0] - slopes[1] - slopes[2] + slopes[3]);
    }

    private double steepest() {
        return Math.max(
                Math.max(Math.abs(slopes[0]), Math.abs(slopes[1])), Math.max(Math.abs(slopes[2]), Math.abs(slopes[3])));
    }

    private boolean turnsAt(int stage) {
        return slopes[stage - 1] * slopes[stage] < 0;
    }

    private double moveTolerance() {
        return MOVE_TOLERANCE * Math.abs(value - lastGood);
    }

    /** A state that has hardly moved yet has no span to go by, and is taken to have one of 1. */
    private double spanTolerance() {
        return SPAN_TOLERANCE * Math.max(1, greatest - least) + rounding();
    }

    private double allowedInstability() {
        return SPAN_TOLERANCE * (greatest - least) + rounding();
    }

    private double rounding() {
        return ROUNDING * Math.max(1, Math.abs(lastGood));
    }

    private double limited(double unlimited) {
        return unlimited < min ? min : unlimited > max ? max : unlimited;
    }
}
