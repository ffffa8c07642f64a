package pitot.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import pitot.bench.Frames;
import pitot.board.boundary.Boundary;
import pitot.board.catalog.Models;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.port.NoSerialPort;
import pitot.board.recording.BusRecorder;
import pitot.board.recording.RecordedBus;
import pitot.board.recording.RecordedInstrument;
import pitot.board.recording.Recorder;
import pitot.board.rig.Roster;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.DirectionControl;
import pitot.hal.RamEeprom;
import pitot.hal.Uart;

/** What {@code --record} costs: the turnaround, and the size and replay time of twelve hours. */
final class RecordingCost {
    private static final int READS = 1500;
    private static final String NOISY = "pressure=sine,20..80,period=10min,noise=0.05";
    private static final long RUN_NANOS = 12 * 3_600_000_000_000L;
    private static final long POLL_NANOS = 100_000_000;

    /** A sleep ends late by chance, and every such time must be recorded to the nanosecond. */
    private static final int MOST_LATE_NANOS = 200_000;

    private RecordingCost() {}

    static void run(Lab lab, Report report) throws IOException, InterruptedException {
        String slave = Slave.ONE + " --reply earliest";
        Rounds rounds = new Rounds();
        Rounds.Row plain = rounds.add("Not recorded", Slave.pitot(lab, slave));
        Rounds.Row recorded = rounds.add(
                "Recorded",
                Slave.pitot(lab, slave + " --record " + lab.newFolder().resolve("run.rec")));
        rounds.run(READS, Master.PAUSE_MICROS)
                .forEach(row -> report.turnaround(Report.OTHER_WORK, row.name(), row.times()));
        report.ratio(
                "With `--record` against without, p90", 1.02, recorded.times().against(plain.times(), 90));

        for (String model : List.of("sge25", "apc2000")) {
            Path file = lab.newFolder().resolve("night.rec");
            recordTwelveHours(model, file);
            double megabytes = (double) Files.size(file) / 1e6;
            String measure = "Twelve hours of a noisy `" + model + "`, polled ten times a second: ";
            report.goal(measure + "size", "under 50 MB", Report.decimals(1, megabytes) + " MB", megabytes < 50);
            long startNanos = System.nanoTime();
            Process replay = lab.start(List.of("./pitot", "replay", file.toString()));
            String outcome = lab.awaitLine(replay, "432000 requests");
            if (replay.waitFor() != 0) {
                throw new IOException("the replay ended with" + outcome);
            }
            double seconds = (double) (System.nanoTime() - startNanos) / 1e9;
            report.goal(measure + "replay", "under 15 s", Report.decimals(1, seconds) + " s", seconds < 15);
        }
    }

    /** Drives the bus as the main loop does on a pty, but in virtual time. */
    static void recordTwelveHours(String model, Path file) {
        List<Plan> plans =
                Roster.of(List.of(model), Models.all(), null, List.of()).plans();
        Plan plan = plans.get(0);
        SimulatedWiring wiring = new SimulatedWiring(new RamEeprom());
        Roster.moves(NOISY, plans, Path.of("")).forEach(move -> move.start(wiring, 0));
        LinkOptions link = new LinkOptions(RxLatency.NONE, false, ReplyMode.TYPICAL);
        Uart port = new NoSerialPort(plan.line());
        Consumer<String> log = System.err::println;
        try (Recorder recorder = new Recorder(file, Recorder.USUAL_MAX_BYTES, log)) {
            RecordedInstrument instrument =
                    recorder.describe(new Station(plan, wiring, link.replyMode(), 0), new byte[0]);
            RecordedBus.Wire wire = RecordedBus.Wire.of(port, DirectionControl.AUTOMATIC);
            BusRecorder tape =
                    recorder.add(new RecordedBus("bus-1", Instant.now(), link, wire, List.of(instrument), null));
            List<Station> stations =
                    List.of(new Station(plan, tape.wrap(0, plan.model(), wiring), link.replyMode(), 0));
            Faults faults = new Faults(plans, each -> wiring);
            FaultyBus bus = new FaultyBus(
                    faults, stations, tape.wrap(port), DirectionControl.AUTOMATIC, link, BusObserver.NONE, 0);
            recorder.begin(line -> {});
            poll(new Boundary(bus, faults, tape), recorder);
        }
    }

    private static void poll(Boundary bus, Recorder recorder) {
        byte[] request = Frames.frame("01 03 00 02 00 02");
        Random random = new Random(1);
        long nowNanos = 0;
        for (long askNanos = POLL_NANOS; askNanos <= RUN_NANOS; askNanos += POLL_NANOS) {
            while (bus.dueNanos() < askNanos) {
                nowNanos = Math.max(nowNanos, bus.dueNanos() + random.nextInt(MOST_LATE_NANOS));
                bus.poll(nowNanos);
            }
            nowNanos = Math.max(nowNanos, askNanos + random.nextInt(MOST_LATE_NANOS));
            bus.receive(request, request.length, nowNanos);
            bus.poll(nowNanos);
            if (askNanos % Recorder.WRITE_EVERY_NANOS == 0) {
                recorder.flush();
            }
        }
        bus.poll(nowNanos + POLL_NANOS);
    }
}
