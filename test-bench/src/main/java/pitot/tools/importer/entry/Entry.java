package pitot.tools.importer.entry;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.map.Column;
import pitot.board.catalog.map.MapRow;
import pitot.board.catalog.map.RowText;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.modbus.ByteOrder;

/** A value that a file describes, on its way to a row of the map. A master may write it if its table allows that. */
public final class Entry {
    private final Origin origin;
    private final Device device;
    private final DataTable table;
    private final String name;
    private RowText cells = RowText.EMPTY;
    private List<String> assumptions = List.of();
    private int address;
    private ValueType type;
    private ByteOrder order = ByteOrder.ABCD;
    private Access access;
    private boolean spare;
    private boolean shared;

    /** A table of bits ignores the type. An entry with no name is named after its address. */
    public Entry(Origin origin, Device device, DataTable table, int address, String name, ValueType type) {
        this.origin = origin;
        this.device = device;
        this.table = table;
        this.address = address;
        this.name = name;
        this.type = table.holdsBits() ? ValueType.BOOL : type;
        this.access = table.isWritable() ? Access.RW : Access.R;
    }

    public static ByteOrder order(boolean wordsSwapped, boolean bytesSwapped) {
        if (wordsSwapped) {
            return bytesSwapped ? ByteOrder.DCBA : ByteOrder.CDAB;
        }
        return bytesSwapped ? ByteOrder.BADC : ByteOrder.ABCD;
    }

    public Origin origin() {
        return origin;
    }

    public Device device() {
        return device;
    }

    public DataTable table() {
        return table;
    }

    public int address() {
        return address;
    }

    public String name() {
        return name;
    }

    public ValueType type() {
        return type;
    }

    public Access access() {
        return access;
    }

    public boolean isSpare() {
        return spare;
    }

    public boolean isShared() {
        return shared;
    }

    public List<String> assumptions() {
        return assumptions;
    }

    public String cell(Column column) {
        return cells.cell(column);
    }

    public Entry with(Column column, String text) {
        cells = cells.with(column, text);
        return this;
    }

    public Entry with(Column column, @Nullable BigDecimal number) {
        return with(column, number == null ? "" : number.stripTrailingZeros().toPlainString());
    }

    /** A read-only table stays so. */
    public Entry with(Access wanted) {
        access = table.isWritable() ? wanted : Access.R;
        return this;
    }

    public Entry with(ByteOrder byteOrder) {
        order = byteOrder;
        return this;
    }

    /** The value is counts * scale + offset. Text and single bits have neither. */
    public Entry scaled(BigDecimal scale, BigDecimal offset) {
        if (type.isNumber()) {
            with(Column.SCALE, scale.compareTo(BigDecimal.ONE) == 0 ? null : scale);
            with(Column.OFFSET, offset.signum() == 0 ? null : offset);
        }
        return this;
    }

    /** Makes it give way, without a word, to any other entry at its address. */
    public Entry spare() {
        spare = true;
        return this;
    }

    /** Says whether its file describes the same value in both the holding and the input registers. */
    public Entry shared(boolean inBoth) {
        shared = inBoth && !table.holdsBits();
        return this;
    }

    /** Adds a line to the report, if the entry gets into the map. */
    public Entry assuming(String sentence) {
        // Most rows of a list may get the same sentence, so they share one copy.
        assumptions = List.copyOf(Stream.concat(assumptions.stream(), Stream.of(sentence.intern()))
                .toList());
        return this;
    }

    /** Narrows a whole number to some of its bits, which must lie in one register. Set the order first. */
    public Entry inBits(int first, int last, boolean signed) {
        int word = first / Short.SIZE;
        boolean bytesSwapped = order == ByteOrder.BADC || order == ByteOrder.DCBA;
        if (last >= type.words() * Short.SIZE) {
            throw new Unreadable("its " + type.words() * Short.SIZE + " bits have no bit " + last);
        }
        if (word != last / Short.SIZE || (bytesSwapped && first / Byte.SIZE != last / Byte.SIZE)) {
            return assuming("its bits do not lie side by side in one register, so the row is the whole number");
        }
        address += order == ByteOrder.CDAB || order == ByteOrder.DCBA ? word : type.words() - 1 - word;
        type = ValueType.field(signed, (first % Short.SIZE) ^ (bytesSwapped ? Byte.SIZE : 0), last - first + 1);
        order = ByteOrder.ABCD;
        return this;
    }

    /** The map's row, under a name that is free. */
    public MapRow toRow(String freeName) {
        MapRow row = MapRow.of(table, address, freeName, type.toString(), access);
        row = shared ? row.alsoInput() : row;
        for (Column column : Column.values()) {
            row = cell(column).isEmpty() ? row : row.with(column, cell(column));
        }
        boolean oneWordAtATime = type.words() == 1 || type.kind() == ValueType.Kind.STRING;
        ByteOrder shown = oneWordAtATime ? order(false, order == ByteOrder.BADC || order == ByteOrder.DCBA) : order;
        return shown == ByteOrder.ABCD || type.bits() == 1 ? row : row.with(Column.ORDER, shown.name());
    }
}
