package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The machine's processor time so far, and the part of it that a virtual machine's host gave to other guests. */
record ProcessorTicks(long all, long stolen) {
    /** The first line of /proc/stat has user, nice, system, idle, iowait, irq, softirq and steal. */
    private static final int FIELDS = 8;

    static ProcessorTicks now() throws IOException {
        String sums = Files.readAllLines(Path.of("/proc/stat")).get(0);
        long[] ticks = Stream.of(sums.split(" +"))
                .skip(1)
                .limit(FIELDS)
                .mapToLong(Long::parseLong)
                .toArray();
        return new ProcessorTicks(LongStream.of(ticks).sum(), ticks[FIELDS - 1]);
    }

    double percentStolenSince(ProcessorTicks before) {
        return 100.0 * (double) (stolen - before.stolen) / (double) (all - before.all);
    }
}
