package pitot.board.csv;

/** A table cannot be read. The message has the row, the cause and the mend; the caller adds the file's name. */
public final class CsvException extends IllegalArgumentException {
    public CsvException(String message) {
        super(message);
    }

    public CsvException(long row, String message) {
        super("row " + row + ": " + message);
    }
}
