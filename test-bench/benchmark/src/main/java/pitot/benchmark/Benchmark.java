package pitot.benchmark;

import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs the parts in turn, from the project's root, and prints a report in Markdown. */
public final class Benchmark {
    /** Measures something, and adds to the report. */
    private interface Part {
        void run(Lab lab, Report report) throws Exception;
    }

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("early", EarlyReplies::run);
        parts.put("turnaround", Turnaround::run);
        parts.put("first", FirstRequests::run);
        parts.put("page", OpenPage::run);
        parts.put("tcp", TcpClients::run);
        parts.put("plant", PlantLoad::run);
        parts.put("jmh", (lab, report) -> ReplyPath.run(report));
        parts.put("footprint", Footprint::run);
        parts.put("start", StartUp::run);
        parts.put("day", (lab, report) -> VirtualDay.run(report));

        List<String> chosen = arguments.length == 0 ? List.copyOf(parts.keySet()) : List.of(arguments);
        if (!parts.keySet().containsAll(chosen)) {
            System.err.println("benchmark: the parts are " + String.join(", ", parts.keySet()) + ".");
            System.exit(2);
        }
        Report report = new Report();
        Map<String, Double> stolen = new LinkedHashMap<>();
        for (String name : chosen) {
            System.err.println("benchmark: " + name);
            ProcessorTicks before = ProcessorTicks.now();
            try (Lab lab = new Lab()) {
                Objects.requireNonNull(parts.get(name)).run(lab, report);
            }
            stolen.put(name, ProcessorTicks.now().percentStolenSince(before));
        }
        report.table("Part", "Steal time, %");
        stolen.forEach((name, percent) -> report.row(name, Report.decimals(1, percent)));
        System.out.print(report);
        Files.writeString(Lab.TARGET.resolve("report.md"), report.toString());
    }
}
