package pitot.board.plan;

import java.util.List;
import java.util.stream.Stream;
import pitot.board.rig.Assignment;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Plan;

/**
 * An instrument, and what lies behind it. Its name is unique in its rig.
 *
 * @param values its simulated inputs; of two for one input, the later holds
 */
public record InstrumentPlan(Plan plan, List<Assignment> values, Bindings bindings) {
    /** An instrument with no hardware. */
    public static InstrumentPlan simulated(Plan plan) {
        return new InstrumentPlan(plan, List.of(), Bindings.NONE);
    }

    public String name() {
        return plan.name();
    }

    InstrumentPlan withValues(List<Assignment> more) {
        for (Assignment value : more) {
            if (bindings.inputs().containsKey(value.key())) {
                throw new ConfigurationException("cannot set " + value.key() + " of " + name()
                        + ", which is bound to hardware; give it a value in the rig file instead");
            }
        }
        return new InstrumentPlan(
                plan, Stream.concat(values.stream(), more.stream()).toList(), bindings);
    }
}
