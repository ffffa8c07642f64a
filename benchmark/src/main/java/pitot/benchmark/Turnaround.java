package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Times every slave in short rounds, in a new order each time, so that the machine's moods fall on all alike. */
final class Turnaround {
    private static final int WARM_UP_READS = 1000;
    private static final int ROUNDS = 40;
    private static final int READS_PER_ROUND = 50;

    private final Map<Slave, String> names = new LinkedHashMap<>();
    private final Map<Slave, Times> times = new HashMap<>();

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
        race.runRounds();

        report.ratio("`earliest` against the C slave, p50", 1, race.ratio(earliest, ppoll, 50));
        report.ratio("`earliest` against the C slave, p90", 1, race.ratio(earliest, ppoll, 90));
        report.ratio("`instant` against libmodbus, p50", 1, race.ratio(instant, libmodbus, 50));
        report.ratio("247 instruments against one, `earliest`, p50", 1.05, race.ratio(fullBus, earliest, 50));
        Map<String, Times> rows = new LinkedHashMap<>();
        race.names.forEach((slave, name) -> rows.put(name, race.timesOf(slave)));
        report.turnarounds("Turnaround", rows);
        Files.writeString(Lab.TARGET.resolve("turnaround.svg"), Chart.of(rows));
    }

    private Slave enter(String name, Slave slave) throws IOException {
        slave.master().poll(WARM_UP_READS, 100);
        names.put(slave, name);
        return slave;
    }

    private void runRounds() throws IOException {
        List<Slave> order = new ArrayList<>(names.keySet());
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            Collections.shuffle(order, random);
            for (Slave slave : order) {
                times.merge(slave, slave.master().poll(READS_PER_ROUND), Times::plus);
            }
        }
    }

    private Times timesOf(Slave slave) {
        return times.getOrDefault(slave, Times.NONE);
    }

    private double ratio(Slave slave, Slave other, int percent) {
        return timesOf(slave).against(timesOf(other), percent);
    }
}
