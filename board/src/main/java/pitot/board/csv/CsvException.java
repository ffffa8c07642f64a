package pitot.board.csv;

/** A table cannot be read. The message has the row, the cause and the mend; the caller adds the file's name. */
public class CsvException extends IllegalArgumentException {
    public CsvException(String message) {
        super(message);
    }

    public CsvException(long row, String message) {
        super("row " + row + ": " + message);
    }

    /** A row has more cells than the header. Unlike after a broken quote, it is clear where the next row starts. */
    public static final class RowTooWide extends CsvException {
        RowTooWide(Row row, int columns) {
            super(
                    row.number(),
                    "it has " + row.width() + " cells and the header has " + columns
                            + "; put quotes round a cell that holds the separator, as a decimal comma may");
        }
    }
}
