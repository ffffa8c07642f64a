package pitot.board.plant;

import java.util.List;

/** One value of a plant. */
public sealed interface Variable {
    String name();

    /** Where it is defined, as in {@code rig.yaml:3}. */
    String place();

    List<Formula> formulas();

    /** A value that follows from the others at the same instant. */
    record Computed(@Override String name, Formula value) implements Variable {
        @Override
        public String place() {
            return value.place();
        }

        @Override
        public List<Formula> formulas() {
            return List.of(value);
        }
    }

    /**
     * A value that changes by {@code rate} each second. The other three formulas must be constant.
     *
     * @param persists whether it goes on from its last value after a restart
     */
    record State(@Override String name, Formula start, Formula rate, Formula min, Formula max, boolean persists)
            implements Variable {
        @Override
        public String place() {
            return rate.place();
        }

        @Override
        public List<Formula> formulas() {
            return List.of(start, rate, min, max);
        }
    }

    /** A value from outside, which is sampled at each step and held until the next. */
    record External(@Override String name, @Override String place) implements Variable {
        @Override
        public List<Formula> formulas() {
            return List.of();
        }
    }
}
