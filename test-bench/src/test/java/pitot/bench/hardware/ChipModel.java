package pitot.bench.hardware;

import java.io.IOException;
import pitot.hal.chip.Delay;

/** What the register-level models of the chips share: a clock that only a driver's waits move, and a plug. */
abstract class ChipModel implements Delay {
    volatile boolean unplugged;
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
