package pitot.board.rig;

import java.util.List;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Plan;

/** {@link Roster#set} for instruments that have names of their own, or are on several buses. */
public final class NamedInputs {
    private NamedInputs() {}

    /** The instruments that an assignment is for. There is at least one. */
    public static List<Plan> owners(Assignment assignment, List<Plan> plans) {
        return assignment.among(plans, "input", model -> model.inputs().stream().map(Input::name));
    }

    /** Moves one instrument's input, whatever the assignment's target. */
    public static void set(Plan plan, Assignment assignment, SimulatedWiring wiring) {
        Roster.of(List.of(plan.model().name()), List.of(plan.personality()), null, List.of())
                .set(assignment.key() + "=" + assignment.value(), only -> wiring);
    }
}
