package pitot.firmware.device.pem500;

import java.util.function.DoublePredicate;
import pitot.firmware.modbus.Numbers;

/** The values that a register takes, and the same in words. */
record Limits(String text, DoublePredicate test) {
    /** The range that the manual gives most quantities. */
    static final Limits AMOUNT = real(1e-7, 9_999_999).orZero();

    static final Limits SIGNED_AMOUNT = real(1e-7, 9_999_999).eitherSign().orZero();
    static final Limits GAIN = real(1e-7, 9_999_999).eitherSign();

    static Limits whole(long min, long max) {
        return new Limits(min + " to " + max, value -> value >= min && value <= max && value == Math.rint(value));
    }

    /** A limit counts as the float nearest to it, which is all that a master can send. */
    static Limits real(double min, double max) {
        return new Limits(
                Numbers.show(min) + " to " + Numbers.show(max),
                value -> (float) value >= (float) min && (float) value <= (float) max);
    }

    Limits eitherSign() {
        return new Limits("+/- " + text, value -> test.test(Math.abs(value)));
    }

    Limits orZero() {
        return new Limits(text + ", or 0", value -> value == 0 || test.test(value));
    }

    /** Reads a stored value. */
    Double parse(String stored) {
        double value = Double.parseDouble(stored);
        if (!test.test(value)) {
            throw new IllegalArgumentException("not " + text);
        }
        return value;
    }
}
