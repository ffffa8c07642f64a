package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Times each function of each model as the very first request that a new process gets. */
final class FirstRequests {
    private static final int STARTS = 7;
    private static final int WARM_READS = 300;
    private static final double LIMIT_MICROS = 1000;

    private static final String OPTIONS = "@1 --reply earliest";

    private static final List<String> APLISENS = List.of(
            "03 00 00 00 24", "2B 0E 01 00", "64 00", "65 00 00 00 00 00", "66 01", "67 01 00 00", "68 FE", "69 01");

    /** Writes of two values. Each changes a setting of an sge25, and so waits for storage. */
    private static final List<String> STORING = List.of("65 00 40 00 00 00", "65 00 40 40 00 00");

    private static final int STORING_STARTS = 41;
    private static final int LATER_WRITES = 10;
    private static final double STORING_LIMIT_MICROS = 500;

    /** A request for every function. The first is a read, and writes give a setting the value that it has. */
    private static final Map<String, List<String>> REQUESTS = new TreeMap<>(Map.of(
            "sge25", APLISENS,
            "apc2000", APLISENS,
            "generic-pt", List.of("03 00 00 00 07", "04 00 00 00 07", "06 00 00 00 01", "10 00 00 00 01 02 00 01"),
            "edt101",
                    List.of(
                            "03 00 51 00 02",
                            "05 00 04 FF 00",
                            "10 00 3D 00 01 02 00 01",
                            "45 01",
                            "46 00 00 00 7F",
                            "47 00",
                            "48 00 01 02 85 01"),
            "pem500",
                    List.of(
                            "03 0F 9F 00 02",
                            "01 03 E7 00 3E",
                            "05 03 E7 FF 00",
                            "08 00 00 12 34",
                            "10 16 43 00 02 04 40 80 00 00",
                            "2B 0E 01 00")));

    private FirstRequests() {}

    static Set<String> models() {
        return REQUESTS.keySet();
    }

    static String readOf(String model) {
        return Objects.requireNonNull(REQUESTS.get(model)).get(0);
    }

    static void run(Lab lab, Report report) throws IOException {
        report.table("First request, µs over a warm read", "By function");
        double worst = Double.NEGATIVE_INFINITY;
        for (Map.Entry<String, List<String>> model : REQUESTS.entrySet()) {
            double warm = warm(lab, model.getKey());
            StringJoiner cells = new StringJoiner(", ");
            for (String request : model.getValue()) {
                double extra = first(lab, model.getKey(), request) - warm;
                cells.add("0x" + request.substring(0, 2) + ": " + Report.decimals(0, extra));
                worst = Math.max(worst, extra);
            }
            report.row(model.getKey(), cells.toString());
        }
        report.goal(
                "The first request after `ready`, for the slowest function",
                "within 1 ms of warm",
                Report.decimals(2, worst / 1e3) + " ms",
                worst <= LIMIT_MICROS);
        storedWrites(lab, report);
    }

    /** Each start has a blank folder, so its first write also makes the image's file. No t3.5 hides the time. */
    private static void storedWrites(Lab lab, Report report) throws IOException {
        Times first = Times.NONE;
        Times later = Times.NONE;
        for (int start = 0; start < STORING_STARTS; start++) {
            Slave slave = Slave.pitot(lab, "sge25 --line 115200-8N2 --reply instant");
            first = first.plus(slave.master().time(1, Master.PAUSE_MICROS, STORING.get(0)));
            for (int write = 1; write <= LATER_WRITES; write++) {
                later = later.plus(slave.master().time(1, Master.PAUSE_MICROS, STORING.get(write % 2)));
            }
            slave.stop();
        }
        report.table("A write that is stored, µs", "p50");
        report.row("The first request after `ready`", Report.decimals(0, first.percentile(50)));
        report.row("A later one", Report.decimals(0, later.percentile(50)));
        double extra = first.percentile(50) - later.percentile(50);
        report.goal(
                "The first stored write, over a later one",
                "0.5 ms or less",
                Report.decimals(2, extra / 1e3) + " ms",
                extra <= STORING_LIMIT_MICROS);
    }

    /** The starts keep their state, so only the first has anything to store, and the median leaves that one out. */
    private static double first(Lab lab, String model, String request) throws IOException {
        Path kept = lab.newFolder();
        Times times = Times.NONE;
        for (int start = 0; start < STARTS; start++) {
            Slave slave = Slave.pitot(lab, kept, model + OPTIONS);
            times = times.plus(slave.master().time(1, Master.T35_MICROS, request));
            slave.stop();
        }
        return times.percentile(50);
    }

    /** A read stands for every function, since some restart the instrument and cannot be repeated. */
    private static double warm(Lab lab, String model) throws IOException {
        Slave slave = Slave.pitot(lab, model + OPTIONS);
        Times times = slave.master().time(WARM_READS, Master.T35_MICROS, readOf(model));
        slave.stop();
        return times.percentile(50);
    }
}
