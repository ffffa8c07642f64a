package pitot.board.files.csv;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells a table's header from the titles and notes above it. */
@FunctionalInterface
public interface HeaderFinder {
    /** The header's index among the file's first rows, or {@link CsvReader#NONE} if it has none. */
    int find(List<Row> firstRows);

    /** Finds the first row that has two of these names, compared as {@link CsvReader#key} has them. */
    static HeaderFinder naming(String... names) {
        Set<String> keys = Stream.of(names).map(CsvReader::key).collect(Collectors.toSet());
        return rows -> IntStream.range(0, rows.size())
                .filter(index -> rows.get(index).cells().stream()
                                .map(CsvReader::key)
                                .filter(keys::contains)
                                .count()
                        >= 2)
                .findFirst()
                .orElse(CsvReader.NONE);
    }
}
