package pitot.board.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private final List<Variable> variables = new ArrayList<>();
    private final List<String> log = new ArrayList<>();
    private double outside;
    private Plant plant;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2 * 3                    ; 7
            (1 + 2) * 3                  ; 9
            8 - 2 - 1                    ; 5
            8 / 2 / 2                    ; 2
            -2 ^ 2                       ; -4
            2 ** 3 ^ 2                   ; 512
            (-2) ^ 3 + pow(4, 1.5)       ; 0
            9 ^ 0.5 + 0 ^ 2.5            ; 3
            (-8) ^ 0.25                  ; NaN
            2 ^ -1                       ; 0.5
            -7 % 3 + mod(7, -3) * 10     ; -18
            1.5e3 + .5 + 2.              ; 1502.5
            1 < 2 and 2 <= 2 && 3 != 4   ; 1
            not 1 > 2                    ; 1
            1 or 0 and 0                 ; 1
            1 == 2 || false              ; 0
            IF(2 >= 3, 10, 20)           ; 20
            min(3, 1, 2) + max(3, 9)     ; 10
            clamp(5, 0, 2)               ; 2
            round(-2.5) + floor(1.9)     ; -2
            ceil(1.1) * sign(-4)         ; -2
            sqrt(abs(-16)) + hypot(3, 4) ; 9
            ln(exp(2)) + log10(1000)     ; 5
            sin(pi / 6) + cos(pi / 3)    ; 1
            atan2(1, 0) - asin(1)        ; 0
            tan(pi / 4) + tanh(0)        ; 1
            0 / 0 > 1                    ; NaN
            not 0 / 0                    ; NaN
            if(0 / 0, 1, 2)              ; NaN
            max(0 / 0, 1)                ; NaN
            0 and 0 / 0                  ; 0
            if(valid(1 / 0), 1, 2)       ; 2
            """)
    void expressionHasItsValue(String text, double expected) {
        define("x", text);
        start();
        assertThat(value("x")).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 +                    | a number or a name is missing at the end
            (1                     | ')' is missing
            0,5                    | decimal point
            2 bar                  | numbers without units
            a = 1                  | compare with ==
            a ? 1 : 2              | write if(condition, a, b)
            0 < a < 5              | two comparisons
            sqr(4)                 | did you mean sqrt?
            sin(1, 2)              | sin takes 1 argument, not 2
            register(valve, 'x')   | a name in quotes
            java.io.File('x')      | there is no function
            """)
    void mistakeIsExplained(String text, String sentence) {
        assertThatThrownBy(() -> Formula.parse(text, "")).hasMessageContaining(sentence);
    }

    @Test
    void expressionPastALimitIsRefusedAndOneAtItRuns() {
        assertThatThrownBy(() -> Formula.parse("(".repeat(400) + "1", "")).hasMessageContaining("limit of 50 levels");
        assertThatThrownBy(() -> Formula.parse("1+".repeat(500) + "1", "")).hasMessageContaining("limit of 1000");
        define("x", "1+".repeat(499) + "time");
        start();
        assertThat(value("x")).isEqualTo(499);
    }

    @Test
    void firstOrderLagFollowsItsExponential() {
        state("x", 0, "(1 - x) / 2", -NONE, NONE);
        start();
        for (int second = 1; second <= 10; second++) {
            run(1);
            assertThat(value("x")).isCloseTo(1 - Math.exp(-second / 2.0), within(1e-10));
        }
    }

    @Test
    void tankDrainsByTorricellisLawAndStaysEmpty() {
        state("level", 4, "-outflow", 0, NONE);
        define("outflow", "0.5 * sqrt(level)");
        start();
        for (int second = 1; second <= 7; second++) {
            run(1);
            assertThat(value("level")).isCloseTo(Math.pow(2 - second / 4.0, 2), within(1e-9));
        }
        run(3);
        assertThat(value("level")).isZero();
        assertThat(log).isEmpty();
    }

    @Test
    void oscillatorKeepsItsAmplitudeAndPhaseForAHundredPeriods() {
        state("x", 1, "v", -NONE, NONE);
        state("v", 0, "-(2 * pi) ^ 2 * x", -NONE, NONE);
        start();
        run(100.12);
        assertThat(value("x")).isCloseTo(Math.cos(2 * Math.PI * 0.12), within(1e-4));
    }

    @Test
    void timeMovesWithinAStep() {
        state("x", 0, "cos(time)", -NONE, NONE);
        start();
        run(2);
        assertThat(value("x")).isCloseTo(Math.sin(2), within(1e-10));
    }

    @Test
    void stateLeavesItsLimitAsSoonAsItsRateTurns() {
        state("x", 0, "u", -NONE, 1);
        outside = 1;
        start();
        run(5);
        outside = -1;
        run(0.51);
        assertThat(value("x")).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void deadTimeRepeatsThePastAndBreaksALoop() {
        define("late", "delay(3 * time, 0.255, -1)");
        define("twice", "delay(delay(time, 0.3), 0.2)");
        define("count", "delay(count, 0.1) + 1");
        start();
        run(0.25);
        assertThat(value("late")).isEqualTo(-1);
        run(1);
        assertThat(value("late")).isCloseTo(3 * (1.25 - 0.255), within(1e-9));
        assertThat(value("twice")).isCloseTo(0.75, within(1e-9));
        assertThat(value("count")).isEqualTo(13);
    }

    @Test
    void orderDoesNotMatterEvenInAVeryLongChain() {
        for (int index = 0; index < 9999; index++) {
            define("x" + index, "x" + (index + 1) + " + 1");
        }
        define("x9999", "time");
        start();
        run(0.02);
        assertThat(value("x0")).isCloseTo(9999.02, within(1e-6));
    }

    @Test
    void failureGetsOneLineForItsCauseAndTheStateGoesOnAfterwards() {
        state("x", 0, "root", -NONE, NONE);
        define("twice", "2 * x + delay(root, 0.05)");
        define("root", "sqrt(u)");
        outside = 1;
        start();
        for (int round = 0; round < 3; round++) {
            run(1);
            outside = -1;
            run(1);
            assertThat(value("x")).isNaN();
            assertThat(value("twice")).isNaN();
            outside = 1;
        }
        run(1);
        assertThat(value("x")).isCloseTo(4, within(0.011));
        assertThat(log).singleElement().asString().startsWith("here: root is NaN at 1.01 s");
    }

    @Test
    void stateThatRunsAwayFails() {
        state("x", 1, "x * x", -NONE, NONE);
        start();
        run(2);
        assertThat(Double.isFinite(value("x"))).isFalse();
        assertThat(log).singleElement().asString().contains("x is infinite at 1.0");
    }

    @ParameterizedTest
    @CsvSource({
        "0.5, 0.003, 0, 2",
        "0.5, 0.003, -Infinity, Infinity",
        "0.5, 0.0036, 0, 2",
        "0.5, 0.006, 0, 2",
        "0.5, 0.0003, 0, 0.6",
        "0.3, 0.00002, 0, 1e9",
        "0.3, 0.00002, -Infinity, Infinity",
        "1e-7, 0.003, 0, 2"
    })
    void lagThatIsFasterThanTheStepFollowsItsExponentialAndSettles(double end, double tau, double min, double max) {
        state("x", 0, "(" + end + " - x) / " + tau, min, max);
        start();
        for (int step = 1; step <= 300; step++) {
            run(0.01);
            assertThat(value("x"))
                    .isCloseTo(end * (1 - Math.exp(-step * 0.01 / tau)), within(end * (step < 50 ? 1e-2 : 1e-4)));
        }
        assertThat(value("x")).isCloseTo(end, within(1e-9));
        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (0.1 - sqrt(x)) / 0.002            ; 1 ; -Infinity ; Infinity ; 0.01 ; 1e-6
            if(x > 1, (1 - x) / 0.0001, 0) + 1 ; 0 ; 0         ; 2        ; 1    ; 0.001
            if(x < 0.5, 1000, -1000)           ; 0 ; 0         ; 2        ; 0.5  ; 0.04
            sin(2 * pi * 50 * time) ^ 2        ; 0 ; -Infinity ; Infinity ; 1    ; 0.001
            (time - x) / 0.001                 ; 0 ; 0         ; 5        ; 1.999; 1e-5
            """)
    void stepThatIsTooLongIsDivided(String rate, double start, double min, double max, double end, double error) {
        state("x", start, rate, min, max);
        start();
        run(2);
        assertThat(value("x")).isCloseTo(end, within(error));
        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100", "300", "2000"})
    void oscillatorThatIsFasterThanTheStepKeepsItsAmplitude(double omega) {
        state("x", 1, "v", -2, 2);
        state("v", 0, "-x * " + omega * omega, -2 * omega, 2 * omega);
        start();
        run(2);
        assertThat(Math.hypot(value("x"), value("v") / omega)).isCloseTo(1, within(0.01));
        assertThat(log).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "-Infinity, Infinity"})
    void stateThatCannotBeFollowedFailsWithOneLineAndOthersGoOn(double min, double max) {
        state("after", 0, "x - after", -NONE, NONE);
        state("x", 0, "(0.5 - x) / 1e-8", min, max);
        state("apart", 0, "1", -NONE, NONE);
        start();
        run(0.1);
        assertThat(value("x")).isNaN();
        assertThat(value("apart")).isCloseTo(0.1, within(1e-9));
        assertThat(log).singleElement().asString().contains("here: x changes too fast at 0.01 s", "plant-step");
    }

    @Test
    void fastStateIsFollowedWhileAnotherHasFailed() {
        state("broken", 0, "sqrt(-1 - u)", -NONE, NONE);
        state("after", 0, "broken", -NONE, NONE);
        state("x", 0, "(0.5 - x) / 0.003", 0, 2);
        start();
        run(1);
        assertThat(value("x")).isCloseTo(0.5, within(1e-9));
        assertThat(log).singleElement().asString().contains("broken is NaN");
    }

    @Test
    void stepThatIsShortEnoughIsOneRungeKuttaStepToTheBit() {
        Map<String, DoubleBinaryOperator> rates = Map.of(
                "(1 - x) / 0.02", (time, x) -> (1 - x) / 0.02,
                "0.2 - 0.5 * sqrt(x)", (time, x) -> 0.2 - 0.5 * Math.sqrt(x),
                "if(time < 1, 1, 0) - 2 * sqrt(x)", (time, x) -> (time < 1 ? 1 : 0) - 2 * Math.sqrt(x),
                "if(time > 1.003, 5, 0)", (time, x) -> time > 1.003 ? 5 : 0,
                "20 * sign(10.05 - x)", (time, x) -> 20 * Math.signum(10.05 - x),
                "clamp(9 * (7 - x), -5, 5)", (time, x) -> Math.min(Math.max(9 * (7 - x), -5), 5));
        rates.forEach((text, rate) -> {
            variables.clear();
            state("x", 0, text, 0, 100);
            start();
            double x = 0;
            for (int step = 0; step < 300; step++) {
                double first = rate.applyAsDouble(step / 100.0, x);
                double second = rate.applyAsDouble((step + 0.5) / 100, Math.max(0, x + 0.005 * first));
                double third = rate.applyAsDouble((step + 0.5) / 100, Math.max(0, x + 0.005 * second));
                double fourth = rate.applyAsDouble((step + 1) / 100.0, Math.max(0, x + 0.01 * third));
                x = Math.max(0, x + 0.01 * (first + 2 * second + 2 * third + fourth) / 6);
                run(0.01);
                assertThat(value("x")).as("%s at step %d", text, step).isEqualTo(x);
            }
        });
        assertThat(log).isEmpty();
    }

    @Test
    void stepAllocatesNothing() {
        state("fast", 0, "(x + sin(time) - fast) / 0.002", -9, 9);
        state("x", 1, "delay(u, 0.1) - sin(x) * exp(-x) + y", 0, 5);
        define("y", "if(x > 1, x ^ 1.5, ln(x + 2)) / max(time, 10) + tanh(x) + hypot(x, u) + atan2(x, 1)");
        start();
        run(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        run(50);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(5000);
    }

    private void define(String name, String text) {
        variables.add(new Variable.Computed(name, Formula.parse(text, "here")));
    }

    private void state(String name, double start, String rate, double min, double max) {
        variables.add(new Variable.State(
                name,
                Formula.of(start, ""),
                Formula.parse(rate, "here"),
                Formula.of(min, ""),
                Formula.of(max, ""),
                false));
    }

    private void start() {
        variables.add(new Variable.External("u", "outside"));
        plant = new Plant(new Equations(variables, 10_000_000));
        plant.connect("u", nowNanos -> outside);
        plant.start(log::add);
    }

    private void run(double seconds) {
        for (long steps = Math.round(100 * seconds); steps > 0; steps--) {
            plant.step();
        }
    }

    private double value(String name) {
        return plant.latest(name).getAsDouble();
    }
}
