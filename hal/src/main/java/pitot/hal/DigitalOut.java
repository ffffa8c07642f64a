package pitot.hal;

/** A contact that the device switches. */
@FunctionalInterface
public interface DigitalOut {
    /** Switches it on or off. */
    void write(boolean on);
}
