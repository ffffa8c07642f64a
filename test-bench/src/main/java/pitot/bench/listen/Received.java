package pitot.bench.listen;

import java.util.Set;

/**
 * One character, and when it was on the line.
 *
 * @param doubtNanos how far off its times may be
 */
record Received(byte value, Set<Defect> defects, long startNanos, long endNanos, long doubtNanos) {}
