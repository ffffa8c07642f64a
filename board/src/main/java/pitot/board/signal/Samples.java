package pitot.board.signal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pitot.board.csv.CsvException;
import pitot.board.csv.CsvReader;
import pitot.board.csv.Row;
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
                if (format.hasSample(row)) {
                    format.observe(row);
                    count++;
                }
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

    /** Of rows that share a time, this finds the last. */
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
        double origin = 0;
        int index = 0;
        while (index < seconds.length) {
            Row row = requireRow(csv.next());
            if (format.hasSample(row)) {
                double time = format.seconds(row);
                origin = index == 0 ? time : origin;
                seconds[index] = time - origin;
                values[index] = format.value(row);
                if (index > 0 && seconds[index] < seconds[index - 1]) {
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
