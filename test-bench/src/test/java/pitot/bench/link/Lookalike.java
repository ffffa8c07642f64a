package pitot.bench.link;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import pitot.hal.LineSettings;

/**
 * Searches for a waveform of a frame that gives the very events that a pin has reported, with spikes for those that are
 * left over. Its clock is up to 2% off, and its events are up to 50 us and a sixteenth of a bit late.
 */
record Lookalike(LineSettings line, byte[] frame, List<Long> events) {
    /** Whether there is one with no gap longer than this many characters. */
    boolean existsWithGapsUpTo(double characters) {
        for (int permille = 980; permille <= 1020; permille++) {
            double bitNanos = 1e6 / line.baud() * permille;
            if (new Search(this, bitNanos, characters * line.nanos(1), new HashSet<>()).place(0, 0, 0, 0, 1e18)) {
                return true;
            }
        }
        return false;
    }

    private record Search(Lookalike of, double bitNanos, double gapNanos, Set<List<Number>> tried) {
        /** Places the edges from one bit of one byte on. That byte's true start lies between two times. */
        boolean place(int index, int fromBit, int firstEvent, double from, double to) {
            if (index == of.frame.length) {
                return true;
            }
            if (!tried.add(List.of(index, fromBit, firstEvent, from, to))) {
                return false;
            }
            String levels = DrawnLine.levels(of.line, of.frame[index], null);
            double jitter = 1e9 / of.line.baud() / 16 + 100;
            int bit = levels.indexOf("10", fromBit);
            if (bit < 0) {
                double soonest = from + (levels.length() - 1) * bitNanos - jitter;
                double latest = to + of.line.format().bits() * bitNanos + gapNanos + jitter;
                return place(index + 1, 0, firstEvent, soonest, latest);
            }
            for (int event = firstEvent; event < of.events.size(); event++) {
                double start = of.events.get(event) - bit * bitNanos;
                double low = Math.max(from, start - 50_000 - jitter);
                double high = Math.min(to, start);
                if (low <= high && place(index, bit + 1, event + 1, low, high)) {
                    return true;
                }
            }
            return false;
        }
    }
}
