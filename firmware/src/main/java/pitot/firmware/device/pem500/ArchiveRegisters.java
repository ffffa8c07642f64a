package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.BYTES;
import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.Arrays;
import pitot.firmware.store.Archive;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Settings;

/** What the two archives share: their coils, their counter, their checksum and the window that reads them (1.3.7). */
final class ArchiveRegisters {
    private static final int CAPACITY = 8128;
    private static final int WINDOW_ENTRIES = 8;

    private final Archive archive;
    private final Parameter enabled;
    private final Parameter continuous;
    private final long[] window = new long[WINDOW_ENTRIES];

    /** The index is 0 for the events and 1 for the measurements, as their coils and registers come in pairs. */
    ArchiveRegisters(Memory memory, Fields fields, Settings records, String name, int index) {
        archive = memory.archive(name, CAPACITY, records);
        enabled = fields.onOff(1010 + index, name + "-archive", true);
        continuous = fields.onOff(1012 + index, name + "-continuous", true).note("off: stops when full");
        fields.command(1014 + index, "erase-" + name + "-archive", archive::erase);
        fields.reading(5504 + 2 * index, name + "-count", WHOLE, this::counter)
                .note("low word: entries held; high word: times wrapped");

        int base = 8000 + 1000 * index;
        Limits held = new Limits("1 to the entries held", address -> address >= 1 && address <= archive.size());
        Parameter address =
                fields.temporary(base, name + "-address", WHOLE, 0, held).note("fetches eight entries");
        address.onWrite(() -> fetch(address.whole() - 1));
        for (int word = 0; word < 2 * WINDOW_ENTRIES; word++) {
            int entry = word / 2;
            int shift = 32 * (word % 2);
            fields.reading(base + 2 + 2 * word, name + "-word-" + (word + 1), BYTES, () ->
                            (double) ((window[entry] >>> shift) & 0xFFFF_FFFFL))
                    .note("each entry's low half, then its high half");
        }
        fields.onRestart(() -> Arrays.fill(window, 0));
    }

    boolean isEnabled() {
        return enabled.isOn();
    }

    /** Adds an entry, given as its first seven bytes with the first the lowest. */
    void add(long body) {
        if (isEnabled() && (continuous.isOn() || !archive.isFull())) {
            long sum = 0;
            for (long rest = body; rest != 0; rest >>>= 8) {
                sum += rest & 0xFF;
            }
            archive.append(body | -sum << 56);
        }
    }

    private double counter() {
        long wraps = Math.max(0, archive.appended() - 1) / CAPACITY;
        return (double) ((wraps & 0xFFFF) << 16 | archive.size());
    }

    private void fetch(int first) {
        Arrays.setAll(window, entry -> first + entry < archive.size() ? archive.get(first + entry) : 0);
    }
}
