package pitot.tools.importer.list;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.ImportOptions.Numbers;
import pitot.tools.importer.entry.Report;
import pitot.tools.importer.entry.Unreadable;
import pitot.tools.importer.entry.ValueType;

/** Settles which table each row is in. */
final class Tables {
    private final Columns columns;
    private final Numbers numbers;
    private final Report report;
    private final TableWords words;
    private @Nullable DataTable unnamed;

    Tables(Columns columns, Numbers numbers, TableWords words, Report report) {
        this.columns = columns;
        this.numbers = numbers;
        this.words = words;
        this.report = report;
    }

    /** The table that the address's heading, the sheet's name or the file's name mentions, or null. */
    static @Nullable DataTable hinted(Columns columns, TableWords words) {
        Sheet sheet = columns.section().sheet();
        return Stream.of(
                        TableWords.mentioned(columns.heading(Role.ADDRESS)),
                        words.ofTitle(sheet.name()),
                        TableWords.mentioned(sheet.origin().file()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** A bit and a number cannot have one address in one table, so such bits may well be coils. */
    void askAboutBits(List<ListRow> rows) {
        if (numbers == Numbers.MODICON || words.hasDefault()) {
            return;
        }
        List<ListRow> whole = rows.stream()
                .filter(row -> row.tables().isEmpty() && row.bits() == null)
                .toList();
        BitSet ofNumbers = new BitSet();
        whole.stream()
                .filter(row -> !isBit(row))
                .forEach(row -> ofNumbers.set(row.address().number()));
        List<ListRow> bits = whole.stream().filter(Tables::isBit).toList();
        if (bits.stream().filter(row -> ofNumbers.get(row.address().number())).count() * 4 > bits.size()) {
            String word = columns.cell(bits.get(0).row(), Role.TYPE);
            report.ask(
                    columns.origin(),
                    "rows of the type " + Words.quote(word) + " have the addresses of other rows; give "
                            + MakerWords.option("--table", word, "coil")
                            + " if they are coils, or --table holding if all rows are in one table");
        }
    }

    private static boolean isBit(ListRow row) {
        return row.type().kind() == ValueType.Kind.BOOL;
    }

    /** One table, or two if the row is read with functions 3 and 4. */
    List<DataTable> of(ListRow row, Access access) {
        List<DataTable> named = row.tables().isEmpty() ? words.ofUnnamed() : row.tables();
        if (numbers == Numbers.MODICON) {
            DataTable numbered = ofModiconNumber(row);
            return TableWords.areBoth(named) && named.contains(numbered) ? named : List.of(numbered);
        }
        if (!named.isEmpty()) {
            return named;
        }
        if (words.isByAccess() && isBit(row) && row.bits() == null) {
            return List.of(access == Access.R ? DataTable.DISCRETE : DataTable.COIL);
        }
        if (words.isByAccess()) {
            return List.of(access == Access.R ? DataTable.INPUT : DataTable.HOLDING);
        }
        return List.of(unnamed());
    }

    private DataTable ofModiconNumber(ListRow row) {
        DataTable table = row.address().modiconTable();
        if (table == null
                || row.address().modiconAddress() < 0
                || (table == DataTable.COIL && row.typed() && !row.mayBeCoil())) {
            throw new Unreadable(row.address().number() + " is not the Modicon number of a register");
        }
        if (!row.tables().isEmpty() && !row.tables().contains(table)) {
            throw new Unreadable("its Modicon number is in the table " + Words.of(table) + ", but it names another");
        }
        return table;
    }

    private DataTable unnamed() {
        if (unnamed == null) {
            DataTable hinted = hinted(columns, words);
            unnamed = hinted == null ? DataTable.HOLDING : hinted;
            report.assume(
                    columns.origin(),
                    hinted == null
                            ? "it names no table, so its rows are holding registers; --table gives another, and"
                                    + " --table by-access makes inputs of the read-only rows"
                            : "its rows are in the table " + Words.of(hinted)
                                    + ", as its name or heading says; --table gives another");
        }
        return unnamed;
    }
}
