package pitot.firmware.modbus;

/** How a number lies in registers. {@link Encodings} has the usual ways; a maker's own format is one more. */
public interface Encoding {
    /** The type's name in a register table. */
    String label();

    /** How many 16-bit registers a value takes. */
    int words();

    long encode(double value);

    double decode(long bits);

    /** Some bits as a person would read them. */
    default String show(long bits) {
        return Numbers.show(decode(bits));
    }
}
