package pitot.board.files.csv;

/** A table cannot be read. The message has the row, the cause and the fix; the caller adds the file's name. */
public class CsvException extends IllegalArgumentException {
    private final String reason;

    public CsvException(String message) {
        super(message);
        this.reason = message;
    }

    public CsvException(long row, String message) {
        super("row " + row + ": " + message);
        this.reason = message;
    }

    /** The message without its row. */
    public String reason() {
        return reason;
    }

    /** The file is no text, but a spreadsheet's own. */
    public static final class Workbook extends CsvException {
        Workbook() {
            super("it is a workbook or an archive; save the sheet as CSV");
        }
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
