package pitot.tools.importer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.map.Column;
import pitot.board.catalog.map.MapDraft;
import pitot.board.catalog.map.MapRow;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.MapSettings;
import pitot.tools.importer.entry.Entry;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.entry.Report;
import pitot.tools.importer.entry.ValueType;

/** Turns one device's entries into a map: it settles overlaps and repeated names, and sorts the rows. */
final class MapBuilder {
    private static final String RESERVED = "reserved";

    /** A map allows 100, and a repeated name gets an ending. */
    private static final int MAX_NAME_LENGTH = 80;

    private static final List<DataTable> TABLES = List.of(DataTable.values());
    private static final int MAX_TEXT_WORDS = 125;
    private static final int MAX_NOTE_LENGTH = 200;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Cc}\\p{Z}\\uFEFF]+");

    private static final List<List<Column>> DISPENSABLE = List.of(
            List.of(Column.MIN, Column.MAX), List.of(Column.VALUE), List.of(Column.MIN, Column.MAX, Column.VALUE));

    private final Report report;
    private final MapDraft draft = new MapDraft();

    /** The entries that take each address, by {@link #slot}. */
    private final List<List<Entry>> owners =
            new ArrayList<>(Collections.nCopies(TABLES.size() * DataTable.SIZE, List.of()));

    private final List<Entry> kept = new ArrayList<>();
    private int renamed;

    MapBuilder(Report report) {
        this.report = report;
    }

    /**
     * Of two entries that overlap, the first stays. The other's remaining registers can still be read. It empties the
     * list, so that each entry's memory is free once it is a row.
     */
    MapDraft build(List<Entry> entries, Map<String, String> settings) {
        List<Entry> spares = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.isSpare()) {
                spares.add(entry);
            } else if (entry.address() < 0 || entry.address() + entry.type().words() > DataTable.SIZE) {
                report.leaveOut(entry.origin(), "it does not lie within the addresses 0 to 65535");
            } else {
                pieces(entry).forEach(piece -> place(piece, spares));
            }
        }
        spares.stream()
                .filter(spare ->
                        spare.address() >= 0 && spare.address() + spare.type().words() <= DataTable.SIZE)
                .forEach(this::keepIfFree);
        joinShared();
        entries.clear();
        spares.clear();
        owners.clear();
        kept.sort(Comparator.comparing(Entry::table)
                .thenComparingInt(Entry::address)
                .thenComparingInt(entry -> entry.type().firstBit())
                .reversed());
        while (!kept.isEmpty()) {
            addRow(kept.remove(kept.size() - 1));
        }
        if (renamed > 0) {
            report.assume(Origin.ALL, "a name that repeats has its address added, in " + renamed + " of the rows");
        }
        settings.forEach(this::set);
        return draft;
    }

    /** A text that is longer than one request can read takes several rows. */
    private static List<Entry> pieces(Entry entry) {
        int words = entry.type().words();
        if (words <= MAX_TEXT_WORDS) {
            return List.of(entry);
        }
        return IntStream.iterate(0, start -> start < words, start -> start + MAX_TEXT_WORDS)
                .mapToObj(start -> new Entry(
                                entry.origin(),
                                entry.device(),
                                entry.table(),
                                entry.address() + start,
                                entry.name(),
                                ValueType.string(2 * Math.min(MAX_TEXT_WORDS, words - start)))
                        .with(entry.access())
                        .shared(entry.isShared())
                        .with(Column.VALUE, start == 0 ? entry.cell(Column.VALUE) : "")
                        .assuming("its text has over " + 2 * MAX_TEXT_WORDS + " bytes, so it takes several rows"))
                .toList();
    }

    private void place(Entry entry, List<Entry> spares) {
        Entry other = keepIfFree(entry);
        if (other == null) {
            return;
        }
        boolean repeats = other.address() == entry.address() && other.type().equals(entry.type());
        String owner = Words.quote(other.name()) + " at " + Words.of(other.table()) + " " + other.address();
        report.leaveOut(entry.origin(), (repeats ? "it repeats the address of " : "it overlaps ") + owner);
        if (entry.access() != other.access() && entry.address() == other.address()) {
            other.with(Access.RW).assuming("it is rw, since another row for its address has another access");
        }
        if (repeats
                && other.cell(Column.VALUE).isEmpty()
                && other.cell(Column.SCALE).equals(entry.cell(Column.SCALE))) {
            other.with(Column.VALUE, entry.cell(Column.VALUE));
        }
        for (int word = 0; word < entry.type().words() && !repeats; word++) {
            Entry rest = new Entry(
                    entry.origin(), entry.device(), entry.table(), entry.address() + word, RESERVED, ValueType.UINT16);
            if (owners.get(slot(rest)).isEmpty()) {
                spares.add(rest.with(entry.access()));
            }
        }
    }

    /** Keeps the entry and returns null, or returns the one that is in its way. */
    private @Nullable Entry keepIfFree(Entry entry) {
        List<List<Entry>> places =
                owners.subList(slot(entry), slot(entry) + entry.type().words());
        for (List<Entry> place : places) {
            for (Entry owner : place) {
                if ((owner.type().mask() & entry.type().mask()) != 0) {
                    return owner;
                }
            }
        }
        places.replaceAll(place -> place.isEmpty()
                ? List.of(entry)
                : Stream.concat(place.stream(), Stream.of(entry)).toList());
        kept.add(entry);
        return null;
    }

    /** A value that has found room in both register tables becomes one row. Any other stays in its own table. */
    private void joinShared() {
        Set<Entry> joined = new HashSet<>();
        for (Entry input : kept) {
            if (input.isShared() && input.table() == DataTable.INPUT) {
                owners.get(slot(DataTable.HOLDING, input.address())).stream()
                        .filter(holding -> holding.isShared()
                                && holding.access() != Access.W
                                && holding.origin().equals(input.origin())
                                && holding.address() == input.address()
                                && holding.type().equals(input.type()))
                        .forEach(holding -> Collections.addAll(joined, holding, input));
            }
        }
        kept.forEach(entry -> entry.shared(joined.contains(entry)));
        kept.removeIf(entry -> entry.isShared() && entry.table() == DataTable.INPUT);
    }

    private static int slot(Entry entry) {
        return slot(entry.table(), entry.address());
    }

    private static int slot(DataTable table, int address) {
        return TABLES.indexOf(table) * DataTable.SIZE + address;
    }

    /** A register is worth more than its limits or its value, so it is tried again without them. */
    private void addRow(Entry entry) {
        entry.with(Column.NOTE, oneLine(entry.cell(Column.NOTE), MAX_NOTE_LENGTH));
        entry.with(Column.UNIT, oneLine(entry.cell(Column.UNIT), MAX_NAME_LENGTH));
        MapRow whole = entry.toRow(freeName(entry));
        List<String> mistakes = draft.add(whole, entry.origin().number());
        if (!mistakes.isEmpty()) {
            Optional<List<Column>> dropped = DISPENSABLE.stream()
                    .filter(columns -> draft.add(
                                    without(whole, columns), entry.origin().number())
                            .isEmpty())
                    .findFirst();
            if (dropped.isEmpty()) {
                report.leaveOut(entry.origin(), mistakes.get(0));
                return;
            }
            entry.assuming("it has no " + Words.either(dropped.get()) + ", because " + mistakes.get(0));
        }
        entry.assumptions().forEach(sentence -> report.assume(entry.origin(), sentence));
    }

    private static MapRow without(MapRow row, List<Column> columns) {
        MapRow rest = row;
        for (Column column : columns) {
            rest = rest.with(column, "");
        }
        return rest;
    }

    private String freeName(Entry entry) {
        String place =
                entry.address() + (entry.type().isField() ? "." + entry.type().firstBit() : "");
        String name = oneLine(entry.name(), MAX_NAME_LENGTH);
        if (name.isEmpty()) {
            name = Words.of(entry.table()) + "-" + place;
        }
        if (name.equalsIgnoreCase(RESERVED) || !isTaken(name, entry)) {
            return name;
        }
        renamed++;
        String free = name + " (" + place + ")";
        for (int copy = 2; isTaken(free, entry); copy++) {
            free = name + " (" + place + ", " + copy + ")";
        }
        return free;
    }

    private boolean isTaken(String name, Entry entry) {
        return draft.hasName(entry.table(), name) || (entry.isShared() && draft.hasName(DataTable.INPUT, name));
    }

    private void set(String name, String value) {
        if (name.equals(MapSettings.ADDRESS_ROW) && !draft.hasName(DataTable.HOLDING, value)) {
            report.leaveOut(Origin.ALL, "the " + name + " " + Words.quote(value) + ": the map has no such row");
            return;
        }
        try {
            draft.set(name, value);
        } catch (IllegalArgumentException refused) {
            report.leaveOut(Origin.ALL, "the " + name + " " + Words.quote(value) + ": " + refused.getMessage());
        }
    }

    private static String oneLine(String text, int maxLength) {
        String line = SPACES.matcher(text).replaceAll(" ").strip();
        if (line.length() <= maxLength) {
            return line;
        }
        int end = Character.isLowSurrogate(line.charAt(maxLength - 3)) ? maxLength - 4 : maxLength - 3;
        return line.substring(0, end) + "...";
    }
}
