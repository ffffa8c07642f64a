package pitot.hal;

/** A contact or a key. */
@FunctionalInterface
public interface DigitalIn {
    /** Whether it is closed, or held down. */
    boolean read(long nowNanos);
}
