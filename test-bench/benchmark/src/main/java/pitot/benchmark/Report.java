package pitot.benchmark;

import java.util.Locale;
import java.util.Map;

/** The goals with their verdicts, and the tables behind them. */
final class Report {
    private final StringBuilder goals = new StringBuilder();
    private final StringBuilder tables = new StringBuilder();

    static String decimals(int places, double value) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    void goal(String measure, String goal, String figure, boolean met) {
        goals.append(line(measure, goal, figure, met ? "met" : "**missed**"));
    }

    /** A goal that one figure is at most so many times another. */
    void ratio(String measure, double limit, double ratio) {
        goal(measure, decimals(2, limit) + " or less", decimals(3, ratio), ratio <= limit);
    }

    /** Begins a table. */
    void table(String... headings) {
        tables.append('\n').append(head(headings));
    }

    void row(String... cells) {
        tables.append(line(cells));
    }

    /** A whole table of turnarounds, by name. */
    void turnarounds(String heading, Map<String, Times> rows) {
        table(heading + ", µs", "Replies", "Before t3.5", "p50", "p90", "p99", "Maximum");
        rows.forEach((name, times) -> row(
                name,
                decimals(0, times.count()),
                decimals(0, times.countBelow(Master.T35_MICROS)),
                decimals(0, times.percentile(50)),
                decimals(0, times.percentile(90)),
                decimals(0, times.percentile(99)),
                decimals(0, times.percentile(100))));
    }

    @Override
    public String toString() {
        return head("Measure", "Goal", "Measured", "Verdict") + goals + tables;
    }

    private static String head(String... headings) {
        return line(headings) + "|---".repeat(headings.length) + "|\n";
    }

    private static String line(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
