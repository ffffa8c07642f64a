package pitot.board.run.plant;

import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Station;
import pitot.hal.AnalogIn;

/** The seconds since an instrument's last request. Its bus's thread samples that time, and the plant reads. */
final class SilenceTap implements AnalogIn {
    private final int place;
    private final LongSupplier slipNanos;
    private @Nullable Station station;
    private long earlierNanos;
    private volatile long requestNanos;

    /**
     * @param place the instrument's place on its bus
     * @param slipNanos how far the plant's time is behind the rig's
     */
    SilenceTap(int place, LongSupplier slipNanos) {
        this.place = place;
        this.slipNanos = slipNanos;
    }

    void sample(List<Station> stations) {
        // A power cycle of a whole virtual bus replaces its stations, while the plant goes on.
        if (station != null && station != stations.get(place)) {
            earlierNanos = Math.max(earlierNanos, station.lastRequestNanos());
        }
        station = stations.get(place);
        requestNanos = Math.max(earlierNanos, station.lastRequestNanos());
    }

    /** A plant that is catching up may be at a time before the request. */
    @Override
    public double read(long nowNanos) {
        return Math.max(0, nowNanos + slipNanos.getAsLong() - requestNanos) / 1e9;
    }
}
