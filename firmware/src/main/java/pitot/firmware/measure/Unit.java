package pitot.firmware.measure;

/** A unit that is a multiple of its quantity's base unit, or lies at an offset from it. */
public interface Unit {
    String symbol();

    double toBase(double value);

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
