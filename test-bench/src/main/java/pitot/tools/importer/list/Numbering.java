package pitot.tools.importer.list;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Row;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.ImportOptions.Numbers;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.Report;

/** Settles whether a list's numbers are wire addresses, count from 1, or are Modicon numbers. */
final class Numbering {
    /** A list of Modicon numbers starts near 30001 or 40001. One that starts at 33000 may well be of wire addresses. */
    private static final int NEAR_THE_START = 200;

    private final Columns columns;
    private final List<ListRow> rows;
    private final TableWords words;
    private final Findings findings;

    Numbering(Columns columns, List<ListRow> rows, TableWords words, Findings findings) {
        this.words = words;
        this.columns = columns;
        this.rows = rows;
        this.findings = findings;
    }

    /** How one column numbers the registers if another has their wire addresses, or null if the two are unrelated. */
    static @Nullable Numbers relation(Section section, int column, int wireColumn) {
        boolean hex = AddressCell.isHex(section, column);
        boolean wireHex = AddressCell.isHex(section, wireColumn);
        Map<Numbers, Integer> votes = new EnumMap<>(Numbers.class);
        int pairs = 0;
        for (Row row : section.sample().rows()) {
            AddressCell cell = AddressCell.parse(row.cell(column), hex);
            AddressCell wire = AddressCell.parse(row.cell(wireColumn), wireHex);
            if (cell != null && wire != null) {
                pairs++;
                Stream.of(Numbers.values())
                        .filter(numbers -> wireAddress(cell, numbers) == wire.number())
                        .forEach(numbers -> votes.merge(numbers, 1, Integer::sum));
            }
        }
        double needed = Math.max(pairs * 0.8, section.sample().rows().size() * 0.3);
        return votes.keySet().stream()
                .filter(numbers -> votes.getOrDefault(numbers, 0) >= needed)
                .findFirst()
                .orElse(null);
    }

    /** Modicon numbers say more than wire addresses, and those more than numbers from 1. */
    static boolean saysMore(Section section, int column, int other) {
        return relation(section, column, other) == Numbers.MODICON
                || relation(section, other, column) == Numbers.FROM_1;
    }

    static int wireAddress(AddressCell cell, Numbers numbers) {
        return switch (numbers) {
            case WIRE -> cell.number();
            case FROM_1 -> cell.number() - 1;
            case MODICON -> cell.modiconAddress();
        };
    }

    /**
     * Gives a true Modicon number to the rows that stand for one. Holding registers may count on from 49999 to 105536.
     * A list that writes {@code 30001 (0)} may give some registers only the second number.
     */
    static void complete(List<ListRow> rows, Origin origin, Report report) {
        if (rows.stream().anyMatch(row -> row.address().runsOn())
                && rows.stream().allMatch(row -> row.address().number() <= 40_000 + DataTable.SIZE)) {
            rows.replaceAll(row -> row.at(row.address().inSixDigits()));
        }
        if (rows.stream().anyMatch(row -> row.address().bracketed() != null)) {
            rows.replaceAll(row -> {
                AddressCell address = row.address();
                if (address.bracketed() != null
                        || address.digits() > 4
                        || row.tables().size() != 1
                        || row.tables().contains(DataTable.COIL)) {
                    return row;
                }
                report.assume(
                        origin.row(row.row().number()),
                        "it has only its wire address, which the others have in brackets");
                return row.at(address.in(row.tables().get(0)));
            });
        }
    }

    Numbers settle() {
        Numbers given = findings.choices().numbers();
        if (given != null) {
            return given;
        }
        Numbers bracketed = ofBrackets();
        Numbers stated = bracketed != null ? bracketed : stated();
        if (stated != null) {
            return stated;
        }
        List<ListRow> registers = rows.stream()
                .filter(row -> row.address().modiconTable() != DataTable.COIL || !row.mayBeCoil())
                .toList();
        List<ListRow> alike = registers.stream().filter(Numbering::looksModicon).toList();
        AddressCell tooLarge = rows.stream()
                .map(ListRow::address)
                .filter(address -> address.number() > DataTable.SIZE && (address.runsOn() || alike.isEmpty()))
                .findFirst()
                .orElse(null);
        if (tooLarge != null) {
            return ask(tooLarge.number() + " is too large for a wire address; give --numbers modicon if the numbers"
                    + " count on from 40001, or --numbers wire to leave such rows out");
        }
        if (alike.size() <= registers.size() * 0.8 && !registers.isEmpty() && !hasBlocks(alike, registers)) {
            return assume(Numbers.WIRE, "if the first register is called 1, give --numbers from-1");
        }
        return alike.isEmpty() ? ofCoils() : ofLookalikes(alike, alike.size() == registers.size());
    }

    /** Small numbers beside 30001 or 40001 may be coils whose zeros a spreadsheet has dropped. */
    private static boolean hasBlocks(List<ListRow> alike, List<ListRow> registers) {
        return alike.stream().anyMatch(row -> row.address().modiconAddress() == 0)
                && registers.stream()
                        .allMatch(row -> looksModicon(row)
                                || (row.address().modiconTable() == DataTable.COIL
                                        && row.tables().isEmpty()));
    }

