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

/** Times every slave in short rounds, in a new order each time, so that changes in load affect all alike. */
final class Turnaround {
    private static final int WARM_UP_READS = 1000;
    private static final int ROUNDS = 100;
    private static final int READS_PER_ROUND = 40;

    private static final int PAUSED_ROUNDS = 25;
    private static final int PAUSED_READS_PER_ROUND = 20;

    /** One round of reads. */
    private interface Round {
        Times poll(Master master) throws IOException;
    }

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
        Map<Slave, Times> times = inRounds(race.names.keySet(), ROUNDS, master -> master.poll(READS_PER_ROUND));
        List<Slave> pairs = List.of(ppoll, earliest, libmodbus, instant);
        Map<Slave, Times> paused =
                inRounds(pairs, PAUSED_ROUNDS, master -> master.poll(PAUSED_READS_PER_ROUND, Master.PAUSE_MICROS));
        Random pauses = new Random(2);
        Map<Slave, Times> irregular = inRounds(pairs, PAUSED_ROUNDS, master -> pollIrregularly(master, pauses));

        report.ratio("`earliest` against the C slave, p50", 1, ratio(times, earliest, ppoll, 50));
        report.ratio("`earliest` against the C slave, p90", 1, ratio(times, earliest, ppoll, 90));
        report.ratio("`instant` against libmodbus, p50", 1, ratio(times, instant, libmodbus, 50));
        report.ratio("247 instruments against one, `earliest`, p50", 1.05, ratio(times, fullBus, earliest, 50));
        report.ratio("20 ms between polls: `earliest` against the C slave, p50", 1, ratio(paused, earliest, ppoll, 50));
        report.ratio("20 ms between polls: `instant` against libmodbus, p50", 1, ratio(paused, instant, libmodbus, 50));
        report.turnarounds("Turnaround", race.byName(times));
        report.turnarounds("After a pause of 20 ms", race.byName(paused));
        report.turnarounds("After a random pause of 10 to 30 ms", race.byName(irregular));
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

    /** pitot wakes just before a steady master's next request. This master's cannot be foreseen. */
    private static Times pollIrregularly(Master master, Random random) throws IOException {
        Times times = Times.NONE;
        for (int read = 0; read < PAUSED_READS_PER_ROUND; read++) {
            times = times.plus(master.poll(1, Master.PAUSE_MICROS / 2 + random.nextInt(Master.PAUSE_MICROS)));
        }
        return times;
    }

    private static Map<Slave, Times> inRounds(Collection<Slave> slaves, int rounds, Round reads) throws IOException {
        Map<Slave, Times> times = new LinkedHashMap<>();
        slaves.forEach(slave -> times.put(slave, Times.NONE));
        List<Slave> order = new ArrayList<>(slaves);
        Random random = new Random(1);
        for (int round = 0; round < rounds; round++) {
            Collections.shuffle(order, random);
            for (Slave slave : order) {
                times.merge(slave, reads.poll(slave.master()), Times::plus);
            }
        }
        return times;
    }

    private static double ratio(Map<Slave, Times> times, Slave slave, Slave other, int percent) {
        return times.getOrDefault(slave, Times.NONE).against(times.getOrDefault(other, Times.NONE), percent);
    }
}
