package pitot.hal;

/** A sensor, read in the base unit of its quantity: pascals, degrees Celsius. */
@FunctionalInterface
public interface AnalogIn {
    /** The latest value, or NaN while the sensor has failed. */
    double read(long nowNanos);
}
