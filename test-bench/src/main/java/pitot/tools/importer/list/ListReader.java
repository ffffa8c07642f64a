package pitot.tools.importer.list;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.map.Column;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.tools.importer.entry.Device;
import pitot.tools.importer.entry.Entry;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.ImportOptions.Numbers;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.Unreadable;
import pitot.tools.importer.entry.ValueType;
import pitot.tools.importer.entry.ValueType.Kind;

/** Turns a section's rows into entries, once the whole section has shown how it is to be read. */
final class ListReader {

    private static final Pattern RESERVED = Pattern.compile("(?i)reserved(\\[\\d+])?");

    private final Columns columns;
    private final Findings findings;
    private final List<ListRow> rows;
    private final Numbers numbering;
    private final ListNumbers numbers;
    private final OrderWords orders;
    private final Tables tables;
    private final Sizes sizes;
    private final Scales scales;
    private final Limits limits;
    private final AccessWords accessWords;
    private Device device = Device.ANY;

    ListReader(Columns columns, MakerWords words, Findings findings) {
        this.columns = columns;
        this.findings = findings;
        orders = words.orders();
        rows = new RowParser(columns, words, findings).parse();
        numbering = new Numbering(columns, rows, words.tables(), findings).settle();
        if (numbering == Numbers.MODICON) {
            Numbering.complete(rows, columns.origin(), findings.report());
        }
        numbers = new ListNumbers(columns, findings);
        tables = new Tables(columns, numbering, words.tables(), findings.report());
        sizes = new Sizes(columns, rows, findings.report());
        scales = new Scales(columns, numbers, rows, findings);
        limits = new Limits(columns, numbers);
        accessWords = new AccessWords(columns, findings.report());
    }

    void read() {
        findings.requireRoom(
                rows.stream()
                        .mapToLong(row -> Math.max(row.type().count(), sizes.words(row)))
                        .sum(),
                columns.origin());
        tables.askAboutBits(rows);
        Stream.of(Role.ORDER, Role.WORD_ORDER).forEach(role -> orders.check(columns, role, findings.report()));
        for (ListRow row : rows) {
            try {
                Access access = accessWords.of(row.row());
                List<DataTable> named = tables.of(row, access == null ? Access.RW : access);
                named.forEach(table -> read(row, table, TableWords.areBoth(named), access));
            } catch (Unreadable unreadable) {
                findings.report().leaveOut(origin(row), unreadable.why());
            }
        }
        scales.askAboutSteps();
        limits.apply(findings);
        reportUntyped();
        if (findings.entries().stream()
                        .anyMatch(entry ->
                                entry.type().words() > 1 && entry.type().isNumber())
                && !orders.hasDefault()
                && !columns.has(Role.ORDER)
                && !columns.has(Role.WORD_ORDER)) {
            findings.report()
                    .assume(
                            columns.origin(),
                            "the high word comes first, unless a type says otherwise; if the low word does, give"
                                    + " --order CDAB");
        }
    }

    private void reportUntyped() {
        List<ListRow> untyped = rows.stream()
                .filter(row -> !row.typed() && sizes.words(row) == 0 && !row.mayBeCoil())
                .toList();
        boolean spaced = untyped.size() > 2 && untyped.stream().allMatch(row -> sizes.room(row) % 2 == 0);
        if (!untyped.isEmpty()) {
            findings.report()
                    .assume(
                            columns.origin(),
                            "a row with no type is a uint16"
                                    + (spaced
                                            ? ", although the addresses go in twos; if the values have 32 bits,"
                                                    + " give --type float32 or the like"
                                            : "; --type TYPE gives another"));
        }
    }

    /** A row that is longer than its type holds several values. They give way to the other rows. */
    private void read(ListRow row, DataTable table, boolean shared, @Nullable Access access) {
        ValueType type = table.holdsBits() ? ValueType.BOOL : signed(row, sizes.type(row));
        int count = sizes.values(row, type);
        String name = isReserved(row) ? "reserved" : columns.cell(row.row(), Role.NAME);
        boolean isPlaceholder = name.isEmpty() && !row.typed() && columns.has(Role.NAME);
        int address = Numbering.wireAddress(row.address(), numbering);
        for (int index = 0; index < count; index++) {
            String ending = index == 0 || name.isEmpty() || isReserved(row) ? "" : " [" + index + "]";
            Entry entry = entry(row, table, address + index * type.words(), name + ending, type)
                    .shared(shared);
            describe(entry, row, access);
            explainSize(entry, row, type, count);
            findings.add(index > 0 || isPlaceholder ? entry.spare() : entry);
        }
    }

    private boolean isReserved(ListRow row) {
        return Stream.of(Role.TYPE, Role.NAME)
                .anyMatch(
                        role -> RESERVED.matcher(columns.cell(row.row(), role)).matches());
    }

