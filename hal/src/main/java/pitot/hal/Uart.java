package pitot.hal;

import org.jspecify.annotations.Nullable;

/**
 * A serial port, as the firmware drives it. Received bytes go the other way: whoever owns the port hands them to the
 * firmware with their time of arrival, and any {@link LineError} in its place among them.
 */
public interface Uart {
    /** The settings in force. */
    LineSettings line();

    /** Changes the settings. A port that cannot take them keeps the old ones. */
    void configure(LineSettings line);

    /** Whether a device with these settings would understand what the port is receiving. */
    boolean carries(LineSettings line);

    /** Whether characters take time to send. They take none on a pty. */
    boolean hasWire();

    /** Starts sending the first {@code length} bytes, and returns at once. */
    void write(byte[] bytes, int length);

    /** Whether bytes still wait to go out. This may turn false as much as one character early. */
    boolean isSending();

    /** The falling edges of the RX line, or null if the port cannot time them. It is asked once, as the bus starts. */
    default @Nullable EdgeSource edges() {
        return null;
    }
}
