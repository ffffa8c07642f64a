package pitot.board.catalog.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.Point;
import pitot.firmware.modbus.NumberEncoding;

/**
 * The columns that pitot does not read. They are the user's own, unless one says something about a row that pitot would
 * then get wrong: another table, scale, offset, byte order, bit or length.
 */
final class OtherColumns {
    /** A row as it has been read, and its cells. */
    private record Reading(Point point, Cells cells) {
        boolean lacks(Column column) {
            return !cells.has(column);
        }

        boolean isWhole() {
            return point.encoding() instanceof NumberEncoding number
                    && number.type().isWhole();
        }

        boolean isInOtherTable(Set<DataTable> named) {
            return lacks(Column.TABLE) && lacks(Column.REGISTER) && !named.isEmpty() && !named.contains(point.table());
        }
    }

    /**
     * A kind of column.
     *
     * @param differs whether its cell, in lower case, says something other than the row as it has been read
     */
    private record Kind(String headings, Column home, BiPredicate<String, Reading> differs) {}

    private record Watched(int place, String heading, Kind kind) {}

    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,20}(?:[.,]\\d{1,20})?(?:e[-+]?\\d{1,2})?");
    private static final Pattern PLAINLY_A_TABLE =
            Pattern.compile("(?:input|discrete)[ _-]?(?:register|input)s?|coils?|fc ?0?[124]");
    private static final Pattern CODE = Pattern.compile("0x0?(\\p{XDigit}{1,2})|(\\d{1,2})");
    private static final Map<DataTable, Pattern> NAMES = Map.of(
            DataTable.HOLDING, Pattern.compile("hold.*|hr|h|4x+|40+1?|analogoutput.*|ao|(?:read)?holding.*"),
            DataTable.INPUT, Pattern.compile("(?:read)?input(?:reg.*|s)?|ir|i|3x+|30+1?|analoginput.*|ai|read"),
            DataTable.COIL, Pattern.compile("(?:read)?coil.*|co|0x+|(?:discrete|digital)output.*|do"),
            DataTable.DISCRETE, Pattern.compile("(?:read)?discrete(?:input.*)?|digitalinput.*|inputstatus|di|1x+"));

    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "(?:modbus|read|write)?(?:f[uo]n[ck]t?(?:ion)?|fc|fn)(?:code|no|number)?s?(?:hex|dec|read)?",
                    Column.TABLE,
                    (cell, row) -> row.isInOtherTable(cell.matches("(?s).*\\d.*") ? byCode(cell) : byName(cell))),
            new Kind(
                    "(?:modbus|mb)?(?:reg|register|object|point|memory|input|address|data)?"
                            + "(?:type?|table|kind|art|area|space|bank)",
                    Column.TABLE,
                    (cell, row) -> row.isInOtherTable(byName(cell).isEmpty() ? byCode(cell) : byName(cell))),
            new Kind(
                    ".*",
                    Column.TABLE,
                    (cell, row) -> PLAINLY_A_TABLE.matcher(cell).matches()
                            && row.isInOtherTable(cell.startsWith("fc") ? byCode(cell) : byName(cell))),
            new Kind(
                    ".*(?:divis[oi].*|divide[rb]?y?|gain|factor|faktor|multiplier|coefficient|scale|scaling|transform)"
                            + "|resolution|ratio|mult|div|sf|lsb",
                    Column.SCALE,
                    (cell, row) -> row.lacks(Column.SCALE) && row.isWhole() && isOtherThan(1, cell)),
            new Kind(
                    "decimals?(?:places|points?)?|dp|exponent",
                    Column.SCALE,
                    (cell, row) -> row.lacks(Column.SCALE) && row.isWhole() && isOtherThan(0, cell)),
            new Kind(
                    "(?:value|zero|scale|scaling)offset|bias|intercept|addend",
                    Column.OFFSET,
                    (cell, row) -> row.lacks(Column.OFFSET) && isOtherThan(0, cell)),
            new Kind(
                    ".*swap.*|.*endian.*|(?:byte|word)(?:order|sequence).*",
                    Column.ORDER,
                    (cell, row) -> row.lacks(Column.ORDER) && !cell.matches("-|0|no?|none|false|big.*|be|ab(?:cd)?")),
            new Kind(
                    "(?:start)?bits?(?:no|number|pos|position|index|offset|mask|range|field)?|mask",
                    Column.TYPE,
                    OtherColumns::namesBits),
            new Kind(
                    "(?:(?:reg|register|word|data)s?)?(?:length|len|size|count|quantity|qty)(?:words|bytes|registers)?"
                            + "|words|bytes|(?:no|num|number)(?:of)?(?:reg|register|word)s",
                    Column.TYPE,
                    OtherColumns::namesOtherLength));

    private final List<Watched> watched = new ArrayList<>();
    private final BitSet reported = new BitSet();

    OtherColumns(Row header, List<Integer> places) {
        for (int place : places) {
            String key = CsvReader.key(header.cell(place));
            KINDS.stream()
                    .filter(kind ->
                            !header.cell(place).startsWith("#") && key.length() < 100 && key.matches(kind.headings()))
                    .forEach(kind -> watched.add(new Watched(place, header.cell(place), kind)));
        }
    }

    /** Notes a mistake at the first row that each column disagrees with. */
    void check(Point point, Cells cells) {
        for (Watched column : watched) {
            if (column.place() >= cells.row().cells().size()) {
                break;
            }
            String cell = cells.row().cell(column.place());
            if (!cell.isEmpty()
                    && cell.length() < 100
                    && !reported.get(column.place())
                    && column.kind().differs().test(cell.toLowerCase(Locale.ROOT), new Reading(point, cells))) {
                reported.set(column.place());
                cells.errors().suggestImport();
                cells.mistake("the column " + Words.quote(column.heading()) + " has " + Words.quote(cell)
                        + ", but pitot does not read that column; say it in the column '"
                        + column.kind().home()
                        + "', or start the heading with # if it is only a note");
            }
        }
    }

    private static Set<DataTable> byName(String cell) {
        String key = CsvReader.key(cell);
        return NAMES.keySet().stream()
                .filter(table ->
                        Objects.requireNonNull(NAMES.get(table)).matcher(key).matches())
                .collect(Collectors.toSet());
    }

    /** The tables of the function codes in a cell such as {@code 3/6/16}, {@code FC04} or {@code 0x04 (read)}. */
    private static Set<DataTable> byCode(String cell) {
        Set<DataTable> tables = EnumSet.noneOf(DataTable.class);
        if (!cell.matches("(?s)(?:f[a-z]{0,7} ?|read [a-z ]+\\()?\\d+(?:[xh]\\p{XDigit}*)?(?:\\W.*)?")) {
            return tables;
        }
        for (Matcher code = CODE.matcher(cell); code.find(); ) {
            switch (code.group(1) != null ? Integer.parseInt(code.group(1), 16) : Integer.parseInt(code.group(2))) {
                case 1, 5, 15 -> tables.add(DataTable.COIL);
                case 2 -> tables.add(DataTable.DISCRETE);
                case 4 -> tables.add(DataTable.INPUT);
                case 3, 6, 16 -> tables.add(DataTable.HOLDING);
                default -> {}
            }
        }
        return tables;
    }

    /** Whether a cell has a number other than this, or a short formula such as {@code 1/10} or {@code x0.1}. */
    private static boolean isOtherThan(int neutral, String cell) {
        if (NUMBER.matcher(cell).matches()) {
            return new BigDecimal(cell.replace(',', '.')).compareTo(BigDecimal.valueOf(neutral)) != 0;
        }
        return cell.matches("(?:1 ?[/:]|[x*/\u00D7\u00F7]|scale\\(|10\\^) ?-?\\d.*|0[.,]\\d+ ?\\D+")
                && !cell.matches("\\D+1\\)?|1.1");
    }

    private static boolean namesBits(String cell, Reading row) {
        boolean whole = row.point().encoding() instanceof NumberEncoding number
                && !number.isField()
                && !row.point().table().holdsBits();
        int width = Short.SIZE * row.point().encoding().words();
        return whole
                && cell.matches("(?:bits? ?|b)?\\d+(?: ?(?:[-:]|\\.\\.) ?\\d+)?|0x\\p{XDigit}+")
                && !cell.matches(width + "|0x(?:ffff)+|0\\D+" + (width - 1) + "|" + (width - 1) + "\\D+0");
    }

    /** A length may count registers, bytes or bits. */
    private static boolean namesOtherLength(String cell, Reading row) {
        if (!cell.matches("\\d{1,5}") || row.point().table().holdsBits()) {
            return false;
        }
        int length = Integer.parseInt(cell);
        int words = row.point().encoding().words();
        boolean field = row.point().encoding() instanceof NumberEncoding number && number.isField();
        return !field && length != words && (length + 1) / 2 != words && length != Short.SIZE * words;
    }
}
