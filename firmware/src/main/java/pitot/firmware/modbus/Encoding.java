package pitot.firmware.modbus;

/**
 * How a value lies in registers. {@link Encodings} has the usual ways; a maker's own format is one more. A number has
 * up to 64 bits, and passes as a {@code long}. Any value, text too, passes as the bytes that go over the wire.
 */
public interface Encoding {
    /** The type's name in a register table. */
    String label();

    /** How many 16-bit registers a value takes. */
    int words();

    /** The bits that stand for a number. */
    long encode(double value);

    /** The number that some bits stand for, as nearly as a double holds it. */
    double decode(long bits);

    /** Whether its values are text. Only {@link #show(byte[])} and {@link #parse} then deal in whole values. */
    default boolean isText() {
        return false;
    }

    /** Some bits as a person would read them. */
    default String show(long bits) {
        return Numbers.show(decode(bits));
    }

    /** A value's bytes as a person would read them. */
    default String show(byte[] bytes) {
        return show(Numbers.bits(bytes));
    }

    /**
     * The bytes of a value as a person would write it. A number is rounded to the nearest that the type holds.
     *
     * @throws IllegalArgumentException if the text is no value of this type; the message says what to write
     */
    default byte[] parse(String text) {
        double value = Numbers.parse(text).doubleValue();
        long bits = encode(value);
        // An encoding may wrap or saturate, which shows as an error greater than rounding makes.
        if (!(Math.abs(decode(bits) - value) < Math.max(1, Math.abs(value) * 1e-6) && Double.isFinite(value))) {
            throw new IllegalArgumentException("write a number that fits " + label());
        }
        return Numbers.bytes(bits, words());
    }
}
