package pitot.firmware.modbus;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What one request writes to a map. Every address and every value is checked before any is written. */
final class Changes {
    private record Change(Register register, ByteBuffer value) {}

    private final RegisterMap map;
    private final List<Change> changes = new ArrayList<>();

    Changes(RegisterMap map) {
        this.map = map;
    }

    /** The values that these bytes give the registers from an address on. Text may always be written in part. */
    static Changes ofRegisters(RegisterMap map, int address, byte[] data) {
        int start = map.resolve(address);
        int end = start + data.length / 2;
        if (map.readsWholeValuesOnly()) {
            map.requireWholeValues(start, end);
        }
        List<Register> registers = new ArrayList<>();
        for (int next = start; next < end; next = map.end(map.at(next))) {
            registers.add(map.writableAt(next));
        }
        if (!map.acceptsPartialWrites()) {
            map.requireWholeValues(start, end);
        }
        Changes changes = new Changes(map);
        for (Register register : registers) {
            int from = Math.max(start, register.address());
            int words = Math.min(end, register.address() + register.encoding().words()) - from;
            byte[] value = words < register.encoding().words() ? register.bytes() : new byte[2 * words];
            System.arraycopy(data, 2 * (from - start), value, 2 * (from - register.address()), 2 * words);
            changes.changes.add(new Change(register, ByteBuffer.wrap(value)));
        }
        return changes;
    }

    Changes addCoil(int address, boolean on) {
        Register coil = map.writableAt(address);
        changes.add(new Change(
                coil, ByteBuffer.wrap(Numbers.bytes(on ? 1 : 0, coil.encoding().words()))));
        return this;
    }

    void apply() {
        changes.forEach(change -> change.register().check(change.value().array()));
        map.passWriteGuard();
        changes.forEach(change -> change.register().write(change.value().array()));
    }

    /** As in {@code wrote low=1 high=2}. */
    String explain() {
        StringJoiner values = new StringJoiner(" ", "wrote ", "");
        changes.forEach(
                change -> values.add(change.register().show(change.value().array())));
        return values.toString();
    }
}
