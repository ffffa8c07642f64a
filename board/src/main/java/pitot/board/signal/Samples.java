package pitot.board.signal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pitot.board.files.csv.CsvException;
import pitot.board.files.csv.CsvReader;
import pitot.board.files.csv.Row;
import pitot.firmware.instrument.Input;

/** One column of a log in memory, at 16 bytes a row: seconds from the first row, and values in the base unit. */
final class Samples {
    private static final int MAX_ROWS = 2_000_000;
    private static final int MAX_MEGABYTES = 512;

    private final double[] seconds;
    private final double[] values;

    private Samples(int count) {
        seconds = new double[count];
        values = new double[count];
    }

    /** Reads the file twice: to count its rows and learn how it writes numbers and dates, and then for the values. */
    static Samples load(Path file, Input input, LogHints hints) {
        LogFormat format;
        int count = 0;
        try (CsvReader csv = CsvReader.open(file, MAX_MEGABYTES, LogColumns::findHeader)) {
            Row row = requireRow(csv.next());
            Row units = csv.header().width() > 0 && LogColumns.isUnits(row) ? row : null;
            row = units == null ? row : requireRow(csv.next());
            format = new LogFormat(csv, units, row, input, hints);
            for (; row != null; row = csv.next()) {
                format.observe(row);
                count += format.hasSample(row) ? 1 : 0;
                if (count > MAX_ROWS) {
                    throw row.error("a log may have " + MAX_ROWS + " rows at most; split it");
                }
            }
        }
        if (count == 0) {
            throw new CsvException("the column for " + input.name() + " has no values");
        }
        Samples samples = new Samples(count);
        try (CsvReader csv = CsvReader.open(file, MAX_MEGABYTES, LogColumns::findHeader)) {
            samples.fill(csv, format);
        }
        return samples;
    }

    int count() {
        return seconds.length;
    }

    double seconds(int index) {
        return seconds[index];
    }

    double value(int index) {
        return values[index];
    }

    /** Of rows that share a time, this finds the last. Before them all, it finds the first. */
    int lastAtOrBefore(double at) {
        int low = 0;
        int high = seconds.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (seconds[middle] <= at) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private void fill(CsvReader csv, LogFormat format) {
        double origin = Double.NaN;
        int index = 0;
        while (index < seconds.length) {
            Row row = requireRow(csv.next());
            // The first row starts the clock even with no value, so that the columns of one log stay in step.
            if (Double.isNaN(origin) && format.hasTime(row)) {
                origin = format.seconds(row);
            }
            if (format.hasSample(row)) {
                seconds[index] = format.seconds(row) - origin;
                values[index] = format.value(row);
                if (seconds[index] < (index > 0 ? seconds[index - 1] : 0)) {
                    throw row.error("its time is before that of the row above; sort the rows, oldest first");
                }
                index++;
            }
        }
    }

    private static Row requireRow(@Nullable Row row) {
        if (row == null) {
            throw new CsvException("it has no rows of data");
        }
        return row;
    }
}
