package pitot.firmware.measure;

/** How a fraction of the set range becomes a fraction of the output (APC-2000ALM manual, 9.2.4 to 9.2.7). */
public enum TransferFunction {
    LINEAR(0x00),
    /** The square root, and 0 below the cut-off. */
    SQUARE_ROOT(0x01),
    /** The user's table. */
    TABLE(0x04),
    SQUARE(0x05),
    /** Linear up to 0.6%, then a steeper line that meets the square root at 0.8%. */
    MAKERS_1(0xF0),
    /** The square root, and linear below the cut-off. */
    MAKERS_2(0xF1);

    private static final Range KNEES = new Range(0.006, 0.008);
    private static final Range AT_KNEES = new Range(KNEES.lower(), Math.sqrt(KNEES.upper()));

    private final int code;

    TransferFunction(int code) {
        this.code = code;
    }

    /** Its code in HART. */
    public int code() {
        return code;
    }

    double apply(double x, boolean aboveCutOff, Table table) {
        return switch (this) {
            case LINEAR -> x;
            case SQUARE_ROOT -> aboveCutOff ? Math.sqrt(x) : 0;
            case TABLE -> table.apply(x);
            // Keeping the sign lets a reading below the range stay below it.
            case SQUARE -> x * Math.abs(x);
            case MAKERS_1 -> x >= KNEES.upper() ? Math.sqrt(x) : x > KNEES.lower() ? AT_KNEES.at(KNEES.fraction(x)) : x;
            case MAKERS_2 -> aboveCutOff ? Math.sqrt(x) : x;
        };
    }
}
