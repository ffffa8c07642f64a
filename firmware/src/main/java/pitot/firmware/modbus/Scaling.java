package pitot.firmware.modbus;

/** How a register's number becomes the quantity that a person reads: {@code number * factor + offset}, in a unit. */
public record Scaling(double factor, double offset, String unit) {
    /** For a number that counts steps of this size from 0. */
    public static Scaling of(double factor, String unit) {
        return new Scaling(factor, 0, unit);
    }
}
