package pitot.hal.chip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A pointer, a result and a configuration register. The old result stays until a conversion is over. */
public final class Ads1115Model extends ChipModel implements I2cDevice {
    private static final double[] FULL_SCALE = {6.144, 4.096, 2.048, 1.024, 0.512, 0.256, 0.256, 0.256};
    private static final int[] RATE = {8, 16, 32, 64, 128, 250, 475, 860};
    private static final int[][] MUX = {{0, 1}, {0, 3}, {1, 3}, {2, 3}, {0, 4}, {1, 4}, {2, 4}, {3, 4}};

    /** AIN0 to AIN3, and ground. */
    final double[] pins = new double[5];

    double slowness = 1.1;
    boolean resetsWhileConverting;
    private int pointer;
    private int config = 0x8583;
    private int result;
    private long doneMicros;

    @Override
    public synchronized void write(byte... bytes) throws IOException {
        acknowledge();
        pointer = bytes[0] & 3;
        if (bytes.length == 3 && pointer == 1 && !resetsWhileConverting) {
            int word = ByteBuffer.wrap(bytes).getChar(1);
            config = word ^ 0x8000;
            doneMicros = nowMicros + (long) (1e6 / RATE[word >> 5 & 7] * slowness);
        }
    }

    @Override
    public synchronized byte[] read(int length) throws IOException {
        acknowledge();
        if (config < 0x8000 && nowMicros >= doneMicros) {
            int[] inputs = MUX[config >> 12];
            double volts = pins[inputs[0]] - pins[inputs[1]];
            result = (int) Math.max(-32768, Math.min(32767, Math.round(volts / FULL_SCALE[config >> 9 & 7] * 32768)));
            config |= 0x8000;
        }
        int word = pointer == 0 ? result : config;
        return Arrays.copyOf(new byte[] {(byte) (word >> 8), (byte) word}, length);
    }

    public synchronized void set(int pin, double volts) {
        pins[pin] = volts;
    }
}
