package pitot.bench.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import pitot.board.boundary.Boundary;
import pitot.board.boundary.Change;
import pitot.board.boundary.Journal;
import pitot.board.config.Attachments;
import pitot.board.config.BusPlan;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PortSettings;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.recording.Ending;
import pitot.board.recording.Playback;
import pitot.board.recording.RecordedBus;
import pitot.board.recording.Recording;
import pitot.board.rig.Sensors;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.Timing;
import pitot.firmware.store.ImageRefusedException;
import pitot.hal.DirectionControl;
import pitot.hal.Uart;

/** One bus of a replay. */
public final class BusPlayer {
    /** No firmware takes longer than this to reply. */
    private static final long REPLY_NANOS = 1_000_000_000;

    /** Keeps a firmware that always wants a poll at once from stopping the time. */
    private static final long LEAST_STEP_NANOS = 1000;

    private final RecordedBus recorded;
    private final List<Plan> plans;
    private final Map<String, SimulatedWiring> wirings = new HashMap<>();
    private final Map<String, Sensors> sensors = new HashMap<>();
    private final List<RestorableEeprom> eeproms = new ArrayList<>();
    private final long[] clockLeadMillis;
    private final ReplayPort port;
    private final Faults faults;
    private final Comparison comparison;
    private final Playback playback;
    private final Boundary bus;
    private long nowNanos;

    BusPlayer(
            Recording recording,
            RecordedBus recorded,
            Map<String, Lineup.Member> members,
            Player.Bench bench,
            Differences differences) {
        this.recorded = recorded;
        List<Lineup.Member> own = recorded.instruments().stream()
                .map(each -> Objects.requireNonNull(members.get(each.name())))
                .toList();
        plans = own.stream().map(Lineup.Member::plan).toList();
        clockLeadMillis = new long[own.size()];
        port = new ReplayPort(recorded.wire());
        faults = new Faults(plans, plan -> wiring(plan.name()));
        comparison = new Comparison(differences, members, () -> bench.observer(recorded));
        playback = recording.play(recorded, comparison);
        try {
            List<Station> stations = IntStream.range(0, own.size())
                    .mapToObj(index -> powerUp(index, own.get(index), bench))
                    .toList();
            Uart uart = playback.tape().wrap(port);
            bus = new Boundary(
                    new FaultyBus(faults, stations, uart, port, recorded.link(), comparison.lineObserver(), 0)
                            .withSensors(List.copyOf(sensors.values())),
                    faults,
                    recorded.tcpUnitZero(),
                    Journal.NONE);
        } catch (RuntimeException failure) {
            playback.close();
            throw failure instanceof ImageRefusedException
                    ? recording.refusal("an EEPROM image in it " + failure.getMessage())
                    : failure;
        }
        comparison.connect(bus, this::restore);
    }

    public RecordedBus recorded() {
        return recorded;
    }

    /** The bus as a plan, with simulated instruments and nothing attached. */
    public BusPlan plan() {
        LinkOptions link = recorded.link();
        return new BusPlan(
                recorded.name(),
                PortSettings.virtual(recorded.wire().line(), link.replyMode(), false, link.times()),
                plans.stream().map(InstrumentPlan::simulated).toList(),
                Attachments.NONE);
    }

    public List<Plan> plans() {
        return plans;
    }

    public Faults faults() {
        return faults;
    }

    public SimulatedWiring wiring(String instrument) {
        return Objects.requireNonNull(wirings.get(instrument));
    }

    /** They have no errors at first: the recorded values have those of the recorded run in them. */
    public Sensors sensors(String instrument) {
        return Objects.requireNonNull(sensors.get(instrument));
    }

    /** Ends the replay. The instruments go on at speed 1, on this port, and their inputs hold their values. */
    public Boundary handOver(Uart uart, DirectionControl direction, long atNanos) {
        for (int index = 0; index < plans.size(); index++) {
            Plan plan = plans.get(index);
            clockLeadMillis[index] = playback.copyTo(index, plan.model(), wiring(plan.name()));
        }
        playback.close();
        port.join(uart, direction);
        bus.apply(new Change.ReleaseTime(), atNanos);
        return bus;
    }

    /** When it next has something to do, or {@link Timing#NEVER} at the end of its recording. */
    long nextNanos() {
        long recordedNanos = playback.nextNanos();
        long ownNanos = Math.max(bus.dueNanos(), nowNanos + LEAST_STEP_NANOS);
        return recordedNanos != Timing.NEVER && ownNanos < playback.idleUntilNanos() ? ownNanos : recordedNanos;
    }

    /** Makes the next call, which is a poll of its own if this firmware needs one that the recorded one did not. */
    void step(long nextNanos) {
        nowNanos = nextNanos;
        if (nowNanos == playback.nextNanos()) {
            playback.playNext();
        } else {
            playback.playPoll(nowNanos);
        }
    }

    /** Judges what can be judged at this time. */
    void settle(long atNanos) {
        boolean stopped = playback.ending().filter(Ending.STOPPED::equals).isPresent();
        comparison.settle(stopped || Math.min(atNanos, nowNanos) - comparison.lastRequestNanos() > REPLY_NANOS);
        if (stopped) {
            comparison.giveUpOverdue();
        }
    }

    long requests() {
        return comparison.requests();
    }

    Playback playback() {
        return playback;
    }

    private void restore() {
        eeproms.forEach(RestorableEeprom::restore);
        wirings.values().forEach(SimulatedWiring::clearPanelAndOutputs);
    }

    private Station powerUp(int index, Lineup.Member member, Player.Bench bench) {
        Plan plan = member.plan();
        RestorableEeprom eeprom = new RestorableEeprom(bench.eeprom(plan.name(), member.image()), member.image());
        eeproms.add(eeprom);
        SimulatedWiring wiring = new SimulatedWiring(eeprom, atNanos -> clockLeadMillis[index] + atNanos / 1_000_000);
        wirings.put(plan.name(), wiring);
        sensors.put(plan.name(), new Sensors(plan, wiring, Map.of()));
        return new Station(
                plan,
                playback.tape().wrap(index, plan.model(), sensors(plan.name())),
                recorded.link().replyMode(),
                0);
    }
}
