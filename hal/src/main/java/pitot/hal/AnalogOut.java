package pitot.hal;

/** An analogue output, such as a current loop. */
@FunctionalInterface
public interface AnalogOut {
    /** Sets the value that the output holds from now on. */
    void write(double value);
}
