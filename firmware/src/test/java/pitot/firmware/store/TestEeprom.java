package pitot.firmware.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pitot.hal.Eeprom;
import pitot.hal.RamEeprom;
import pitot.hal.Write;

/** An EEPROM that lists its writes. A test can hold them, or make them fail. Their bytes land in either case. */
final class TestEeprom implements Eeprom {
    final RamEeprom cells = new RamEeprom();

    /** Each write, as offset+length. */
    final List<String> writes = new ArrayList<>();

    boolean failing;
    int readEnd;
    private int started;
    private int finished = Integer.MAX_VALUE;

    /** Operations that start from now on stay pending. */
    void hold() {
        finished = started;
    }

    /** Ends the oldest pending operation. */
    void finishOne() {
        finished++;
    }

    void release() {
        finished = Integer.MAX_VALUE;
    }

    void damage(int offset) {
        cells.write(offset, new byte[] {(byte) ~cells.read(offset, 1)[0]});
    }

    @Override
    public byte[] read(int offset, int length) {
        readEnd = Math.max(readEnd, offset + length);
        return cells.read(offset, length);
    }

    @Override
    public Write write(int offset, byte[] bytes) {
        writes.add(offset + "+" + bytes.length);
        cells.write(offset, bytes);
        return start(failing ? Write.failed("disk full") : Write.DURABLE);
    }

    @Override
    public Write verify(int offset, byte[] expected) {
        return start(cells.verify(offset, expected));
    }

    private Write start(Write outcome) {
        int number = started++;
        return new Write() {
            @Override
            public boolean isPending() {
                return number >= finished;
            }

            @Override
            public Optional<String> failure() {
                return isPending() ? Optional.empty() : outcome.failure();
            }
        };
    }
}
