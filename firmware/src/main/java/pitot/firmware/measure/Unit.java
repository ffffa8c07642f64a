package pitot.firmware.measure;

/** A unit that is a multiple of its quantity's base unit, or lies at an offset from it. */
public interface Unit {
    /** How a person writes it, as in {@code kPa}. */
    String symbol();

    /** Converts an amount in this unit to the base unit. */
    double toBase(double value);

    /** Converts an amount in the base unit to this unit. */
    double fromBase(double base);

    /** The unit of which one is {@code factor} base units. */
    static Unit of(String symbol, double factor) {
        return new Linear(symbol, factor, 0);
    }

    /** A unit that reads {@code zero} where the base unit reads 0. */
    record Linear(@Override String symbol, double factor, double zero) implements Unit {
        @Override
        public double toBase(double value) {
            return (value - zero) * factor;
        }

        @Override
        public double fromBase(double base) {
            return base / factor + zero;
        }
    }
}
