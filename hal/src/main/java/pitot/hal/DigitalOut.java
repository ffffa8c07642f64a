package pitot.hal;

/** A contact that the device switches. */
@FunctionalInterface
public interface DigitalOut {
    void write(boolean on);
}
