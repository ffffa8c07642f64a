package pitot.benchmark;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Measured times, in microseconds. Every one is kept, so percentiles are exact. */
final class Times {
    static final Times NONE = of(DoubleStream.empty());

    private final double[] sorted;

    private Times(double[] sorted) {
        this.sorted = sorted;
    }

    static Times of(DoubleStream micros) {
        return new Times(micros.sorted().toArray());
    }

    Times plus(Times others) {
        return of(DoubleStream.concat(Arrays.stream(sorted), Arrays.stream(others.sorted)));
    }

    int count() {
        return sorted.length;
    }

    int countBelow(double micros) {
        return (int) Arrays.stream(sorted).filter(time -> time < micros).count();
    }

    /** By nearest rank: the least time that this percentage of them do not exceed. */
    double percentile(int percent) {
        return sorted[Math.max(0, (percent * sorted.length + 99) / 100 - 1)];
    }

    /** One of these percentiles, divided by the same one of the others. */
    double against(Times others, int percent) {
        return percentile(percent) / others.percentile(percent);
    }
}
