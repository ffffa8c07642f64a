package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/** Times every slave in short rounds, in a new order each time, so that the machine's moods fall on all alike. */
final class Turnaround {
    private static final int WARM_UP_READS = 1000;
    private static final int ROUNDS = 100;
    private static final int READS_PER_ROUND = 40;

    /** So long after a request, pitot no longer stays alert for the next. */
    private static final int PAUSE_MICROS = 20_000;

    private static final int PAUSED_READS_PER_ROUND = 3;

    private final Map<Slave, String> names = new LinkedHashMap<>();

    private Turnaround() {}

    static void run(Lab lab, Report report) throws IOException {
        Turnaround race = new Turnaround();
        String instantly = " --reply instant";
        String atT35 = " --reply earliest";
        Slave ppoll = race.enter("C, `ppoll` for t3.5", Slave.ppoll(lab));
        Slave earliest = race.enter("pitot `earliest`", Slave.pitot(lab, Slave.ONE + atT35));
        race.enter("pitot `earliest`, `--port`", Slave.pitotOnPort(lab, Slave.ONE + atT35));
        Slave fullBus = race.enter("pitot `earliest`, 247 instruments", Slave.pitot(lab, Slave.FULL_BUS + atT35));
        Slave libmodbus = race.enter("libmodbus", Slave.libmodbus(lab));
        Slave instant = race.enter("pitot `instant`", Slave.pitot(lab, Slave.ONE + instantly));
        race.enter("pitot `instant`, `--port`", Slave.pitotOnPort(lab, Slave.ONE + instantly));
        race.enter("pitot `instant`, 247 instruments", Slave.pitot(lab, Slave.FULL_BUS + instantly));
        race.enter("pymodbus", Slave.pymodbus(lab));
        race.enter("j2mod", Slave.j2mod(lab));
        Map<Slave, Times> times = inRounds(race.names.keySet(), READS_PER_ROUND, Master.T35_MICROS);
        Map<Slave, Times> paused =
                inRounds(List.of(ppoll, earliest, libmodbus, instant), PAUSED_READS_PER_ROUND, PAUSE_MICROS);

        report.ratio("`earliest` against the C slave, p50", 1, ratio(times, earliest, ppoll, 50));
        report.ratio("`earliest` against the C slave, p90", 1, ratio(times, earliest, ppoll, 90));
        report.ratio("`instant` against libmodbus, p50", 1, ratio(times, instant, libmodbus, 50));
        report.ratio("247 instruments against one, `earliest`, p50", 1.05, ratio(times, fullBus, earliest, 50));
        report.turnarounds("Turnaround", race.byName(times));
        report.turnarounds("After a pause of 20 ms", race.byName(paused));
        Files.writeString(Lab.TARGET.resolve("turnaround.svg"), Chart.of(race.byName(times)));
    }

    private Slave enter(String name, Slave slave) throws IOException {
        slave.master().poll(WARM_UP_READS, 100);
        names.put(slave, name);
        return slave;
    }

    private Map<String, Times> byName(Map<Slave, Times> times) {
        Map<String, Times> rows = new LinkedHashMap<>();
        times.forEach((slave, its) -> rows.put(Objects.requireNonNull(names.get(slave)), its));
        return rows;
    }

    private static Map<Slave, Times> inRounds(Collection<Slave> slaves, int reads, int gapMicros) throws IOException {
        Map<Slave, Times> times = new LinkedHashMap<>();
        slaves.forEach(slave -> times.put(slave, Times.NONE));
        List<Slave> order = new ArrayList<>(slaves);
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            Collections.shuffle(order, random);
            for (Slave slave : order) {
                times.merge(slave, slave.master().poll(reads, gapMicros), Times::plus);
            }
        }
        return times;
    }

    private static double ratio(Map<Slave, Times> times, Slave slave, Slave other, int percent) {
        return times.getOrDefault(slave, Times.NONE).against(times.getOrDefault(other, Times.NONE), percent);
    }
}
