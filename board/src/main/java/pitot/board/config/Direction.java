package pitot.board.config;

/**
 * What switches the RS485 driver.
 *
 * @param gpio the pin, in {@link Mode#GPIO}
 * @param activeHigh whether the pin is high, or RTS is asserted, while sending
 */
public record Direction(Mode mode, int gpio, boolean activeHigh, long leadNanos, long lagNanos) {
    /** Who does the switching. */
    public enum Mode {
        /** The transceiver, or an RS485 mode that the device tree has set. */
        AUTO,
        KERNEL,
        RTS,
        GPIO
    }

    public Pin pin() {
        return new Pin(gpio, activeHigh);
    }

    /** As in {@code GPIO18, high to send}. */
    @Override
    public String toString() {
        String level = activeHigh ? ", high to send" : ", low to send";
        return switch (mode) {
            case AUTO -> "the transceiver";
            case KERNEL -> "the kernel's RS485 mode" + level;
            case RTS -> "RTS" + level;
            case GPIO -> pin() + level;
        };
    }
}
