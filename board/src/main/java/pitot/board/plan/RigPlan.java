package pitot.board.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.Assignment;
import pitot.board.rig.NamedInputs;
import pitot.firmware.instrument.Plan;

/**
 * All that one process runs.
 *
 * @param state the state folder, or null for the default
 */
public record RigPlan(@Nullable Path state, List<Chip> chips, List<BusPlan> buses) {
    public List<InstrumentPlan> instruments() {
        return buses.stream().flatMap(bus -> bus.instruments().stream()).toList();
    }

    /** The same rig with more simulated values, each a {@code [NAME:]INPUT=VALUE}. */
    public RigPlan withInputs(List<String> assignments) {
        List<Plan> plans = instruments().stream().map(InstrumentPlan::plan).toList();
        Map<String, List<Assignment>> byName = new HashMap<>();
        for (String text : assignments) {
            Assignment assignment = Assignment.parse(text);
            for (Plan plan : NamedInputs.owners(assignment, plans)) {
                byName.computeIfAbsent(plan.name(), name -> new ArrayList<>()).add(assignment);
            }
        }
        UnaryOperator<InstrumentPlan> assign = one -> one.withValues(byName.getOrDefault(one.name(), List.of()));
        return new RigPlan(
                state,
                chips,
                buses.stream()
                        .map(bus -> new BusPlan(
                                bus.name(),
                                bus.port(),
                                bus.instruments().stream().map(assign).toList()))
                        .toList());
    }
}
