package pitot.board.catalog.map;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.Point;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.store.Memory;

/** Turns rows into points, and checks each against those before it. */
final class Points {
    private static final int MAX_NAME_LENGTH = 100;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");

    /** The row that has taken an address or a name. */
    private record Owner(long row, String name) {}

    private final List<Point> points = new ArrayList<>();
    private final Map<DataTable, @Nullable Owner[]> owners = new EnumMap<>(DataTable.class);
    private final Map<DataTable, Map<String, Owner>> names = new EnumMap<>(DataTable.class);
    private final Map<String, Owner> storedNames = new HashMap<>();
    private final MapInputs mapInputs = new MapInputs();
    private long storedBytes;

    List<Point> all() {
        return points;
    }

    /** Every check that the readable cells allow is made, so that fixing one mistake brings no other to light. */
    void add(Cells cells) {
        Place place = Place.of(cells);
        String name = cells.required(Column.NAME, Points::name);
        Contents contents = Contents.of(cells);
        Access access = cells.required(Column.ACCESS, ColumnWords.ACCESS::parse);
        boolean persist = Objects.requireNonNullElse(cells.optional(Column.PERSIST, text -> flag(text, cells)), false);
        String unit = oneLine(cells.text(Column.UNIT));
        Point.Feed feed = contents == null
                ? null
                : cells.optional(Column.INPUT, text -> mapInputs.parse(text, contents, String.valueOf(name), unit));
        checkInput(cells, access, persist);
        if (place == null) {
            return;
        }
        Owner self = new Owner(cells.row().number(), cells.text(Column.NAME));
        checkTable(cells, place.table(), contents, access);
        claim(
                cells,
                self,
                place,
                contents == null || place.table().holdsBits()
                        ? 1
                        : contents.encoding().words());
        if (name != null) {
            claim(cells, self, place.table(), Point.key(name), persist);
        }
        if (name != null && contents != null && access != null) {
            add(
                    cells,
                    new Point(
                            place.table(),
                            place.address(),
                            name,
                            contents.encoding(),
                            access,
                            contents.value(),
                            contents.limits(),
                            unit,
                            persist,
                            feed,
                            oneLine(cells.text(Column.NOTE))));
        }
    }

    private void add(Cells cells, Point point) {
        points.add(point);
        boolean fitted = storedBytes <= Memory.MAX_GROWING_BYTES;
        storedBytes += point.storedBytes();
        if (fitted && storedBytes > Memory.MAX_GROWING_BYTES) {
            cells.mistake("from here on the names and values that persist may not fit the 8 MB of an EEPROM image;"
                    + " persist fewer, or shorten the names");
        }
    }

    private static void checkInput(Cells cells, @Nullable Access access, boolean persist) {
        if (cells.has(Column.INPUT) && access != null && access != Access.R) {
            cells.refuse(Column.ACCESS, "a value that shows an input is read-only; write r");
        }
        if (cells.has(Column.INPUT) && persist) {
            cells.mistake("a value that shows an input cannot persist; empty one of the two cells");
        }
    }

    private static void checkTable(Cells cells, DataTable table, @Nullable Contents contents, @Nullable Access access) {
        if (contents != null && table.holdsBits() && !contents.isBool()) {
            cells.refuse(Column.TYPE, "the table " + Words.of(table) + " holds only bool");
        }
        if (access != null && access != Access.R && !table.isWritable()) {
            cells.refuse(Column.ACCESS, "the table " + Words.of(table) + " is read-only; write r");
        }
    }

    private void claim(Cells cells, Owner self, Place place, int size) {
        if (place.address() + size > DataTable.SIZE) {
            cells.mistake(quotedName(cells) + " takes " + size + " registers, and runs past the last address, 65535");
        }
        @Nullable Owner[] table = owners.computeIfAbsent(place.table(), key -> new Owner[DataTable.SIZE]);
        long reportedRow = 0;
        for (int address = place.address(); address < Math.min(place.address() + size, DataTable.SIZE); address++) {
            Owner owner = table[address];
            if (owner == null) {
                table[address] = self;
            } else if (owner.row() != reportedRow) {
                reportedRow = owner.row();
                cells.mistake(quotedName(cells) + " overlaps " + Words.quote(owner.name()) + " of row " + reportedRow
                        + " at address " + address + "; move one");
            }
        }
    }

    private void claim(Cells cells, Owner self, DataTable table, String key, boolean persist) {
        Owner other = key.equals(RegisterMap.RESERVED)
                ? null
                : names.computeIfAbsent(table, any -> new HashMap<>()).putIfAbsent(key, self);
        if (other == null && persist) {
            other = storedNames.putIfAbsent(key, self);
        }
        if (other != null) {
            cells.mistake("row " + other.row() + " has the name " + quotedName(cells) + " too; rename one");
        }
    }

    private static String quotedName(Cells cells) {
        return Words.quote(cells.text(Column.NAME));
    }

    private static String name(String text) {
        if (text.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException("write at most " + MAX_NAME_LENGTH + " characters");
        }
        return Normalizer.normalize(oneLine(text), Normalizer.Form.NFC);
    }

    private static boolean flag(String text, Cells cells) {
        return Character.isDigit(text.charAt(0))
                ? cells.numbers().whole(text, cells.row(), 1, "write yes or no") == 1
                : ColumnWords.FLAG.parse(text);
    }

    private static String oneLine(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isISOControl(text.charAt(index))) {
                return SPACES.matcher(text).replaceAll(" ");
            }
        }
        return text;
    }
}
