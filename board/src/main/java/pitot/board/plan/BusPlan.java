package pitot.board.plan;

import java.util.List;

/** A port, and the instruments on it. There is at least one. */
public record BusPlan(String name, PortSettings port, List<InstrumentPlan> instruments) {
    /** The name of a bus that is given none, counted from 1. */
    public static String defaultName(int number) {
        return "bus-" + number;
    }
}
