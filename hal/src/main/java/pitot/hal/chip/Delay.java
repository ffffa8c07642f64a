package pitot.hal.chip;

import java.util.concurrent.locks.LockSupport;

/** How a driver waits for its chip. */
@FunctionalInterface
public interface Delay {
    /** Waits in real time. */
    Delay REAL = micros -> {
        long endNanos = System.nanoTime() + micros * 1000;
        for (long left = micros * 1000; left > 0; left = endNanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
    };

    /** Returns after at least this long. */
    void micros(long micros);
}
