package pitot.board.config;

/**
 * A GPIO of the header.
 *
 * @param number as Broadcom counts
 * @param activeHigh whether high means on, or closed
 */
public record Pin(int number, boolean activeHigh) {
    public static final int LAST = 27;

    @Override
    public String toString() {
        return "GPIO" + number;
    }
}