    /** What the numbers in brackets show, as in {@code 30001 (0)}; or null. */
    private @Nullable Numbers ofBrackets() {
        List<AddressCell> cells = rows.stream()
                .map(ListRow::address)
                .filter(cell -> cell.bracketed() != null)
                .toList();
        if (cells.isEmpty()) {
            return null;
        }
        for (Numbers numbers : Numbers.values()) {
            if (cells.stream()
                    .allMatch(cell ->
                            wireAddress(cell, numbers) == bracketed(cell).number())) {
                return numbers == Numbers.WIRE ? null : assume(numbers, "the numbers in brackets show it");
            } else if (cells.stream().allMatch(cell -> wireAddress(bracketed(cell), numbers) == cell.number())) {
                return assume(Numbers.WIRE, "the numbers in brackets show it");
            }
        }
        return ask("the numbers in brackets in " + columns.label(Role.ADDRESS) + " are not the same addresses; to"
                + " read the others alone, give --numbers wire, from-1 or modicon");
    }

    private static AddressCell bracketed(AddressCell cell) {
        return Objects.requireNonNull(cell.bracketed());
    }

    /** What a second column, the heading or the numbers' form shows. */
    private @Nullable Numbers stated() {
        int place = columns.place(Role.ADDRESS);
        String heading = columns.heading(Role.ADDRESS);
        if (columns.secondAddress() != CsvReader.NONE) {
            Numbers relation = relation(columns.section(), place, columns.secondAddress());
            boolean secondIsHex = AddressCell.isHex(columns.section(), columns.secondAddress());
            if (relation != Numbers.WIRE || secondIsHex || mostShow(Numbers.WIRE, columns.secondAddress())) {
                return assume(
                        relation == Numbers.MODICON ? relation : Numbers.WIRE,
                        "the other column of addresses shows it");
            }
        }
        if (heading.matches(".*(1based|onebased|base1).*")) {
            return assume(Numbers.FROM_1, "the heading says so");
        } else if (heading.matches(".*(pdu|wire|0based|zerobased|base0).*")) {
            return assume(Numbers.WIRE, "the heading says so");
        } else if (heading.contains("modicon") || mostShow(Numbers.MODICON, place)) {
            return assume(Numbers.MODICON, "their form or the heading shows it");
        }
        return mostShow(Numbers.WIRE, place) ? assume(Numbers.WIRE, "they are in hex") : null;
    }

    private boolean mostShow(Numbers numbers, int place) {
        boolean hex = AddressCell.isHex(columns.section(), place);
        long showing = rows.stream()
                .map(row -> place == columns.place(Role.ADDRESS)
                        ? row.address()
                        : AddressCell.parse(row.row().cell(place), hex))
                .filter(cell -> cell != null
                        && (cell.shown() == numbers
                                || (numbers == Numbers.MODICON && cell.shown() == null && cell.digits() > 5)))
                .count();
        return showing * 2 > rows.size();
    }

    private static boolean looksModicon(ListRow row) {
        DataTable table = row.address().modiconTable();
        return table != null
                && table != DataTable.COIL
                && (row.tables().isEmpty() || row.tables().contains(table));
    }

    private Numbers ofCoils() {
        return rows.stream()
                        .allMatch(row ->
                                row.address().digits() == 5 && row.address().number() > 0)
                ? assume(Numbers.MODICON, "they have five digits")
                : assume(Numbers.WIRE, "if the first is called 1, give --numbers from-1");
    }

    /** SunSpec's lists start at 40001 too, but that is their wire address 40000. */
    private Numbers ofLookalikes(List<ListRow> alike, boolean allAlike) {
        AddressCell lowest = alike.stream()
                .map(ListRow::address)
                .min(Comparator.comparingInt(AddressCell::modiconAddress))
                .orElseThrow();
        // A name says less than a column does, so with only a name the list must start at the table's first number.
        DataTable hinted = lowest.modiconAddress() == 0 ? Tables.hinted(columns, words) : null;
        boolean tablesAgree = allAlike
                && alike.stream()
                        .allMatch(
                                row -> !row.tables().isEmpty() || row.address().modiconTable() == hinted);
        boolean sunSpec = alike.stream()
                .limit(5)
                .anyMatch(row -> row.row().cells().toString().matches("(?s).*SunS.*"));
        if (tablesAgree && !sunSpec && lowest.modiconAddress() >= 0 && lowest.modiconAddress() < NEAR_THE_START) {
            return assume(
                    Numbers.MODICON, "they agree with the tables; if they are not, give --numbers wire or from-1");
        }
        AddressCell example = alike.get(0).address();
        return ask(example.number() + " may be a wire address or a Modicon number; give --numbers wire if a request"
                + " carries " + example.number() + ", from-1 if it carries " + (example.number() - 1)
                + (example.modiconAddress() < 0 ? "" : ", or modicon if it carries " + example.modiconAddress()));
    }

    private Numbers ask(String question) {
        findings.report().ask(columns.origin(), question);
        return Numbers.WIRE;
    }

    private Numbers assume(Numbers numbers, String why) {
        String meaning =
                switch (numbers) {
                    case WIRE -> "are wire addresses, from 0";
                    case FROM_1 -> "count from 1";
                    case MODICON -> "are Modicon numbers, in which 40001 is holding register 0";
                };
        findings.report()
                .assume(columns.origin(), "the numbers in " + columns.label(Role.ADDRESS) + " " + meaning + "; " + why);
        return numbers;
    }
}
