package pitot.bench;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongSupplier;
import pitot.firmware.rtu.Timing;
import pitot.hal.Eeprom;
import pitot.hal.RamEeprom;
import pitot.hal.Write;

/** An EEPROM in virtual time, whose writes can be slow, can fail, and can be cut short by a loss of power. */
public final class SimulatedEeprom implements Eeprom {
    private final RamEeprom cells;
    private final LongSupplier clock;
    private long writeNanos;
    private long bytesUntilPowerCut = Long.MAX_VALUE;
    private long bytesWritten;
    private Optional<String> failure = Optional.empty();

    SimulatedEeprom(byte[] image, LongSupplier clock) {
        this.cells = new RamEeprom(image);
        this.clock = clock;
    }

    /** Makes each write take this long. */
    public void setWriteTime(Duration time) {
        writeNanos = time.toNanos();
    }

    /** Makes writes fail for this cause. Their bytes land all the same, as they may when a sync fails. */
    public void failWrites(String cause) {
        failure = Optional.of(cause);
    }

    /** Loses power after so many more bytes. The next byte is left garbled, and its write never ends. */
    public void cutPowerAfter(long bytes) {
        bytesUntilPowerCut = bytes;
    }

    /** Ends failures and power cuts. */
    public void mend() {
        failure = Optional.empty();
        bytesUntilPowerCut = Long.MAX_VALUE;
    }

    public long bytesWritten() {
        return bytesWritten;
    }

    /** A copy of what it holds. */
    public byte[] image() {
        return cells.image();
    }

    @Override
    public byte[] read(int offset, int length) {
        return cells.read(offset, length);
    }

    @Override
    public Write write(int offset, byte[] bytes) {
        if (bytesUntilPowerCut < bytes.length) {
            if (bytesUntilPowerCut >= 0) {
                byte[] torn = Arrays.copyOf(bytes, (int) bytesUntilPowerCut + 1);
                torn[torn.length - 1] = (byte) ~torn[torn.length - 1];
                cells.write(offset, torn);
            }
            bytesUntilPowerCut = -1;
            return new TimedWrite(clock, Timing.NEVER, failure);
        }
        bytesUntilPowerCut -= bytes.length;
        bytesWritten += bytes.length;
        cells.write(offset, bytes);
        return new TimedWrite(clock, clock.getAsLong() + writeNanos, failure);
    }

    private record TimedWrite(LongSupplier clock, long endNanos, Optional<String> outcome) implements Write {
        @Override
        public boolean isPending() {
            return clock.getAsLong() < endNanos;
        }

        @Override
        public Optional<String> failure() {
            return isPending() ? Optional.empty() : outcome;
        }
    }
}
