package pitot.board.plant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import pitot.board.plant.Variable.Computed;
import pitot.board.plant.Variable.State;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Numbers;

/** A plant's variables, checked and put in order. Each has a slot in an array of values, and the time has the last. */
public final class Equations {
    private static final String TIME = "time";

    /** Each step of a dead time takes 8 bytes. */
    private static final int MAX_DELAY_STEPS = 4_000_000;

    private final List<Variable> variables;
    private final long stepNanos;
    private final Map<String, Integer> slots = new HashMap<>();
    private final Set<String> constants = new HashSet<>();
    private final List<Computed> changing = new ArrayList<>();
    private final Set<String> movedStarts = new HashSet<>();
    private final double[] initial;
    private double delaySteps;

    /**
     * Checks variables whose names differ.
     *
     * @throws ConfigurationException with the place of an unknown name, an algebraic loop or another mistake
     */
    public Equations(List<Variable> variables, long stepNanos) {
        this.variables = List.copyOf(variables);
        this.stepNanos = stepNanos;
        variables.forEach(variable -> slots.put(variable.name(), slots.size()));
        slots.put(TIME, slots.size());
        initial = new double[slots.size()];
        formulas().forEach(this::checkNames);
        EvaluationOrder.of(only(Computed.class)).forEach(this::sortOut);
        only(State.class).forEach(this::checkState);
        formulas().forEach(this::checkDelays);
    }

    /** Throws an {@link IllegalArgumentException} unless an expression could refer to a variable by this name. */
    public static void checkName(String name) {
        if (name.length() > 100 || !name.matches(Tokens.WORD)) {
            throw new IllegalArgumentException(
                    "a name here has up to 100 letters, digits and underscores, and no digit first; rename it");
        }
        if (name.equals(TIME) || Parser.CONSTANTS.containsKey(name) || Parser.KEYWORDS.contains(name)) {
            throw new IllegalArgumentException("this word has a meaning of its own in expressions; rename it");
        }
    }

    public long stepNanos() {
        return stepNanos;
    }

    /** Whether a variable has a start and a rate. */
    public boolean isState(String name) {
        return variables.get(slot(name)) instanceof State;
    }

    /** Throws a {@link ConfigurationException} unless a value is within a state's limits. */
    public void checkLimits(String name, double value) {
        double limit = limited(name, value);
        if (limit != value) {
            throw new ConfigurationException("cannot set " + name + " of the plant to " + Numbers.show(value) + "; its "
                    + (value < limit ? "min is " : "max is ") + Numbers.show(limit));
        }
    }

    /** The nearest value within a state's limits. */
    public double limited(String name, double value) {
        State state = (State) variables.get(slot(name));
        return Math.max(
                constant(state.min().tree()), Math.min(constant(state.max().tree()), value));
    }

    /** The states that go on from their last values after a restart. */
    public List<String> persistent() {
        return only(State.class).stream()
                .filter(State::persists)
                .map(State::name)
                .toList();
    }

    /** A state's value at time 0. */
    public double start(String state) {
        return initial[slot(state)];
    }

    /** Whether a state's start has been replaced by {@link #withStarts}. */
    public boolean isStartMoved(String state) {
        return movedStarts.contains(state);
    }

    /** A copy in which some states start at other values. */
    public Equations withStarts(Map<String, Double> starts) {
        Equations copy = new Equations(variables, stepNanos);
        System.arraycopy(initial, 0, copy.initial, 0, initial.length);
        starts.forEach((state, value) -> copy.initial[slot(state)] = value);
        copy.movedStarts.addAll(movedStarts);
        copy.movedStarts.addAll(starts.keySet());
        return copy;
    }

    /** Whether a variable follows from numbers alone. */
    public boolean isConstant(String name) {
        return constants.contains(name);
    }

    List<Variable> variables() {
        return variables;
    }

