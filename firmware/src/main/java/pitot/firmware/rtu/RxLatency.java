package pitot.firmware.rtu;

import java.time.Duration;
import pitot.hal.LineSettings;

/** How late a port may deliver a byte: a FIFO's share, which scales with the speed, and a fixed time. */
public record RxLatency(int characters, long fixedNanos) {
    /** A port that delivers each byte as it ends. The standard's timing rules then apply exactly. */
    public static final RxLatency NONE = new RxLatency(0, 0);

    /** A latency that is the same at every speed. */
    public static RxLatency of(Duration fixed) {
        return new RxLatency(0, fixed.toNanos());
    }

    /** The latency at these line settings. */
    public long nanos(LineSettings line) {
        return line.nanos(characters) + fixedNanos;
    }
}