    private void explainSize(Entry entry, ListRow row, ValueType type, int count) {
        int words = sizes.words(row);
        if (count > 1 && !isReserved(row)) {
            entry.assuming("it is longer than its type, so it repeats in the registers that no other row takes");
        } else if (words > 0 && words != type.words() * count && !isReserved(row)) {
            entry.assuming("its length does not agree with its type, and the type is used");
        } else if (!row.typed() && type.bits() > Short.SIZE) {
            entry.assuming("it has two registers and no type, so it is a uint32");
        }
    }

    private ValueType signed(ListRow row, ValueType type) {
        String sign = Sheet.word(columns.cell(row.row(), Role.SIGNED));
        boolean stated = sign.matches("s|signed") || Boolean.TRUE.equals(AccessWords.flag(sign));
        boolean shown = !row.typed() && sign.isEmpty() && limits.goesBelowZero(row.row());
        if (shown) {
            findings.report().assume(origin(row), "it has no type and its range goes below 0, so it is signed");
        }
        if (type.kind() == Kind.INT && (sign.matches("u|unsigned") || Boolean.FALSE.equals(AccessWords.flag(sign)))) {
            return ValueType.of(Kind.UINT, type.bits());
        }
        return type.kind() == Kind.UINT && (stated || shown) ? ValueType.of(Kind.INT, type.bits()) : type;
    }

    /** A byte has its register to itself, unless the row or its neighbours say that it is shared. */
    private Entry entry(ListRow row, DataTable table, int address, String name, ValueType type) {
        Bits bits = table.holdsBits() ? null : sizes.bits(row, type);
        boolean small = type.isNumber() && type.bits() < Short.SIZE;
        boolean signed = type.kind() == Kind.INT;
        ValueType register =
                ValueType.of(signed ? Kind.INT : Kind.UINT, bits != null && sizes.words(row) == 2 ? 32 : 16);
        boolean widened = bits == null ? small : type.bits() < Short.SIZE;
        Entry entry = new Entry(origin(row), device(row), table, address, name, widened ? register : type)
                .with(orders.of(columns, row, type.isNumber() ? type.words() : 1));
        return bits == null ? explainByte(entry, small) : inBits(entry, bits, signed);
    }

    private static Entry explainByte(Entry entry, boolean small) {
        return small ? entry.assuming("its 8 bits have a register to themselves") : entry;
    }

    private Entry inBits(Entry entry, Bits bits, boolean signed) {
        findings.report().assume(columns.origin(), "bit 0 is the least significant");
        return entry.inBits(bits.first(), bits.last(), signed);
    }

    /** A unit id applies until the next. */
    private Device device(ListRow row) {
        String unitId = columns.cell(row.row(), Role.UNIT_ID);
        if (unitId.matches("\\d{1,3}")) {
            device = new Device("", Integer.parseInt(unitId), Map.of());
        }
        return device;
    }

    private void describe(Entry entry, ListRow row, @Nullable Access access) {
        Row cells = row.row();
        entry.with(access == null ? Access.RW : access)
                .with(Column.NOTE, note(cells))
                .with(Column.PERSIST, columns.cell(cells, Role.PERSIST))
                .with(Column.INPUT, columns.cell(cells, Role.INPUT));
        if (access == null) {
            entry.assuming("its access " + Words.quote(columns.cell(cells, Role.ACCESS)) + " is not known, so it is "
                    + Words.of(entry.access()));
        } else if (access != entry.access() && !columns.cell(cells, Role.ACCESS).isEmpty()) {
            entry.assuming("it is read-only, as its table is");
        }
        BigDecimal scale = entry.type().isNumber() ? scales.of(row, entry) : BigDecimal.ONE;
        BigDecimal offset = offset(cells, entry);
        Factors.Unit unit = scales.unit(cells);
        if (scale == null || offset == null) {
            return;
        }
        if (unit.factor() == null && unit.name().matches("\\d(?!/\\D).*")) {
            entry.assuming("its unit " + Words.quote(unit.name()) + " gives no clear factor, so none is taken from it");
        }
        entry.scaled(scale, offset).with(Column.UNIT, unit.name());
        limits.collect(entry, cells, scale, offset);
    }

    private String note(Row row) {
        String unit = columns.cell(row, Role.UNIT);
        return (Factors.isLegend(unit) ? unit + " " : "") + columns.cell(row, Role.NOTE);
    }

    private @Nullable BigDecimal offset(Row row, Entry entry) {
        String cell = columns.cell(row, Role.OFFSET);
        BigDecimal offset = cell.isEmpty() ? BigDecimal.ZERO : numbers.parse(cell, row);
        if (offset == null) {
            entry.assuming("its offset " + Words.quote(cell)
                    + " is not clearly a number, so the row holds plain counts and has no unit");
        } else if (offset.signum() != 0) {
            findings.report()
                    .assume(
                            columns.origin(),
                            "a value is its counts times the scale, plus " + columns.label(Role.OFFSET)
                                    + "; if that is no such offset, give --column offset=none");
        }
        return offset;
    }

    private Origin origin(ListRow row) {
        return columns.origin().row(row.row().number());
    }
}
