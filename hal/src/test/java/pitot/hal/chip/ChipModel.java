package pitot.hal.chip;

import java.io.IOException;

/** What the register-level models of the chips share: a clock that only a driver's waits move, and a plug. */
public abstract class ChipModel implements Delay {
    public volatile boolean unplugged;
    volatile long nowMicros;

    @Override
    public void micros(long micros) {
        nowMicros += micros;
    }

    void acknowledge() throws IOException {
        if (unplugged) {
            throw new IOException("Remote I/O error");
        }
    }
}
