package pitot.board.catalog.map;

import static pitot.firmware.map.MapSettings.ADDRESS_ROW;
import static pitot.firmware.map.MapSettings.SPEED_CODES;
import static pitot.firmware.map.MapSettings.SPEED_ROW;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.LinkRow;
import pitot.firmware.map.MapSettings;
import pitot.firmware.map.Point;
import pitot.hal.LineSettings;

/**
 * Checks the rows that {@code address-row} and {@code speed-row} name. Such a row's value gives the map its address or
 * its speed, and must agree with a setting that does too.
 */
final class LinkRows {
    private static final int MAX_ADVICE_LENGTH = 300;

    private final SettingRows rows;
    private final MapErrors errors;
    private final Set<String> found = new HashSet<>();
    private MapSettings settings;

    LinkRows(SettingRows rows, MapErrors errors) {
        this.rows = rows;
        this.errors = errors;
        settings = rows.settings();
    }

    /** The map's settings, with what the rows have added. */
    MapSettings settings() {
        return settings;
    }

    void check(Point point, Cells cells) {
        boolean address = settings.namesRow(ADDRESS_ROW, point);
        boolean speed = settings.namesRow(SPEED_ROW, point);
        if (!address && !speed) {
            return;
        }
        String setting = address ? ADDRESS_ROW : SPEED_ROW;
        if (!found.add(setting)) {
            cells.mistake(setting + " names an earlier row too; give the row a name of its own");
        } else if (address && speed) {
            cells.mistake("one row cannot set both the address and the speed; give each a row, or bits of its own");
        } else if (point.encoding().isText() || point.feed() != null) {
            cells.mistake("the row that " + setting + " names must hold a number, and cannot show an input");
        } else if (address) {
            checkAddress(LinkRow.ofAddress(point), cells);
        } else if (!settings.speedCodes().isEmpty()) {
            checkSpeed(LinkRow.ofSpeed(point, settings), cells);
        }
    }

    private void checkAddress(LinkRow row, Cells cells) {
        if (cells.has(Column.VALUE)) {
            int address = row.factoryMeaning();
            if (address == 0) {
                cells.refuse(Column.VALUE, "write an address from 1 to 255, or empty the cell");
                return;
            }
            settle("address", Integer.toString(address), address == settings.address(), cells);
        }
        requireCode(row, settings.address(), cells);
    }

    private void checkSpeed(LinkRow row, Cells cells) {
        List<Integer> misfits = settings.speedCodes().keySet().stream()
                .filter(code -> !row.takes(code))
                .toList();
        if (!misfits.isEmpty()) {
            cells.mistake("the speed row cannot take the code " + misfits.get(0) + "; widen its type or limits");
            return;
        }
        LineSettings line = settings.line();
        if (cells.has(Column.VALUE)) {
            int speed = row.factoryMeaning();
            if (speed == 0) {
                cells.refuse(Column.VALUE, "write one of the " + SPEED_CODES + ", or empty the cell");
            } else {
                settle("line", new LineSettings(speed, line.format()).toString(), speed == line.baud(), cells);
            }
        } else if (!settings.speedCodes().containsValue(line.baud())) {
            cells.mistake(SPEED_CODES + " has no code for the map's speed, " + line.baud()
                    + "; add one, or give this row a value");
        }
    }

    private void settle(String setting, String text, boolean agrees, Cells cells) {
        Row row = rows.rowOf(setting);
        if (row == null) {
            settings = settings.with(setting, text);
        } else if (!agrees && settings.given().containsKey(setting)) {
            cells.refuse(
                    Column.VALUE,
                    "row " + row.number() + " has " + setting + "="
                            + settings.given().get(setting) + "; make the two agree, or empty the cell");
        }
    }

    private static void requireCode(LinkRow row, int address, Cells cells) {
        try {
            row.startingAt(address);
        } catch (ConfigurationException refused) {
            cells.mistake(String.valueOf(refused.getMessage()));
        }
    }

    /** Call it after the last row. A row with a mistake may have no point, so names are missed only without any. */
    void requireAll(List<Point> points) {
        boolean rowsAreRight = errors.count() == 0;
        for (String setting : List.of(ADDRESS_ROW, SPEED_ROW)) {
            String name = settings.given().get(setting);
            if (name != null && rowsAreRight && !found.contains(setting)) {
                List<String> names = points.stream()
                        .filter(point -> point.table() == DataTable.HOLDING)
                        .map(Point::name)
                        .toList();
                String advice = Words.suggest(name, names);
                errors.add(
                        Objects.requireNonNull(rows.rowOf(setting)),
                        "the map has no holding register " + Words.quote(name) + "; "
                                + (advice.length() > MAX_ADVICE_LENGTH ? "check its spelling" : advice));
            }
        }
        requireWith(SPEED_ROW, SPEED_CODES, "0:4800 1:9600 2:19200");
        requireWith(SPEED_CODES, SPEED_ROW, "NAME");
    }

    private void requireWith(String setting, String other, String example) {
        Row row = rows.rowOf(setting);
        if (row != null && rows.rowOf(other) == null) {
            errors.add(row, setting + " needs " + other + "; add a row such as #pitot " + other + "=" + example);
        }
    }
}
