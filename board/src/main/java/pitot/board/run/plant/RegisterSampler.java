package pitot.board.run.plant;

import java.util.List;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Timing;

/**
 * Samples what the plant reads of a bus: registers, and the times of requests. It runs on the bus's thread, and
 * allocates nothing.
 */
public final class RegisterSampler {
    /** The port is read again after so many registers, so that a request never waits for a long round. */
    private static final int BATCH = 16;

    private final List<RegisterTap> taps;
    private final List<SilenceTap> silences;
    private final long stepNanos;
    private int next;
    private long roundNanos;

    RegisterSampler(List<RegisterTap> taps, List<SilenceTap> silences, long stepNanos) {
        this.taps = taps;
        this.silences = silences;
        this.stepNanos = stepNanos;
    }

    public boolean isEmpty() {
        return taps.isEmpty() && silences.isEmpty();
    }

    /** Samples everything at once. */
    public void sample(List<Station> stations) {
        sampleRequests(stations);
        for (int index = 0; index < taps.size(); index++) {
            taps.get(index).sample(stations);
        }
    }

    /**
     * Samples a few registers, with at most one round for each step, and returns when it wants its next turn. Registers
     * change only when the bus does some work, so after a round of one batch it waits for that.
     */
    public long poll(List<Station> stations, long nowNanos) {
        sampleRequests(stations);
        if (taps.isEmpty()) {
            return Timing.NEVER;
        }
        if (next == 0) {
            if (nowNanos < roundNanos) {
                return roundNanos;
            }
            roundNanos = nowNanos + stepNanos;
        }
        for (int end = Math.min(taps.size(), next + BATCH); next < end; next++) {
            taps.get(next).sample(stations);
        }
        if (next < taps.size()) {
            return nowNanos;
        }
        next = 0;
        // A request may have changed a register between two batches, which cannot be seen here.
        return taps.size() > BATCH ? roundNanos : Timing.NEVER;
    }

    private void sampleRequests(List<Station> stations) {
        for (int index = 0; index < silences.size(); index++) {
            silences.get(index).sample(stations);
        }
    }
}
