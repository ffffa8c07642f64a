package pitot.tools.importer.list;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.Report;
import pitot.tools.importer.entry.Unreadable;

/** Reads the address, table, type and length of each row. Words that are not known become questions. */
final class RowParser {
    /** If more of the rows than this have a type that is not known, the maker has words of its own. */
    private static final double MAX_UNKNOWN_SHARE = 0.05;

    private static final Pattern LENGTH =
            Pattern.compile("(\\d{1,5})(?:\\.0| ?(?:(bits?)|(bytes?|chars?|characters)|(w|words?|regs?|registers?)))?");
    private static final Pattern COUNTED = Pattern.compile(".*\\[(\\d{1,2})]");

    private final Columns columns;
    private final MakerWords words;
    private final Report report;
    private final ShiftedRows shifted;
    private final boolean hex;
    private final boolean onlyBitZero;
    private final boolean prefixed;
    private final Map<String, String> likeliestTypes = new TreeMap<>();
    private final Set<String> unknownTables = new TreeSet<>();
    private final Map<List<DataTable>, List<DataTable>> sharedTables = new HashMap<>();
    private int unknownTypes;
    private List<DataTable> tablesAbove = List.of();
    private @Nullable AddressCell addressAbove;

    RowParser(Columns columns, MakerWords words, Findings findings) {
        this.columns = columns;
        this.words = words;
        this.report = findings.report();
        this.shifted = new ShiftedRows(columns, words);
        this.hex = AddressCell.bases(columns.section(), columns.place(Role.ADDRESS))
                .settle(columns, Role.ADDRESS, findings);
        this.prefixed = columns.cells(Role.ADDRESS).anyMatch(cell -> cell.matches("[134][xX]\\d+"));
        this.onlyBitZero = columns.cells(Role.ADDRESS).allMatch(cell -> !cell.contains(".") || cell.endsWith(".0"));
    }

    List<ListRow> parse() {
        List<ListRow> rows = new ArrayList<>();
        for (Row row : columns.section().rows()) {
            try {
                rows.add(parse(row));
            } catch (Unreadable unreadable) {
                report.leaveOut(origin(row), unreadable.why());
            }
        }
        if (unknownTypes > rows.size() * MAX_UNKNOWN_SHARE) {
            askAboutTypes();
        }
        if (!unknownTables.isEmpty()) {
            String first = unknownTables.iterator().next();
            report.ask(
                    columns.origin(),
                    "pitot does not know the table " + MakerWords.named(unknownTables) + " in "
                            + columns.label(columns.has(Role.TABLE) ? Role.TABLE : Role.FUNCTION)
                            + "; say which of holding, input, coil and discrete each is, as in "
                            + MakerWords.option("--table", first, "holding") + ", or leave its rows out with "
                            + MakerWords.option("--table", first, "none"));
        }
        return rows;
    }

    private void askAboutTypes() {
        Map.Entry<String, String> first = likeliestTypes.entrySet().iterator().next();
        boolean tablesNamed = columns.has(Role.TABLE) || columns.has(Role.FUNCTION);
        report.ask(
                columns.origin(),
                "pitot does not know the type " + MakerWords.named(likeliestTypes.keySet()) + " in "
                        + columns.label(Role.TYPE) + "; say what each is, as in "
                        + MakerWords.option("--type", first.getKey(), first.getValue()) + ", or with a scale, "
                        + MakerWords.option("--type", first.getKey(), "int16*0.1")
                        + (tablesNamed
                                ? ""
                                : "; if it names a table, give "
                                        + MakerWords.option("--table", first.getKey(), "input"))
                        + "; if the column has no types, give --column type=none");
    }

    private ListRow parse(Row row) {
        checkWidth(row);
        Bits named = Bits.inColumn(columns.cell(row, Role.BIT));
        AddressCell address = address(row, named != null);
        if (named == null && !columns.cell(row, Role.BIT).isEmpty()) {
            report.assume(
                    origin(row),
                    Words.quote(columns.cell(row, Role.BIT)) + " is no bit's number, so the row takes the register");
        }
        List<DataTable> tables = sharedTables.computeIfAbsent(tables(row), same -> same);
        Matcher length = LENGTH.matcher(Sheet.word(columns.cell(row, Role.LENGTH)));
        if (!length.matches()) {
            if (!columns.cell(row, Role.LENGTH).isEmpty()) {
                report.assume(origin(row), "its length is not clearly a number, so its type gives its size");
            }
            return typed(row, address, tables, 0, named);
        }
        int number = Integer.parseInt(length.group(1));
        return unitBits(length) == 0 || address.count() > 0
                ? typed(row, address, tables, number, named)
                : typed(row, address.counting((number * unitBits(length) + 15) / 16), tables, 0, named);
    }

