package pitot.bench;

import java.time.Duration;
import pitot.hal.LineSettings;

/**
 * How a simulated port hands over what it receives.
 *
 * @param hasWire whether characters take time
 * @param burstBytes how many waiting bytes are delivered at once
 * @param idleCharacters how much silence delivers fewer; 0 if a timer does
 * @param timer the period at which fewer are delivered
 */
public record Delivery(boolean hasWire, int burstBytes, double idleCharacters, Duration timer) {
    /** Each byte as its stop bit ends. */
    public static final Delivery EXACT = new Delivery(true, 1, 0, Duration.ZERO);

    /** What is written together arrives together, at once. */
    public static final Delivery PTY = new Delivery(false, Integer.MAX_VALUE, 0, Duration.ZERO);

    /** A UART that interrupts at a fill level, or after some silence. */
    public static Delivery fifo(int triggerBytes, double idleCharacters) {
        return new Delivery(true, triggerBytes, idleCharacters, Duration.ZERO);
    }

    /** A USB adapter that sends a packet when it has 62 bytes, or when its latency timer runs out. */
    public static Delivery usb(Duration latencyTimer) {
        return new Delivery(true, 62, 0, latencyTimer);
    }

    /** When a part-filled burst is delivered, if its last byte came at this time. */
    long flushNanos(long lastByteNanos, LineSettings line) {
        long period = timer.toNanos();
        return period > 0 ? (lastByteNanos / period + 1) * period : lastByteNanos + line.nanos(idleCharacters);
    }
}
