package pitot.firmware.modbus;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * A standard type with a scale and a byte order. The value is the number on the wire times the scale. Text and
 * decimals convert exactly, over the whole range of the type.
 */
public final class NumberEncoding implements Encoding {
    private final NumberType type;
    private final BigDecimal scale;
    private final double roughScale;
    private final ByteOrder order;

    /** The scale must not be 0. */
    public NumberEncoding(NumberType type, BigDecimal scale, ByteOrder order) {
        if (scale.signum() == 0) {
            throw new IllegalArgumentException("a scale cannot be 0");
        }
        this.type = type;
        this.scale = scale;
        this.roughScale = scale.doubleValue();
        this.order = order;
    }

    /** A type with no scale, big-endian. */
    public NumberEncoding(NumberType type) {
        this(type, BigDecimal.ONE, ByteOrder.ABCD);
    }

    /** The type of the number on the wire. */
    public NumberType type() {
        return type;
    }

    /** Whether its scale is other than 1. */
    public boolean isScaled() {
        return scale.compareTo(BigDecimal.ONE) != 0;
    }

    @Override
    public String label() {
        return type + (order == ByteOrder.ABCD ? "" : " " + order) + (isScaled() ? " x " + Numbers.show(scale) : "");
    }

    @Override
    public int words() {
        return type.words;
    }

    /** Rounds to the nearest, and stops at the ends of a whole type's range. */
    @Override
    public long encode(double value) {
        // Adding zero turns -0.0 into the 0.0 that masters expect.
        double raw = value / roughScale + 0.0;
        if (!type.isWhole()) {
            return ofFloat(raw);
        }
        return arrange(Math.max(type.min, Math.min(type.max, (long) (raw + Math.copySign(0.5, raw)))));
    }

    /**
     * The bits of the nearest value that the type holds.
     *
     * @throws IllegalArgumentException if the value lies outside the type's range
     */
    public long encode(BigDecimal value) {
        if (!type.isWhole()) {
            BigDecimal raw = isScaled() ? value.divide(scale, MathContext.DECIMAL128) : value;
            double nearest = type == NumberType.FLOAT32 ? raw.floatValue() : raw.doubleValue();
            if (Double.isInfinite(nearest)) {
                throw new IllegalArgumentException("it is too large for " + label());
            }
            return ofFloat(nearest);
        }
        BigDecimal raw = value.divide(scale, 0, RoundingMode.HALF_UP);
        BigDecimal min = BigDecimal.valueOf(type.min);
        BigDecimal max = BigDecimal.valueOf(type.max);
        if (raw.compareTo(min) < 0 || raw.compareTo(max) > 0) {
            BigDecimal one = min.multiply(scale);
            BigDecimal other = max.multiply(scale);
            throw new IllegalArgumentException(
                    label() + " holds " + Numbers.show(one.min(other)) + " to " + Numbers.show(one.max(other)));
        }
        return arrange(raw.longValueExact());
    }

    @Override
    public double decode(long bits) {
        return (type.isWhole() ? (double) whole(bits) : floating(bits)) * roughScale;
    }

    /** The value of some bits, unless they are a NaN or an infinity. A float has the digits that identify it. */
    public Optional<BigDecimal> exact(long bits) {
        if (type.isWhole()) {
            return Optional.of(BigDecimal.valueOf(whole(bits)).multiply(scale));
        }
        double raw = floating(bits);
        if (!Double.isFinite(raw)) {
            return Optional.empty();
        }
        String digits = type == NumberType.FLOAT32 ? Float.toString((float) raw) : Double.toString(raw);
        return Optional.of(new BigDecimal(digits).multiply(scale));
    }

    /** Text that {@link #parse} turns back into the same value. */
    @Override
    public String show(long bits) {
        return exact(bits).map(Numbers::show).orElseGet(() -> Double.toString(decode(bits)));
    }

    @Override
    public byte[] parse(String text) {
        boolean special = text.equals("NaN") || text.equals("Infinity") || text.equals("-Infinity");
        long bits = special && !type.isWhole() ? encode(Double.parseDouble(text)) : encode(Numbers.parse(text));
        return Numbers.bytes(bits, type.words);
    }

    private long whole(long bits) {
        int unused = Long.SIZE - Short.SIZE * type.words;
        return type.min < 0 ? arrange(bits) << unused >> unused : arrange(bits);
    }

    private double floating(long bits) {
        return type == NumberType.FLOAT32
                ? Float.intBitsToFloat((int) arrange(bits))
                : Double.longBitsToDouble(arrange(bits));
    }

    private long ofFloat(double raw) {
        return arrange(type == NumberType.FLOAT32 ? Float.floatToIntBits((float) raw) : Double.doubleToLongBits(raw));
    }

    private long arrange(long bits) {
        return order.arrange(bits, type.words);
    }
}
