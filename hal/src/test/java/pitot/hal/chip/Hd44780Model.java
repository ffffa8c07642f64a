package pitot.hal.chip;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A PCF8574 and the controller behind it, which starts in 8-bit mode and misses what comes while it is busy. */
public final class Hd44780Model extends ChipModel implements I2cDevice {
    private final char[] memory = new char[128];
    private boolean fourBits;
    private boolean on;
    private int pins;
    private int highNibble;
    private int cursor;
    private long busyUntilMicros;

    public Hd44780Model() {
        powerUp();
    }

    synchronized void powerUp() {
        Arrays.fill(memory, '#');
        fourBits = false;
        on = false;
        highNibble = -1;
        busyUntilMicros = nowMicros + 40_000;
    }

    /** What a display of four rows of 20 shows. */
    public synchronized List<String> rows() {
        return IntStream.of(0x00, 0x40, 0x14, 0x54)
                .mapToObj(start -> on ? new String(memory, start, 20).stripTrailing() : "")
                .toList();
    }

    @Override
    public synchronized void write(byte... bytes) throws IOException {
        acknowledge();
        for (byte next : bytes) {
            if ((pins & 0x06) == 0x04 && (next & 0x04) == 0 && nowMicros >= busyUntilMicros) {
                latch(pins >> 4 & 0x0F);
            }
            pins = next;
        }
    }

    @Override
    public byte[] read(int length) throws IOException {
        acknowledge();
        return new byte[length];
    }

    private void latch(int nibble) {
        if (fourBits && highNibble < 0) {
            highNibble = nibble;
            return;
        }
        int value = fourBits ? highNibble << 4 | nibble : nibble << 4;
        highNibble = -1;
        busyUntilMicros = nowMicros + 37;
        if ((pins & 1) != 0) {
            memory[cursor++] = (char) value;
        } else if (value >= 0x80) {
            cursor = value - 0x80;
        } else if (value >> 5 == 1) {
            fourBits = (value & 0x10) == 0;
        } else if (value >> 3 == 1) {
            on = (value & 0x04) != 0;
        } else if (value == 1) {
            Arrays.fill(memory, ' ');
            busyUntilMicros = nowMicros + 1520;
        }
    }
}
