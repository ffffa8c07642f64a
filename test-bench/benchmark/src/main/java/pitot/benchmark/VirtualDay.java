package pitot.benchmark;

import pitot.bench.Frames;
import pitot.bench.VirtualBus;

/** A day of a PEM-500 in virtual time, polled each second, as a test would run it: once, from cold. */
final class VirtualDay {
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long DAY_NANOS = 86_400 * SECOND_NANOS;

    private VirtualDay() {}

    static void run(Report report) {
        long startNanos = System.nanoTime();
        VirtualBus bus = VirtualBus.with("pem500").set("flow=12.5").start();
        String reply = "";
        for (long dueNanos = SECOND_NANOS; dueNanos <= DAY_NANOS; dueNanos += SECOND_NANOS) {
            reply = bus.pause(dueNanos - bus.nowNanos()).ask("05 03 0F 9F 00 02");
        }
        long speed = DAY_NANOS / (System.nanoTime() - startNanos);
        if (!reply.equals("05 03 04 " + Frames.hex(12.5f))) {
            throw new IllegalStateException("the day's last reply was '" + reply + "'");
        }
        report.goal(
                "Virtual time: a day of PEM-500, polled each second",
                "10,000 times real time",
                Report.decimals(0, (double) speed) + " times",
                speed >= 10_000);
    }
}
