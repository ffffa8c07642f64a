package pitot.board.net.http;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Numbers;

/** The buses' counts in Prometheus's text format. */
final class Metrics {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final List<BusAccess> buses;
    private final StringBuilder text = new StringBuilder();
    private String family = "";
    private String busLabel = "";

    private Metrics(List<BusAccess> buses) {
        this.buses = buses;
    }

    static String of(List<BusAccess> buses) {
        return new Metrics(buses).write();
    }

    private String write() {
        counter("frames", "Whole frames received, for any address.", counters -> sample("", "", counters.frames));
        counter("frame_errors", "Receptions that made no frame.", counters -> by("cause", counters.errors));
        counter(
                "edge_checks",
                "Frames that were checked against the edges of the line.",
                counters -> by("result", counters.edgeChecks));
        counter("unanswered", "Whole frames that got no reply.", counters -> by("cause", counters.silences));
        counter(
                "replies",
                "Replies given, exceptions among them.",
                counters -> counters.replies.forEach((name, count) -> sample("", label("instrument", name), count)));
        counter("exceptions", "Modbus exception replies given.", counters -> counters.exceptions.forEach(this::byCode));
        counter(
                "faulted",
                "Replies that an injected fault dropped, changed or delayed.",
                counters -> sample("", "", counters.faulted));
        family(
                "turnaround_seconds",
                "histogram",
                "From a request's last byte to its reply's first.",
                bus -> turnaround(bus.traffic().counters()));
        family(
                "faults",
                "gauge",
                "Injected faults that have not ended.",
                bus -> sample("", "", bus.live().faults().list().size()));
        return text.toString();
    }

    private void counter(String name, String help, Consumer<BusCounters> samples) {
        family(
                name + "_total",
                "counter",
                help,
                bus -> samples.accept(bus.traffic().counters()));
    }

    private void family(String name, String type, String help, Consumer<BusAccess> samples) {
        family = "pitot_" + name;
        text.append("# HELP " + family + " " + help + "\n# TYPE " + family + " " + type + "\n");
        for (BusAccess bus : buses) {
            busLabel = label("bus", bus.name()).substring(1);
            samples.accept(bus);
        }
    }

    private void by(String label, Map<? extends Enum<?>, AtomicLong> counts) {
        counts.forEach((key, count) -> sample("", label(label, Words.of(key)), count));
    }

    private void byCode(String instrument, Map<Integer, AtomicLong> counts) {
        counts.forEach(
                (code, count) -> sample("", label("instrument", instrument) + label("code", code.toString()), count));
    }

    private void turnaround(BusCounters counters) {
        long count = 0;
        for (int bucket = 0; bucket < counters.turnarounds.length(); bucket++) {
            count += counters.turnarounds.get(bucket);
            String bound = bucket < BusCounters.BOUNDS_MICROS.size()
                    ? Numbers.show(BusCounters.BOUNDS_MICROS.get(bucket) / 1e6)
                    : "+Inf";
            sample("_bucket", label("le", bound), count);
        }
        sample("_sum", "", BigDecimal.valueOf(counters.turnaroundNanos.get(), 9).toPlainString());
        sample("_count", "", count);
    }

    private void sample(String suffix, String labels, Object value) {
        text.append(family + suffix + "{" + busLabel + labels + "} " + value + "\n");
    }

    private static String label(String name, String value) {
        return "," + name + "=\""
                + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
    }
}
