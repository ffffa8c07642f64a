package pitot.board.files.csv;

import java.util.List;

/**
 * A row that is not blank.
 *
 * @param number as a spreadsheet counts: from 1, with titles and blank rows
 * @param cells without the spaces round them
 */
public record Row(long number, List<String> cells) {
    /** A cell's text. It is empty past the row's end, and for {@link CsvReader#NONE}. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** How many cells there are, up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The exception to throw about this row. */
    public CsvException error(String message) {
        return new CsvException(number, message);
    }
}
