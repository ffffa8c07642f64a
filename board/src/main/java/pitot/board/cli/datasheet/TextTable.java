package pitot.board.cli.datasheet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Markdown table whose columns line up, so that it reads well in a terminal too. Empty columns are left out. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(String... headings) {
        row(headings);
    }

    void row(String... cells) {
        rows.add(Stream.of(cells).map(cell -> cell.replace("|", "\\|")).toList());
    }

    boolean isEmpty() {
        return rows.size() == 1;
    }

    @Override
    public String toString() {
        List<StringBuilder> lines = Stream.generate(() -> new StringBuilder("|"))
                .limit(rows.size() + 1L)
                .toList();
        for (int column = 0; column < rows.get(0).size(); column++) {
            List<String> cells = cells(column);
            if (cells.stream().skip(1).allMatch(String::isEmpty)) {
                continue;
            }
            // One long cell may stick out; it does not widen every row.
            int width = cells.stream()
                    .mapToInt(String::length)
                    .filter(length -> length <= 60)
                    .max()
                    .orElse(3);
            cells.add(1, "-".repeat(width));
            for (int line = 0; line < lines.size(); line++) {
                String cell = cells.get(line);
                lines.get(line)
                        .append(' ')
                        .append(cell)
                        .append(" ".repeat(Math.max(0, width - cell.length())))
                        .append(" |");
            }
        }
        return String.join("\n", lines) + "\n";
    }

    private List<String> cells(int column) {
        return rows.stream().map(row -> row.get(column)).collect(Collectors.toCollection(ArrayList::new));
    }
}