    private ListRow typed(Row row, AddressCell address, List<DataTable> tables, int length, @Nullable Bits named) {
        String word = columns.cell(row, Role.TYPE);
        boolean onlyTable = words.tables().of(word) != null && !words.types().isKnown(word);
        MakerType known = words.types().parse(onlyTable ? "" : word);
        MakerType type = known != null ? known : unknownType(row, word, Math.max(address.count(), length));
        Bits bits = Stream.of(type.field(), address.bits(), named, Bits.parse(columns.cell(row, Role.UNIT)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        boolean typed = known != null
                && ((!word.isEmpty() && !onlyTable) || words.types().hasDefault());
        return new ListRow(row, address, tables, typed, type, length, bits);
    }

    /** The bits in one of what a length says that it counts, or 0. */
    private static int unitBits(Matcher length) {
        if (length.group(2) != null) {
            return 1;
        }
        return length.group(3) != null ? Byte.SIZE : length.group(4) != null ? Short.SIZE : 0;
    }

    /** The registers are there, whatever they hold. */
    private MakerType unknownType(Row row, String word, int length) {
        unknownTypes++;
        String likeliest = TypeWords.likeliest(word, length);
        likeliestTypes.putIfAbsent(word, likeliest);
        report.assume(
                origin(row),
                "its type " + Words.quote(word) + " is not known, so it is read as a row with none; --type says what"
                        + " it is");
        Matcher counted = COUNTED.matcher(Sheet.word(word));
        int registers = length == 0 && likeliest.endsWith("32") ? 2 : 0;
        return MakerType.NONE.with(counted.matches() ? Integer.parseInt(counted.group(1)) : registers, null);
    }

    /** The bits of a register are often listed under it, with no address of their own. */
    private AddressCell address(Row row, boolean hasBit) {
        String cell = columns.cell(row, Role.ADDRESS);
        AddressCell address = cell.isEmpty() && hasBit ? addressAbove : AddressCell.parse(plain(cell), hex);
        addressAbove = address;
        if (address == null) {
            throw new Unreadable(cell.isEmpty() ? "it has no address" : Words.quote(cell) + " is no address");
        }
        AddressCell end = AddressCell.parse(columns.cell(row, Role.END), hex);
        return end == null ? address : address.upTo(end);
    }

    /** Some programs save whole numbers as 100.0. Beside 4x0001, 0x0001 is a coil's Modicon number, and not hex. */
    private String plain(String cell) {
        if (prefixed && cell.matches("0[xX]\\d{1,5}")) {
            return "0".repeat(8 - cell.length()) + cell.substring(2);
        }
        return onlyBitZero ? cell.replaceFirst("\\.0$", "") : cell;
    }

    /** A table that is named once for several rows, as merged cells are saved, applies to all of them. */
    private List<DataTable> tables(Row row) {
        String name = columns.cell(row, Role.TABLE);
        String codes = columns.cell(row, Role.FUNCTION);
        String type = columns.cell(row, Role.TYPE);
        if (Stream.of(name, codes, type).anyMatch(words.tables()::isUnwanted)) {
            throw new Unreadable("--table leaves it out");
        }
        List<DataTable> named = words.tables().allOf(name.isEmpty() ? codes : name);
        List<DataTable> tables = !named.isEmpty() ? named : TableWords.ofFunctions(TableWords.functions(codes));
        if (!tables.isEmpty()) {
            tablesAbove = tables;
            return tables;
        }
        List<DataTable> ofType = words.tables().allOf(type);
        if (!ofType.isEmpty()) {
            return ofType;
        } else if (!(name + codes).isEmpty()) {
            return unknownTable(row, name.isEmpty() ? codes : name);
        }
        DataTable ofTitle = columns.section().titleAbove(row);
        if (ofTitle == null && !tablesAbove.isEmpty()) {
            report.assume(origin(row), "it names no table, so it is in that of the row above");
        }
        return ofTitle != null ? List.of(ofTitle) : tablesAbove;
    }

    private List<DataTable> unknownTable(Row row, String word) {
        if (words.tables().hasDefault()) {
            report.assume(origin(row), Words.quote(word) + " names no table, so --table gives it");
        } else {
            unknownTables.add(word);
        }
        tablesAbove = List.of();
        return tablesAbove;
    }

    private void checkWidth(Row row) {
        if (shifted.isShifted(row)) {
            throw new Unreadable("it has more cells than the header, so it is damaged and its cells are shifted;"
                    + " put quotes round a cell that holds the separator");
        }
        if (shifted.isLong(row) && row.width() > columns.section().header().width()) {
            report.assume(origin(row), "the cells past the header's last column are only more text");
        }
    }

    private Origin origin(Row row) {
        return columns.origin().row(row.number());
    }
}
