package pitot.board.catalog.map;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.Point;
import pitot.firmware.modbus.RegisterMap;

/** Which row has taken each address, bit and name. */
final class OverlapCheck {
    /** The row that has taken some bits of a register, and the one before it that has others. */
    private record Owner(
            long row, String name, int mask, @Nullable Owner earlier) {}

    private final Map<DataTable, @Nullable Owner[]> owners = new EnumMap<>(DataTable.class);
    private final Map<DataTable, Map<String, Long>> names = new EnumMap<>(DataTable.class);
    private final Map<String, Long> storedNames = new HashMap<>();
    private final List<Runnable> undo = new ArrayList<>();

    /** Takes the bits of this mask in so many registers. What another row has is a mistake. */
    void claimRegisters(Cells cells, RowAddress place, int size, int mask) {
        String name = cells.text(Column.NAME);
        if (place.address() + size > DataTable.SIZE) {
            cells.mistake(Words.quote(name) + " takes " + size + " registers, and runs past the last address, 65535");
        }
        int end = Math.min(place.address() + size, DataTable.SIZE);
        Owner reported = null;
        for (DataTable kind : place.tables()) {
            @Nullable Owner[] table = owners.computeIfAbsent(kind, key -> new Owner[DataTable.SIZE]);
            for (int address = place.address(); address < end; address++) {
                Owner other = overlapping(table[address], mask);
                if (other == null) {
                    int taken = address;
                    Owner earlier = table[address];
                    table[address] = new Owner(cells.row().number(), name, mask, earlier);
                    undo.add(() -> table[taken] = earlier);
                } else if (reported == null || other.row() != reported.row()) {
                    reported = other;
                    cells.mistake(Words.quote(name) + " overlaps " + Words.quote(other.name()) + " of row "
                            + other.row() + " at address " + address + "; move one");
                }
            }
        }
    }

    /** Takes a name in its tables, and among the stored values if it persists. */
    void claimName(Cells cells, List<DataTable> tables, String name, boolean persist) {
        String key = Point.key(name);
        Long other = null;
        for (DataTable table : tables) {
            if (other == null && !key.equals(RegisterMap.RESERVED)) {
                other = claim(names.computeIfAbsent(table, any -> new HashMap<>()), key, cells);
            }
        }
        if (other == null && persist) {
            other = claim(storedNames, key, cells);
        }
        if (other != null) {
            cells.mistake(
                    "row " + other + " has the name " + Words.quote(cells.text(Column.NAME)) + " too; rename one");
        }
    }

    boolean hasName(DataTable table, String name) {
        return names.getOrDefault(table, Map.of()).containsKey(Point.key(name));
    }

    /** Makes the claims so far final. */
    void keep() {
        undo.clear();
    }

    /** Gives back what has been claimed since {@link #keep}. */
    void release() {
        undo.forEach(Runnable::run);
        undo.clear();
    }

    private @Nullable Long claim(Map<String, Long> rows, String key, Cells cells) {
        Long other = rows.putIfAbsent(key, cells.row().number());
        if (other == null) {
            undo.add(() -> rows.remove(key));
        }
        return other;
    }

    private static @Nullable Owner overlapping(@Nullable Owner last, int mask) {
        Owner owner = last;
        while (owner != null && (owner.mask() & mask) == 0) {
            owner = owner.earlier();
        }
        return owner;
    }
}
