package pitot.board.catalog.map;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;

/**
 * Where a row's value starts.
 *
 * @param tables one table, or the holding registers and then the input registers
 */
record RowAddress(List<DataTable> tables, int address) {
    private static final Pattern PREFIXED = Pattern.compile("([0134])[xX](\\d{4,5})");
    private static final String ADDRESS_FIX =
            "write 0 to 65535, or 0x0000 to 0xFFFF; a number such as 400001 belongs in a column 'register'";
    private static final String REGISTER_FIX = "write a Modicon number, such as 00001, 10001, 30001, 40001 or 400001;"
            + " a wire address belongs in a column 'address'";

    /** The table that holds the value. */
    DataTable table() {
        return tables.get(0);
    }

    boolean isAlsoInput() {
        return tables.size() > 1;
    }

    /** Reads the columns address, register and table, which must agree. */
    static @Nullable RowAddress of(Cells cells) {
        List<DataTable> tables = cells.optional(Column.TABLE, ColumnWords.TABLE::parse);
        RowAddress numbered = cells.optional(Column.REGISTER, text -> modicon(text, cells));
        Function<String, Integer> wire =
                text -> cells.numbers().whole(text, cells.row(), DataTable.SIZE - 1, ADDRESS_FIX);
        if (!cells.has(Column.REGISTER)) {
            Integer address = cells.required(Column.ADDRESS, wire);
            boolean known = tables != null || !cells.has(Column.TABLE);
            return address != null && known
                    ? new RowAddress(tables != null ? tables : List.of(DataTable.HOLDING), address)
                    : null;
        }
        Integer address = cells.optional(Column.ADDRESS, wire);
        return numbered == null ? null : numbered.with(tables, address, cells);
    }

    /** Checks a Modicon number's place against the other two columns, which may add a table. */
    private RowAddress with(@Nullable List<DataTable> givenTables, @Nullable Integer givenAddress, Cells cells) {
        if (givenTables != null && !givenTables.contains(table())) {
            cells.refuse(
                    Column.TABLE, "register " + cells.text(Column.REGISTER) + " is in the table " + Words.of(table()));
        }
        if (givenAddress != null && givenAddress != address) {
            cells.refuse(Column.ADDRESS, "register " + cells.text(Column.REGISTER) + " is at address " + address);
        }
        return givenTables != null && givenTables.contains(table()) ? new RowAddress(givenTables, address) : this;
    }

    /** A number has five digits or six. A spreadsheet drops a coil's leading zeros, so fewer count as five. */
    private static RowAddress modicon(String cell, Cells cells) {
        Matcher prefixed = PREFIXED.matcher(cell);
        if (prefixed.matches() && !prefixed.group(1).equals("0")) {
            return modicon(prefixed.group(1) + prefixed.group(2), cells);
        }
        int number = cells.numbers().whole(cell, cells.row(), 999_999, REGISTER_FIX);
        int perTable = number > 99_999 || (cell.length() == 6 && cell.startsWith("0")) ? 100_000 : 10_000;
        int address = number % perTable - 1;
        boolean hex = cell.indexOf('x') >= 0 || cell.indexOf('X') >= 0;
        for (DataTable table : DataTable.values()) {
            if (table.modiconDigit() == number / perTable && address >= 0 && address < DataTable.SIZE && !hex) {
                return new RowAddress(List.of(table), address);
            }
        }
        throw new IllegalArgumentException(REGISTER_FIX);
    }
}
