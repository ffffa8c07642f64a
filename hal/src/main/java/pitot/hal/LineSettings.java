package pitot.hal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The speed and character format of a serial line, written as in {@code 9600-8E1}. */
public record LineSettings(int baud, Format format) {
    private static final long NANOS_PER_SECOND = 1_000_000_000L;
    private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,6})[-, ](\\w+)");

    /** The parity bit of a character. */
    public enum Parity {
        NONE,
        ODD,
        EVEN
    }

    /** How a character is framed. It always has a start bit and eight data bits. */
    public enum Format {
        N1(Parity.NONE, 1),
        N2(Parity.NONE, 2),
        O1(Parity.ODD, 1),
        E1(Parity.EVEN, 1),
        O2(Parity.ODD, 2),
        E2(Parity.EVEN, 2);

        private final Parity parity;
        private final int stopBits;

        Format(Parity parity, int stopBits) {
            this.parity = parity;
            this.stopBits = stopBits;
        }

        public Parity parity() {
            return parity;
        }

        public int stopBits() {
            return stopBits;
        }

        /** How many bits a character takes on the wire, start and stop bits included. */
        public int bits() {
            return 1 + 8 + (parity == Parity.NONE ? 0 : 1) + stopBits;
        }

        @Override
        public String toString() {
            return "8" + name();
        }
    }

    /** Refuses a speed that is not above 0. */
    public LineSettings {
        if (baud <= 0) {
            throw new IllegalArgumentException("a line's speed must be above 0, not " + baud);
        }
    }

    /** Reads the form that {@link #toString} writes, in either case. */
    public static LineSettings parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        if (parts.matches()) {
            for (Format format : Format.values()) {
                if (format.toString().equalsIgnoreCase(parts.group(2))) {
                    return new LineSettings(Integer.parseInt(parts.group(1)), format);
                }
            }
        }
        throw new IllegalArgumentException("write a speed and one of 8N1, 8N2, 8O1, 8O2, 8E1 or 8E2, as in 9600-8E1");
    }

    /** The time that so many characters take on the wire, rounded up. */
    public long nanos(double characters) {
        return (long) Math.ceil(characters * format.bits() * NANOS_PER_SECOND / baud);
    }

    @Override
    public String toString() {
        return baud + "-" + format;
    }
}