    <T extends Variable> List<T> only(Class<T> kind) {
        return variables.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The computed variables that are not constant, each after those that it needs. */
    List<Computed> changing() {
        return changing;
    }

    int slot(String name) {
        return Objects.requireNonNull(slots.get(name), name);
    }

    int timeSlot() {
        return variables.size();
    }

    /** A new array of values, with the constants and the states' starts in place. */
    double[] initialValues() {
        return initial.clone();
    }

    /** The value of an expression that has been found constant. */
    double constant(Expression expression) {
        Compiler compiler = new Compiler(
                initial,
                this::slot,
                delay -> {
                    throw new IllegalStateException("a delay is not constant");
                },
                new Switches());
        return compiler.compile(expression).getAsDouble();
    }

    /** A delay's length in steps, with the error of a division such as 0.3 / 0.1 removed. */
    double steps(Expression.Delay delay) {
        double steps = constant(delay.seconds()) * 1e9 / stepNanos;
        return Math.abs(steps - Math.rint(steps)) < 1e-6 ? Math.rint(steps) : steps;
    }

    private Stream<Formula> formulas() {
        return variables.stream().flatMap(variable -> variable.formulas().stream());
    }

    private void checkNames(Formula formula) {
        for (String name : Dependencies.of(formula.tree()).names()) {
            if (!slots.containsKey(name)) {
                throw formula.mistake("the plant has no variable " + Words.quote(name) + "; " + suggest(name));
            }
        }
    }

    private String suggest(String name) {
        List<String> known = Stream.concat(variables.stream().map(Variable::name), Stream.of(TIME))
                .filter(each -> each.matches(Tokens.WORD))
                .toList();
        return known.stream()
                .filter(each -> each.equalsIgnoreCase(name) || (name.equals("t") && each.equals(TIME)))
                .findFirst()
                .map(each -> "did you mean " + each + "?")
                .orElseGet(() -> {
                    String advice = Words.suggest(name, known);
                    return advice.length() > 200 ? "define it under 'plant'" : advice;
                });
    }

    /** A constant that is no finite number is left to fail as any other value does. */
    private void sortOut(Computed variable) {
        Expression tree = variable.value().tree();
        double value = isConstant(tree) ? constant(tree) : Double.NaN;
        if (Double.isFinite(value)) {
            initial[slot(variable.name())] = value;
            constants.add(variable.name());
        } else {
            changing.add(variable);
        }
    }

    private boolean isConstant(Expression expression) {
        Dependencies uses = Dependencies.of(expression);
        return uses.delays().isEmpty() && constants.containsAll(uses.names());
    }

    private double requireConstant(Expression expression, Formula formula, String what) {
        double value = isConstant(expression) ? constant(expression) : Double.NaN;
        if (Double.isNaN(value)) {
            throw formula.mistake(
                    what + " must be a constant number; use only numbers and variables that never change");
        }
        return value;
    }

    private void checkState(State state) {
        double start = requireConstant(state.start().tree(), state.start(), "the start of " + state.name());
        double min = requireConstant(state.min().tree(), state.min(), "the min of " + state.name());
        double max = requireConstant(state.max().tree(), state.max(), "the max of " + state.name());
        if (min > max) {
            throw state.min().mistake("the min of " + state.name() + " is above its max; swap them");
        }
        if (start < min || start > max || Double.isInfinite(start)) {
            throw state.start()
                    .mistake("the start of " + state.name()
                            + " is outside its limits; give a finite number within them");
        }
        initial[slot(state.name())] = start;
    }

    private void checkDelays(Formula formula) {
        for (Expression.Delay delay : Dependencies.of(formula.tree()).delays()) {
            requireConstant(delay.seconds(), formula, "the time of a delay");
            requireConstant(delay.initial(), formula, "the first value of a delay");
            if (steps(delay) < 1) {
                throw formula.mistake("the delay is shorter than the plant's step of " + Numbers.show(stepNanos / 1e9)
                        + " s; lengthen it, or shorten plant-step");
            }
            delaySteps += steps(delay);
            if (delaySteps > MAX_DELAY_STEPS) {
                throw formula.mistake("the delays together are over the limit of " + MAX_DELAY_STEPS
                        + " steps; shorten them, or lengthen plant-step");
            }
        }
    }
}
