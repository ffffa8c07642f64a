package pitot.board.signal;

import java.util.function.DoubleUnaryOperator;

/** Gaussian noise on a shape. It is a hash of the seed and the time, so reading it changes nothing. */
record Noise(DoubleUnaryOperator shape, double deviation, long seed, double everySeconds)
        implements DoubleUnaryOperator {
    @Override
    public double applyAsDouble(double seconds) {
        long bits = mix(mix(seed) + (long) (seconds / everySeconds + 1e-9));
        // The Box-Muller transform, of the hash's two halves.
        double radius = StrictMath.sqrt(-2 * StrictMath.log(((bits >>> 32) + 1) / 0x1p32));
        double angle = 2 * Math.PI * (bits & 0xFFFF_FFFFL) / 0x1p32;
        return shape.applyAsDouble(seconds) + deviation * radius * StrictMath.cos(angle);
    }

    /** SplitMix64's value at an index. */
    private static long mix(long index) {
        long bits = (index + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
