package pitot.board.catalog.map;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;

/** A row for a {@link MapDraft}. Its cells are text as a map has it, and numbers have a decimal point. */
public final class MapRow {
    private final DataTable table;
    private final int address;
    private final RowText cells;

    private MapRow(DataTable table, int address, RowText cells) {
        this.table = table;
        this.address = address;
        this.cells = cells;
    }

    public static MapRow of(DataTable table, int address, String name, String type, Access access) {
        RowText cells = RowText.EMPTY
                .with(Column.TABLE, Words.of(table))
                .with(Column.ADDRESS, Integer.toString(address))
                .with(Column.NAME, trimmed(name))
                .with(Column.TYPE, trimmed(type))
                .with(Column.ACCESS, Words.of(access));
        return new MapRow(table, address, cells);
    }

    /** A copy of the row with this cell. The table and the address cannot be changed. */
    public MapRow with(Column column, String text) {
        if (column == Column.TABLE || column == Column.ADDRESS || column == Column.REGISTER) {
            throw new IllegalArgumentException("a row's " + column + " is given when it is made");
        }
        return new MapRow(table, address, cells.with(column, trimmed(text)));
    }

    /** A copy of a holding register's row that is an input register too. */
    public MapRow alsoInput() {
        return new MapRow(table, address, cells.with(Column.TABLE, Words.of(table) + "+" + Words.of(DataTable.INPUT)));
    }

    public DataTable table() {
        return table;
    }

    public int address() {
        return address;
    }

    /** Empty if the row has no such cell. */
    public String cell(Column column) {
        return cells.cell(column);
    }

    @Override
    public String toString() {
        return Stream.of(Column.values())
                .filter(column -> !cell(column).isEmpty())
                .map(column -> column + "=" + cell(column))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** A cell's text, trimmed as the reader will find it. */
    private static String trimmed(String text) {
        return text.replace('\u00A0', ' ').strip();
    }
}
