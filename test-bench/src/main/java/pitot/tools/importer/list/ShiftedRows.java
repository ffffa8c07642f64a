package pitot.tools.importer.list;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.board.files.csv.Row;

/**
 * Finds the rows in which a separator inside a cell has moved the cells behind it. It tries each place where the row's
 * spare cells may have come from, and counts the cells that would then fit their columns.
 */
final class ShiftedRows {
    private static final int MAX_SHIFT = 8;

    private final Columns columns;
    private final MakerWords words;
    private final List<Role> roles;
    private final int usualCells;
    private final int width;

    ShiftedRows(Columns columns, MakerWords words) {
        this.columns = columns;
        this.words = words;
        this.roles = Stream.of(Role.values())
                .filter(role -> columns.has(role) && role != Role.NAME && role != Role.NOTE)
                .toList();
        Row header = columns.section().header();
        Map<Integer, Long> counts = columns.section().rows().stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
        int commonest =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
        this.usualCells = Math.max(header.cells().size(), commonest);
        this.width = header.width() > 0 ? header.width() : commonest;
    }

    /** Whether it has more cells than it should. */
    boolean isLong(Row row) {
        return row.width() > width || row.cells().size() > usualCells;
    }

    /** A spreadsheet pads all rows to the longest, so a row of the usual length may be shifted too. */
    boolean isShifted(Row row) {
        int spare = Math.min(row.cells().size() - width, MAX_SHIFT);
        if (spare <= 0) {
            return false;
        }
        boolean lastIsRead = roles.stream().anyMatch(role -> role != Role.RANGE && columns.place(role) == width - 1);
        if (row.width() > width && lastIsRead && columns.section().header().width() > 0) {
            return true;
        }
        long asWritten = fit(row, width, 0);
        long needed = isLong(row) ? asWritten : asWritten + 1;
        return needed <= roles.size()
                && IntStream.range(0, width)
                        .anyMatch(place -> IntStream.rangeClosed(1, spare)
                                .anyMatch(shift -> mayBeOneCell(row, place, shift)
                                        && differs(row, place, shift)
                                        && fit(row, place, shift) >= needed));
    }

    /** Text may hold any separators, and a number a decimal comma. */
    private boolean mayBeOneCell(Row row, int place, int shift) {
        boolean isText = roles.stream().noneMatch(role -> role != Role.RANGE && columns.place(role) == place);
        return IntStream.rangeClosed(place, place + shift)
                        .noneMatch(column -> row.cell(column).isEmpty())
                && (isText
                        ? row.cell(place).chars().anyMatch(Character::isLetter)
                        : shift == 1
                                && place != columns.place(Role.ADDRESS)
                                && (row.cell(place) + "," + row.cell(place + 1)).matches("-?\\d+,\\d+"));
    }

    /** Whether moving the cells back gives some column another cell that fits it. */
    private boolean differs(Row row, int place, int shift) {
        return roles.stream().anyMatch(role -> {
            int column = columns.place(role);
            String moved = row.cell(column + shift);
            return column > place && !row.cell(column).equals(moved) && fits(role, moved);
        });
    }

    /** How many cells fit their columns if those behind a place are moved back. */
    private long fit(Row row, int place, int shift) {
        return roles.stream()
                .filter(role -> fits(role, row.cell(columns.place(role) + (columns.place(role) > place ? shift : 0))))
                .count();
    }

    private boolean fits(Role role, String cell) {
        return !Sheet.isBlank(cell)
                && switch (role) {
                    case ADDRESS, END -> AddressCell.parse(cell, true) != null;
                    case TYPE -> words.types().isKnown(cell);
                    case TABLE -> !words.tables().allOf(cell).isEmpty();
                    case FUNCTION -> !TableWords.functions(cell).isEmpty();
                    case ACCESS, SIGNED, PERSIST -> AccessWords.isAccess(cell) || AccessWords.flag(cell) != null;
                    case ORDER, WORD_ORDER -> words.orders().of(cell) != null;
                    case UNIT -> ListNumbers.isUnit(cell);
                    case RANGE -> ListNumbers.isRange(cell);
                    default -> Factors.isFactor(cell);
                };
    }
}
