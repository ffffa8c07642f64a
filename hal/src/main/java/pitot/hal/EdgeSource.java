package pitot.hal;

/** A queue of the times at which a UART's RX line fell from high to low. */
@FunctionalInterface
public interface EdgeSource {
    /** No edge is waiting. */
    long EMPTY = Long.MIN_VALUE;

    /** Edges were lost between the last one and the next. */
    long LOST = Long.MIN_VALUE + 1;

    /** Takes the oldest edge's time, in nanoseconds on the bus's clock, or returns {@link #EMPTY} or {@link #LOST}. */
    long next();
}
