package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.REAL;
import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.Arrays;
import java.util.function.Supplier;

/** Smooths the flow before any other part uses it, including the totalizers. */
final class Prefilter {
    static final int MAX_SAMPLES = 10;

    private enum Strategy {
        OFF,
        MEDIAN,
        MEAN
    }

    private final History history = new History(MAX_SAMPLES);
    private final double[] sorted = new double[MAX_SAMPLES];
    private final Supplier<Strategy> strategy;
    private final Parameter samples;

    Prefilter(Fields fields) {
        fields.reading(5416, "prefilter-level", WHOLE, () -> 0).note("no longer used");
        strategy = fields.choice(11_002, "prefilter-strategy", Strategy.OFF);
        samples = fields.stored(11_004, "prefilter-value", WHOLE, 3, Limits.whole(0, MAX_SAMPLES))
                .unit("samples");
        fields.reading(11_010, "spare-filter-1", REAL, () -> 0).note("unused");
        fields.reading(11_012, "spare-filter-2", REAL, () -> 0).note("unused");
        fields.onRestart(history::clear);
    }

    /** Takes the sample of one measuring cycle. */
    void add(double flow) {
        history.add(flow);
    }

    void clear() {
        history.clear();
    }

    /** The filtered flow. The latest flow counts only while there is nothing to filter. */
    double apply(double latest) {
        int count = samples.whole();
        if (count < 2 || history.isEmpty()) {
            return latest;
        }
        return switch (strategy.get()) {
            case OFF -> latest;
            case MEDIAN -> median(count);
            case MEAN -> history.mean(count);
        };
    }

    private double median(int count) {
        for (int age = 0; age < count; age++) {
            sorted[age] = history.get(age);
        }
        Arrays.sort(sorted, 0, count);
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
}
