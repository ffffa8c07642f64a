package pitot.board.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.Roster;
import pitot.firmware.instrument.Plan;

/**
 * All that one process runs.
 *
 * @param state the state folder, or null for the default
 * @param http the control API, or null for none
 */
public record RigPlan(
        @Nullable Path state,
        List<Chip> chips,
        List<BusPlan> buses,
        @Nullable HttpPlan http) {
    /** A rig with no control API. */
    public RigPlan(@Nullable Path state, List<Chip> chips, List<BusPlan> buses) {
        this(state, chips, buses, null);
    }

    public List<InstrumentPlan> instruments() {
        return buses.stream().flatMap(bus -> bus.instruments().stream()).toList();
    }

    /** The same rig with more simulated values, each a {@code [NAME:]INPUT=VALUE}. */
    public RigPlan withInputs(List<String> assignments) {
        List<Plan> plans = instruments().stream().map(InstrumentPlan::plan).toList();
        List<Roster.Move> moves = assignments.stream()
                .flatMap(text -> Roster.moves(text, plans, Path.of("")).stream())
                .toList();
        return new RigPlan(
                state, chips, buses.stream().map(bus -> bus.withMoves(moves)).toList(), http);
    }
}
