package pitot.board.catalog.map;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Words;

/** Which column of a file is which. */
final class Header {
    private final Map<Column, Integer> places = new EnumMap<>(Column.class);
    private final List<String> unread = new ArrayList<>();

    private Header() {}

    /** The header of rows that have every column, in order. */
    static Header ofAllColumns() {
        Header header = new Header();
        Stream.of(Column.values()).forEach(column -> header.places.put(column, header.places.size()));
        return header;
    }

    Header(CsvReader csv, MapErrors errors) {
        Row header = csv.header();
        if (header.number() == 0) {
            throw new CsvException("it has no header; start it with the row address,name,type,access");
        }
        for (Column column : Column.values()) {
            int place = csv.column(column.toString());
            if (place != CsvReader.NONE) {
                places.put(column, place);
            }
        }
        for (int place = 0; place < header.width(); place++) {
            if (!places.containsValue(place) && !header.cell(place).isEmpty()) {
                unread.add(Words.quote(header.cell(place)));
                checkSpelling(header, header.cell(place), errors);
            }
        }
        if (!places.containsKey(Column.ADDRESS) && !places.containsKey(Column.REGISTER)) {
            errors.add(header, "the column 'address' is missing; add it, or 'register' for numbers such as 40001");
        }
        for (Column column : List.of(Column.NAME, Column.TYPE, Column.ACCESS)) {
            if (!places.containsKey(column)) {
                errors.add(header, "the column '" + column + "' is missing; add it");
            }
        }
    }

    /** A row's text in a column; empty if the file has no such column. */
    String cell(Row row, Column column) {
        return row.cell(places.getOrDefault(column, CsvReader.NONE));
    }

    /** The headings of the columns that mean nothing to pitot, in quotes. */
    List<String> unread() {
        return unread;
    }

    /** Other columns are the user's own, but one that was meant for pitot must not be passed over in silence. */
    private void checkSpelling(Row header, String heading, MapErrors errors) {
        String key = CsvReader.key(heading);
        for (Column column : Column.values()) {
            if (column != Column.NOTE && !places.containsKey(column) && resembles(key, column)) {
                errors.add(
                        header,
                        "there is no column " + Words.quote(heading) + "; name it '" + column
                                + "', or something unlike that if pitot is not to read it");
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
