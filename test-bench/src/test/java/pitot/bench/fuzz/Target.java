package pitot.bench.fuzz;

import java.util.List;

/** A parser, and what must hold whatever it is given. */
interface Target {
    /** Good inputs, from which the others are bred. */
    List<byte[]> seeds();

    /** Feeds it one input, and throws if something does not hold. */
    void check(byte[] input);
}
