package pitot.firmware.device.edt101;

import pitot.firmware.modbus.Encoding;

/** The two data types of section 4.3.8 that are the maker's own. */
enum DataType implements Encoding {
    /** The low byte of a register. The high byte is ignored. */
    UCHAR("uchar", 1) {
        @Override
        public long encode(double value) {
            return (long) value & 0xFF;
        }

        @Override
        public double decode(long bits) {
            return (double) (bits & 0xFF);
        }
    },

    /**
     * An exponent byte with an offset of 129, the sign, and 23 bits of mantissa. Only four zero bytes are zero, so
     * every bit pattern is a number of its own and reads back as it was written.
     */
    FLOAT("ELGAS float", 2) {
        @Override
        public long encode(double value) {
            int exponent = Math.getExponent(value);
            if (exponent < -EXPONENT_OFFSET) {
                return 0;
            }
            // A mantissa that rounds up to 2 carries into the exponent.
            long mantissa = (long) Math.rint(Math.scalb(Math.abs(value), MANTISSA_BITS - exponent)) - SIGN;
            long magnitude = Math.min(((long) (exponent + EXPONENT_OFFSET) << MANTISSA_BITS) + mantissa, LARGEST);
            return ((magnitude >> MANTISSA_BITS) << 24) | (value < 0 ? SIGN : 0) | (magnitude & (SIGN - 1));
        }

        @Override
        public double decode(long bits) {
            if (bits == 0) {
                return 0;
            }
            double mantissa = (double) (SIGN | (bits & (SIGN - 1)));
            double magnitude = Math.scalb(mantissa, (int) (bits >> 24) - EXPONENT_OFFSET - MANTISSA_BITS);
            return (bits & SIGN) == 0 ? magnitude : -magnitude;
        }
    };

    private static final int EXPONENT_OFFSET = 129;
    private static final int MANTISSA_BITS = 23;
    private static final long LARGEST = Integer.MAX_VALUE;

    /** The sign lies where the mantissa's leading 1 would. */
    private static final long SIGN = 1L << MANTISSA_BITS;

    private final String label;
    private final int words;

    DataType(String label, int words) {
        this.label = label;
        this.words = words;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public int words() {
        return words;
    }
}
