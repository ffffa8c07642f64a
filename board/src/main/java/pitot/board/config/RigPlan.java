package pitot.board.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.Assignment;
import pitot.board.rig.Roster;
import pitot.board.rig.SensorErrorSpec;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.map.MapPersonality;

/**
 * All that one process runs.
 *
 * @param state the state folder, or null for the default
 * @param http the control API, or null for none
 * @param plant the process behind the instruments, or null for none
 * @param mqtt the broker, or null for none
 * @param recording the file to record the run in, or null for none
 * @param speed the speed at which its clock starts
 */
public record RigPlan(
        @Nullable Path state,
        List<Chip> chips,
        List<BusPlan> buses,
        @Nullable HttpPlan http,
        @Nullable PlantPlan plant,
        @Nullable MqttPlan mqtt,
        @Nullable Path recording,
        double speed) {
    /** A rig with no plant and no MQTT. */
    public RigPlan(@Nullable Path state, List<Chip> chips, List<BusPlan> buses, @Nullable HttpPlan http) {
        this(state, chips, buses, http, null, null, null, 1);
    }

    /** A rig with no plant, no MQTT and no control API. */
    public RigPlan(@Nullable Path state, List<Chip> chips, List<BusPlan> buses) {
        this(state, chips, buses, null);
    }

    /** What the user should know of how its register maps were read. */
    public List<String> remarks() {
        return buses.stream()
                .flatMap(bus -> bus.plans().stream())
                .flatMap(each ->
                        each.personality() instanceof MapPersonality map ? map.remarks().stream() : Stream.empty())
                .distinct()
                .toList();
    }

    public List<InstrumentPlan> instruments() {
        return buses.stream().flatMap(bus -> bus.instruments().stream()).toList();
    }

    /** A copy of the rig that is recorded in this file, or as it was if that is null. */
    public RigPlan recordedIn(@Nullable Path file) {
        return file == null ? this : new RigPlan(state, chips, buses, http, plant, mqtt, file, speed);
    }

    /** A copy of the rig with other buses. */
    public RigPlan withBuses(List<BusPlan> others) {
        return new RigPlan(state, chips, others, http, plant, mqtt, recording, speed);
    }

    /** A copy of the rig whose clock starts at another speed, or else a {@link ConfigurationException}. */
    public RigPlan withSpeed(double other) {
        if (Speeds.checked(other) != 1) {
            Speeds.whyOnlyRealTime(this).ifPresent(why -> {
                throw new ConfigurationException(why);
            });
        }
        return new RigPlan(state, chips, buses, http, plant, mqtt, recording, Speeds.checked(other));
    }

    /**
     * A copy of the rig with more simulated values, each a {@code [NAME:]INPUT=VALUE} or a {@code plant:NAME=VALUE}.
     */
    public RigPlan withInputs(List<String> assignments) {
        PlantPlan changed = plant;
        List<Roster.Move> moves = new ArrayList<>();
        for (String text : assignments) {
            if (changed != null && isForPlant(text)) {
                changed = changed.with(changed.setting(text, Path.of("")));
            } else {
                moves.addAll(moves(text, Path.of("")));
            }
        }
        return new RigPlan(
                state,
                chips,
                buses.stream()
                        .map(bus -> bus.withEach(one -> one.withMoves(moves)))
                        .toList(),
                http,
                changed,
                mqtt,
                recording,
                speed);
    }

    /** A copy of the rig with more sensor errors, each a {@code [NAME:]INPUT,KEY=VALUE...}. */
    public RigPlan withSensorErrors(List<String> texts) {
        List<SensorErrorSpec> specs =
                texts.stream().flatMap(text -> sensorErrors(text).stream()).toList();
        return withEach(one -> one.withSensorErrors(specs));
    }

    /** Reads a {@code [NAME:]INPUT,KEY=VALUE...}. */
    public List<SensorErrorSpec> sensorErrors(String text) {
        return SensorErrorSpec.parse(
                text, instruments().stream().map(InstrumentPlan::plan).toList());
    }

    /** A copy of the rig as {@code --realistic} or {@code --no-realistic} makes it. */
    public RigPlan withRealism(boolean on) {
        return withEach(one -> one.withRealism(on));
    }

    private RigPlan withEach(UnaryOperator<InstrumentPlan> change) {
        return withBuses(buses.stream().map(bus -> bus.withEach(change)).toList());
    }

    /** Whether a {@code --set} is for a variable of the plant. An instrument that is named plant comes first. */
    public boolean isForPlant(String assignment) {
        return plant != null
                && Assignment.parse(assignment).target().equals("plant")
                && instruments().stream().noneMatch(one -> one.name().equals("plant"));
    }

    /** Reads a {@code [NAME:]INPUT=SIGNAL}, and refuses it for an input that is bound to something. */
    public List<Roster.Move> moves(String assignment, Path folder) {
        Map<String, InstrumentPlan> byName = new LinkedHashMap<>();
        instruments().forEach(one -> byName.put(one.name(), one));
        List<Roster.Move> moves = Roster.moves(
                assignment, byName.values().stream().map(InstrumentPlan::plan).toList(), folder);
        moves.forEach(
                move -> Objects.requireNonNull(byName.get(move.plan().name())).requireSettable(move.input()));
        return moves;
    }

    /** A copy of the rig for a test. What was real or followed MQTT is simulated, and there is no control API. */
    public RigPlan simulated() {
        List<BusPlan> simulated = buses.stream()
                .map(bus -> new BusPlan(
                        bus.name(),
                        bus.port(),
                        bus.instruments().stream()
                                .map(InstrumentPlan::withoutHardware)
                                .toList(),
                        bus.attachments()))
                .toList();
        return new RigPlan(
                null, List.of(), simulated, null, plant == null ? null : plant.simulated(), null, null, speed);
    }
}
