package pitot.firmware.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines that share one register, each in bits of its own. Other bits read 0. A write changes only the fields that
 * may be written.
 */
final class BitFields implements Register.Source {
    private record Field(Register line, long mask) {
        byte[] own(byte[] word) {
            return Numbers.bytes(Numbers.bits(word) & mask, 1);
        }
    }

    private final List<Field> fields = new ArrayList<>();

    void add(Register line, long mask) {
        for (Field other : fields) {
            if ((other.mask() & mask) != 0) {
                throw new IllegalArgumentException(
                        line.name() + " overlaps " + other.line().name());
            }
        }
        fields.add(new Field(line, mask));
    }

    @Override
    public long read(int firstWord, int words) {
        long word = 0;
        for (int index = 0; index < fields.size(); index++) {
            Field field = fields.get(index);
            word |= field.line().isReadable() ? field.line().read() & field.mask() : 0;
        }
        return word;
    }

    boolean isReadable() {
        for (int index = 0; index < fields.size(); index++) {
            if (fields.get(index).line().isReadable()) {
                return true;
            }
        }
        return false;
    }

    boolean isWritable() {
        return writable().findAny().isPresent();
    }

    void check(byte[] word) {
        writable().forEach(field -> field.line().check(field.own(word)));
    }

    void write(byte[] word) {
        writable().forEach(field -> field.line().write(field.own(word)));
    }

    /** As in {@code alarm=1 mode=3}. */
    String show(long word) {
        return fields.stream().map(field -> field.line().show(word)).collect(Collectors.joining(" "));
    }

    private Stream<Field> writable() {
        return fields.stream().filter(field -> field.line().isWritable());
    }
}
