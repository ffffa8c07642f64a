package pitot.board.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import pitot.board.rig.Roster;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Plan;

/**
 * An instrument, and what lies behind it. Its name is unique in its rig.
 *
 * @param signals what its simulated inputs follow
 */
public record InstrumentPlan(Plan plan, Map<Input, Signal> signals, Bindings bindings) {
    /** An instrument with no hardware. */
    public static InstrumentPlan simulated(Plan plan) {
        return new InstrumentPlan(plan, Map.of(), Bindings.NONE);
    }

    public String name() {
        return plan.name();
    }

    /** Takes up those of the moves that are its own. */
    InstrumentPlan withMoves(List<Roster.Move> moves) {
        Map<Input, Signal> all = new HashMap<>(signals);
        for (Roster.Move move : moves) {
            if (!move.plan().name().equals(name())) {
                continue;
            }
            if (bindings.inputs().containsKey(move.input().name())) {
                throw new ConfigurationException("cannot set " + move.input().name() + " of " + name()
                        + ", which is bound to hardware; give it a value in the rig file instead");
            }
            all.put(move.input(), move.signal());
        }
        return new InstrumentPlan(plan, all, bindings);
    }
}
