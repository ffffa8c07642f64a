package pitot.board.catalog.map;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;

/** Which column of a file is which. */
final class Header {
    private final Row row;
    private final Charset charset;
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);

    private Header(Row row, Charset charset) {
        this.row = row;
        this.charset = charset;
    }

    /** The header of rows that have every column, in order. */
    static Header ofAllColumns() {
        Header header = new Header(new Row(0, List.of()), StandardCharsets.UTF_8);
        Stream.of(Column.values()).forEach(column -> header.places.put(column, header.places.size()));
        return header;
    }

    static Header of(CsvReader csv, MapErrors errors) {
        Header header = new Header(csv.header(), csv.charset());
        for (Column column : Column.values()) {
            int place = csv.column(column.toString());
            if (place != CsvReader.NONE && !(column == Column.OFFSET && header.isNote(place))) {
                header.places.put(column, place);
            }
        }
        header.check(errors);
        return header;
    }

    /** A row's text in a column; empty if the file has no such column. */
    String cell(Row data, Column column) {
        return data.cell(places.getOrDefault(column, CsvReader.NONE));
    }

    /** Counts a column among those that pitot does not read. */
    void ignore(Column column) {
        places.remove(column);
    }

    /** The headings of the columns that mean nothing to pitot, in quotes. */
    List<String> unread() {
        return unreadPlaces().stream().map(row::cell).map(Words::quote).toList();
    }

    OtherColumns otherColumns() {
        return new OtherColumns(row, unreadPlaces());
    }

    /** A cell as release 0.1.0 read it, which took every code page for Windows-1252. */
    String asFirstRead(String cell) {
        return charset.name().startsWith("UTF")
                ? cell
                : new String(cell.getBytes(charset), Charset.forName("windows-1252"))
                        .replace('\u00A0', ' ')
                        .strip();
    }

    private List<Integer> unreadPlaces() {
        return IntStream.range(0, row.width())
                .filter(place ->
                        !places.containsValue(place) && !row.cell(place).isEmpty())
                .boxed()
                .toList();
    }

    private boolean isNote(int place) {
        return row.cell(place).startsWith("#");
    }

    private void check(MapErrors errors) {
        unreadPlaces().stream()
                .filter(place -> !isNote(place))
                .forEach(place -> checkSpelling(row.cell(place), errors));
        if (!places.containsKey(Column.ADDRESS) && !places.containsKey(Column.REGISTER)) {
            errors.add(row, "the column 'address' is missing; add it, or 'register' for numbers such as 40001");
        }
        for (Column column : List.of(Column.NAME, Column.TYPE, Column.ACCESS)) {
            if (!places.containsKey(column)) {
                errors.add(row, "the column '" + column + "' is missing; add it");
            }
        }
        if (errors.count() > 0) {
            errors.suggestImport();
        }
    }

    /** Other columns are the user's own, but one that was meant for pitot must not be ignored without a word. */
    private void checkSpelling(String heading, MapErrors errors) {
        String key = CsvReader.key(heading);
        for (Column column : Column.values()) {
            if (column != Column.NOTE && !places.containsKey(column) && resembles(key, column)) {
                errors.add(
                        row,
                        "there is no column " + Words.quote(heading) + "; name it '" + column
                                + "', or start its heading with # if it is only a note");
            }
        }
    }

    private static boolean resembles(String key, Column column) {
        String name = column.toString();
        List<String> synonyms =
                switch (column) {
                    case VALUE -> List.of("default", "defaultvalue", "initial", "initialvalue");
                    case SCALE -> List.of("scaling", "scalefactor", "factor", "multiplier");
                    case MIN -> List.of("minimum", "minvalue");
                    case MAX -> List.of("maximum", "maxvalue");
                    case ORDER -> List.of("byteorder", "wordorder", "endian", "endianness");
                    case PERSIST -> List.of("persistent", "persisted");
                    default -> List.of();
                };
        return synonyms.contains(key) || (name.length() > 3 && isOneSlipFrom(key, name));
    }

    /** Whether one letter has been added, dropped or changed, or two have changed places. */
    private static boolean isOneSlipFrom(String key, String name) {
        int same = 0;
        while (same < Math.min(key.length(), name.length()) && key.charAt(same) == name.charAt(same)) {
            same++;
        }
        String one = key.substring(same) + "  ";
        String other = name.substring(same) + "  ";
        return one.substring(1).equals(other)
                || one.equals(other.substring(1))
                || one.substring(1).equals(other.substring(1))
                || other.equals("" + one.charAt(1) + one.charAt(0) + one.substring(2));
    }
}
