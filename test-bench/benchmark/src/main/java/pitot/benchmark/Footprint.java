package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Resident memory and processor time, as /proc has them, of processes that have been at work. */
final class Footprint {
    private static final int READS = 5000;
    private static final int POLLS = 1000;
    private static final int PAUSED_POLLS = 300;
    private static final int GAP_MICROS = 100;
    private static final Duration IDLE = Duration.ofSeconds(10);

    private Footprint() {}

    static void run(Lab lab, Report report) throws IOException, InterruptedException {
        Map<String, Slave> models = new LinkedHashMap<>();
        for (String model : FirstRequests.models()) {
            Slave slave = Slave.pitot(lab, model + "@1 --reply instant");
            slave.master().time(READS, GAP_MICROS, FirstRequests.readOf(model));
            models.put(model, slave);
        }
        Slave fullBus = Slave.pitot(lab, Slave.FULL_BUS + " --reply instant");
        fullBus.master().poll(READS, GAP_MICROS);
        double fullMegabytes = peakMegabytes(fullBus);
        fullBus.stop();

        whilePolled(lab, report);

        Map<Path, Long> before = new HashMap<>();
        for (Slave slave : models.values()) {
            before.putAll(processorNanos(slave));
        }
        Thread.sleep(IDLE.toMillis());
        report.table("One instrument", "Peak resident memory, MB", "Idle CPU, % of a core");
        double mostMegabytes = 0;
        double mostPercent = 0;
        for (Map.Entry<String, Slave> model : models.entrySet()) {
            Slave slave = model.getValue();
            double megabytes = peakMegabytes(slave);
            double percent = percentSince(before, slave, IDLE.toNanos());
            report.row(model.getKey(), Report.decimals(1, megabytes), Report.decimals(2, percent));
            mostMegabytes = Math.max(mostMegabytes, megabytes);
            mostPercent = Math.max(mostPercent, percent);
        }
        memory(report, "one instrument, the largest model", 64, mostMegabytes);
        memory(report, "247 instruments", 96, fullMegabytes);
        report.goal(
                "Idle CPU, one instrument, the busiest model",
                "under 1% of a core",
                Report.decimals(2, mostPercent) + "%",
                mostPercent < 1);
    }

    private static void whilePolled(Lab lab, Report report) throws IOException {
        report.table(
                "Polled, CPU in % of a core",
                "Without a pause, just started", "Without a pause, later", "20 ms between polls");
        Map<String, Slave> slaves = new LinkedHashMap<>();
        slaves.put("C, `ppoll` for t3.5", Slave.ppoll(lab));
        slaves.put("libmodbus", Slave.libmodbus(lab));
        for (String mode : List.of("typical", "earliest", "instant")) {
            slaves.put("pitot `" + mode + "`", Slave.pitot(lab, Slave.ONE + " --reply " + mode));
        }
        double mostBusy = 0;
        double mostPaced = 0;
        for (Map.Entry<String, Slave> slave : slaves.entrySet()) {
            double busy = percentWhilePolled(slave.getValue(), POLLS, Master.T35_MICROS);
            double paced = percentWhilePolled(slave.getValue(), PAUSED_POLLS, Master.PAUSE_MICROS);
            double later = percentWhilePolled(slave.getValue(), POLLS, Master.T35_MICROS);
            slave.getValue().stop();
            report.row(slave.getKey(), Report.decimals(1, busy), Report.decimals(1, later), Report.decimals(1, paced));
            if (slave.getKey().startsWith("pitot")) {
                mostBusy = Math.max(mostBusy, busy);
                mostPaced = Math.max(mostPaced, paced);
            }
        }
        processor(report, "with 20 ms between polls", 2, mostPaced);
        processor(report, "when polled without a pause", 8, mostBusy);
    }

    private static void processor(Report report, String when, int limit, double percent) {
        report.goal(
                "CPU " + when + ", the busiest reply mode",
                limit + "% of a core",
                Report.decimals(1, percent) + "%",
                percent <= limit);
    }

    private static double percentWhilePolled(Slave slave, int polls, int gapMicros) throws IOException {
        Map<Path, Long> before = processorNanos(slave);
        long startNanos = System.nanoTime();
        slave.master().poll(polls, gapMicros);
        return percentSince(before, slave, System.nanoTime() - startNanos);
    }

    private static double percentSince(Map<Path, Long> before, Slave slave, long elapsedNanos) throws IOException {
        long usedNanos = processorNanos(slave).entrySet().stream()
                .mapToLong(thread -> thread.getValue() - before.getOrDefault(thread.getKey(), 0L))
                .sum();
        return 100.0 * (double) usedNanos / (double) elapsedNanos;
    }

    private static void memory(Report report, String what, int limit, double megabytes) {
        report.goal(
                "Peak resident memory, " + what,
                limit + " MB",
                Report.decimals(1, megabytes) + " MB",
                megabytes <= limit);
    }

    private static double peakMegabytes(Slave slave) throws IOException {
        String peak = Files.readAllLines(proc(slave).resolve("status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(peak.replaceAll("\\D", "")) * 1024 / 1e6;
    }

    /** The scheduler's own count for each thread. The process's total comes in ticks of 10 ms. */
    private static Map<Path, Long> processorNanos(Slave slave) throws IOException {
        Map<Path, Long> nanos = new HashMap<>();
        try (Stream<Path> threads = Files.list(proc(slave).resolve("task"))) {
            for (Path thread : threads.toList()) {
                nanos.put(
                        thread,
                        Long.parseLong(
                                Files.readString(thread.resolve("schedstat")).split(" ", -1)[0]));
            }
        }
        return nanos;
    }

    private static Path proc(Slave slave) {
        return Path.of("/proc", Long.toString(slave.process().pid()));
    }
}
