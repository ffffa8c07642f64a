package pitot.board.catalog.map;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.Limits;
import pitot.firmware.map.Point;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.store.Memory;

/** Turns rows into points, and checks each against those before it. */
final class Points {
    private static final int MAX_NAME_LENGTH = 100;
    private static final List<Column> ENCODING = List.of(Column.TYPE, Column.SCALE, Column.OFFSET, Column.ORDER);
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}]+");

    private final List<Point> points = new ArrayList<>();
    private final OverlapCheck occupancy = new OverlapCheck();
    private final MapInputs mapInputs = new MapInputs();
    private final BiConsumer<Point, Cells> furtherChecks;
    private final SharedParts<Encoding> encodings = new SharedParts<>();
    private final SharedParts<Limits> limits = new SharedParts<>();
    private final SharedParts<String> texts = new SharedParts<>();
    private long storedBytes;

    /** Each point is also given to {@code furtherChecks}, with its cells. */
    Points(BiConsumer<Point, Cells> furtherChecks) {
        this.furtherChecks = furtherChecks;
    }

    List<Point> all() {
        return points;
    }

    boolean hasName(DataTable table, String name) {
        return occupancy.hasName(table, name);
    }

    /** Checks a row, and takes its addresses and name only if it has no mistakes. Its point is not kept. */
    void claimIfRight(Cells cells) {
        int mistakes = cells.errors().count();
        long bytes = storedBytes;
        add(cells);
        if (cells.errors().count() > mistakes) {
            occupancy.release();
            storedBytes = bytes;
        }
        points.clear();
    }

    /** Every check that the readable cells allow is made, so that fixing one mistake brings no other to light. */
    void add(Cells cells) {
        occupancy.keep();
        int mistakes = cells.errors().count();
        RowAddress place = RowAddress.of(cells);
        String name = cells.required(Column.NAME, Points::name);
        RowValue contents = RowValue.of(cells);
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
        checkTable(cells, place, contents, access);
        claim(cells, place, contents);
        if (name != null) {
            occupancy.claimName(cells, place.tables(), name, persist);
        }
        if (name != null && contents != null && access != null) {
            add(
                    cells,
                    new Point(
                            place.table(),
                            place.isAlsoInput(),
                            place.address(),
                            name,
                            persist ? formerName(cells) : name,
                            shared(contents.encoding(), cells, mistakes),
                            access,
                            texts.of(contents.value()),
                            limits.of(contents.limits()),
                            texts.of(unit),
                            persist,
                            feed,
                            texts.of(oneLine(cells.text(Column.NOTE)))));
        }
    }

    /** A row with a mistake may have got another encoding than its cells describe. */
    private Encoding shared(Encoding encoding, Cells cells, int mistakesBefore) {
        return cells.errors().count() > mistakesBefore
                ? encoding
                : encodings.of(ENCODING.stream().map(cells::text).toList(), encoding);
    }

    private void add(Cells cells, Point point) {
        points.add(point);
        furtherChecks.accept(point, cells);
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

    private static void checkTable(
            Cells cells, RowAddress place, @Nullable RowValue contents, @Nullable Access access) {
        DataTable table = place.table();
        if (place.isAlsoInput() && access == Access.W) {
            cells.refuse(Column.ACCESS, "an input register can always be read; write rw, or the table holding");
        }
        if (contents != null && table.holdsBits() && (!contents.isBool() || contents.isField())) {
            cells.refuse(Column.TYPE, "the table " + Words.of(table) + " holds only bool");
        }
        if (access != null && access != Access.R && !table.isWritable()) {
            cells.refuse(Column.ACCESS, "the table " + Words.of(table) + " is read-only; write r");
        }
    }

    private void claim(Cells cells, RowAddress place, @Nullable RowValue contents) {
        if (contents == null || place.table().holdsBits()) {
            occupancy.claimRegisters(cells, place, 1, 0xFFFF);
        } else {
            occupancy.claimRegisters(cells, place, contents.encoding().words(), contents.mask());
        }
    }

    private static String formerName(Cells cells) {
        return Normalizer.normalize(oneLine(cells.header().asFirstRead(cells.text(Column.NAME))), Normalizer.Form.NFC);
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
