package pitot.board.catalog.map;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pitot.board.files.NewFile;
import pitot.board.files.csv.Decimals;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.map.DataTable;
import pitot.firmware.map.MapSettings;

/** A map that is being made. It takes only what {@link MapFile} will read back, and writes it as plain CSV. */
public final class MapDraft {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\p{Cc}]");
    private static final int MAX_ROW_CHARACTERS = 50_000;

    private final List<MapRow> rows = new ArrayList<>();
    private final Header header = Header.ofAllColumns();
    private final Points points = new Points(header.otherColumns()::check);
    private final Decimals numbers = Decimals.withPoint();
    private MapSettings settings = MapSettings.NONE;

    /** Throws a {@link ConfigurationException} if {@link #write} would refuse the path. Call it before long work. */
    public static void checkTarget(Path file, boolean force) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new ConfigurationException("cannot write the map " + file + ": give it a name that ends in .csv");
        }
        NewFile.check(file, force);
    }

    /** Sets one of the {@link MapSettings}, or throws an {@link IllegalArgumentException} that says what to write. */
    public void set(String name, String value) {
        settings = settings.with(name, value.strip());
    }

    /**
     * Adds a row, unless it has mistakes.
     *
     * @param sourceRow how the mistakes of later rows name this one
     * @return a sentence for each mistake; none if the row was added
     */
    public List<String> add(MapRow row, long sourceRow) {
        MapErrors errors = new MapErrors();
        Row cells = new Row(sourceRow, Stream.of(Column.values()).map(row::cell).toList());
        if (cells.cells().stream().mapToInt(String::length).sum() > MAX_ROW_CHARACTERS) {
            return List.of("it has over " + MAX_ROW_CHARACTERS + " characters");
        }
        points.claimIfRight(new Cells(cells, header, numbers, errors));
        if (errors.count() == 0) {
            rows.add(row);
        }
        return errors.sentences();
    }

    /** Whether a row of this table has the name, in any case. */
    public boolean hasName(DataTable table, String name) {
        return points.hasName(table, name);
    }

    /** The rows, in the order in which they were added and will be written. */
    public List<MapRow> rows() {
        return Collections.unmodifiableList(rows);
    }

    public Map<String, String> settings() {
        return settings.given();
    }

    /** Writes the whole file, or nothing and throws a {@link ConfigurationException}. */
    public void write(Path file, boolean force) {
        checkTarget(file, force);
        long size = lines().mapToLong(line -> line.length).sum();
        if (rows.size() > MapFile.MAX_ROWS || size > MapFile.MAX_MEGABYTES << 20) {
            throw new ConfigurationException("cannot write the map " + file + ": a map may have "
                    + MapFile.MAX_MEGABYTES + " MB and " + MapFile.MAX_ROWS + " rows; split it");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) size);
        lines().forEach(bytes::put);
        NewFile.write(file, bytes.array(), force);
    }

    private Stream<byte[]> lines() {
        List<Column> columns = Stream.of(Column.values())
                .filter(column -> column == Column.VALUE
                        || rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .toList();
        Stream<String> settingRows = Stream.concat(
                        MapSettings.names().stream()
                                .filter(settings()::containsKey)
                                .map(name -> name + "=" + settings().get(name)),
                        rows.stream().anyMatch(FormulaEscaping::isAtRisk)
                                ? Stream.of(FormulaEscaping.SETTING + "=yes")
                                : Stream.empty())
                .map(setting ->
                        line(columns, column -> column == columns.get(0) ? SettingRows.MARK + " " + setting : ""));
        return Stream.concat(
                        Stream.concat(Stream.of(line(columns, Column::toString)), settingRows),
                        rows.stream().map(row -> line(columns, column -> FormulaEscaping.escape(row, column))))
                .map(line -> line.getBytes(StandardCharsets.UTF_8));
    }

    private static String line(List<Column> columns, Function<Column, String> cells) {
        return columns.stream()
                .map(cells)
                .map(cell -> NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
                .collect(Collectors.joining(",", "", "\n"));
    }
}
