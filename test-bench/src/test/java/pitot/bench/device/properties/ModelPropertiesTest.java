package pitot.bench.device.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pitot.firmware.instrument.Input;
import pitot.firmware.modbus.Register;

/** What holds for every model, whatever is done to it. {@code -Dpitot.seeds=100} tries more seeds. */
class ModelPropertiesTest {
    private static final int STEPS = 120;

    /** Counters of the traffic, and the log of calibration writes. The screen's last digit may round either way. */
    private static final Pattern FOLLOWS_TRAFFIC = Pattern.compile("counters-.|event-.*|screen-\\d+");

    /** Lines that are commands, or that change by themselves between a read and a write. */
    private static final Pattern NOT_A_SETTING = Pattern.compile(
            "save|hour|minute|second|year|month|day|(event|measurement)-address|temperature|.*-readout|samples?(-.*)?");

    /** What the pages say that a factory reset keeps. The totalizers are set by the test instead. */
    private static final Pattern KEPT =
            Pattern.compile("counters-.|(event|measurement)-(count|address|word.*)|run-time.*|user-time.*|screen-\\d+"
                    + "|hour|minute|second|year|month|day|electronics-backup");

    static Stream<Arguments> subjects() {
        return Stream.of(
                        "sge25 damping=2",
                        "apc2000 damping=2 transfer=square-root",
                        "generic-pt",
                        "generic-pt dialect=level-first",
                        "edt101 default-mode=continuous",
                        "pem500",
                        "pem500 diameter=DN2.5")
                .flatMap(setup -> IntStream.range(0, Integer.getInteger("pitot.seeds", 2))
                        .mapToObj(seed -> Arguments.of(setup, 31L * setup.hashCode() + seed)));
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void readsAndWritesOfTheHeldValueChangeNothing(String setup, long seed) {
        Subject quiet = prepared(setup);
        Subject polled = prepared(setup);
        RandomUser first = new RandomUser(quiet, seed);
        RandomUser second = new RandomUser(polled, seed);
        Random random = new Random(~seed);
        for (int step = 0; step < STEPS; step++) {
            first.step();
            second.step();
            polled.waitUntil(250 + random.nextInt(1000));
            poll(polled, random);
            assertSame(snapshot(polled), snapshot(quiet), FOLLOWS_TRAFFIC, step);
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void everyValueIsFinite(String setup, long seed) {
        Subject subject = prepared(setup);
        RandomUser user = new RandomUser(subject, seed + 1_000);
        for (int step = 0; step < 2 * STEPS; step++) {
            user.step();
            assertThat(subject.values().entrySet().stream().filter(value -> !Double.isFinite(value.getValue())))
                    .as("step %d", step)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("subjects")
    void afterAFactoryResetItBehavesAsANewOne(String setup, long seed) {
        Subject used = prepared(setup);
        RandomUser user = new RandomUser(used, seed + 2_000);
        IntStream.range(0, STEPS).forEach(step -> user.step());
        used.nextStep();
        used.clearFaults();
        for (Input input : used.model().inputs()) {
            used.bus().set(input.name() + "=" + input.initial());
        }
        Subject fresh = Subject.of(setup);
        fresh.bus().pause(used.bus().nowNanos() - fresh.bus().nowNanos());
        // A reset restarts the sampling, so the new one needs a restart at the same instant.
        used.perform("factory-reset");
        fresh.bus().powerCycle();
        for (Subject subject : List.of(used, fresh)) {
            subject.bus().pause(Duration.ofMillis(2100));
            if (subject.name().equals("pem500")) {
                subject.perform("preset-totalizers");
            }
        }

        RandomUser first = new RandomUser(used, seed + 3_000);
        RandomUser second = new RandomUser(fresh, seed + 3_000);
        for (int step = 0; step < STEPS / 3; step++) {
            assertSame(snapshot(used), snapshot(fresh), KEPT, step);
            first.step();
            second.step();
        }
    }

    /** A flowmeter starts with a prefilter and a filter on, since they are what remembers past samples. */
    private static Subject prepared(String setup) {
        Subject subject = Subject.of(setup);
        if (subject.name().equals("pem500")) {
            subject.bus().ask("05 10 2A F9 00 04 08 00 00 00 02 00 00 00 0A");
            subject.bus().ask("05 10 15 23 00 04 08 00 00 00 01 00 00 00 05");
        }
        return subject;
    }

    /** Reads one value, and writes one setting with the value that it holds. */
    private static void poll(Subject subject, Random random) {
        List<Register> registers = subject.instrument().maps().get(0).registers();
        subject.read(registers.get(random.nextInt(registers.size())));
        List<Subject.Line> settings = subject.lines().stream()
                .filter(line -> line.register().isWritable()
                        && !NOT_A_SETTING.matcher(line.name()).matches())
                .toList();
        Subject.Line line = settings.get(random.nextInt(settings.size()));
        subject.write(line, line.register().bytes());
    }

    /** Looks near the end of the step. The read clears the EDT 101's start bit, and the poll updates the totalizers. */
    private static Map<String, Double> snapshot(Subject subject) {
        subject.waitUntil(1750);
        subject.read(subject.instrument().maps().get(0).registers().get(0));
        subject.instrument().poll(subject.bus().nowNanos());
        return subject.values();
    }

    /** Sums that were made in other steps may differ in a float's last place. */
    private static void assertSame(Map<String, Double> actual, Map<String, Double> expected, Pattern except, int step) {
        assertThat(actual.keySet()).as("step %d", step).isEqualTo(expected.keySet());
        assertThat(expected.keySet().stream()
                        .filter(name -> Math.abs(actual.get(name) - expected.get(name))
                                > 1e-9 + 2 * Math.ulp(expected.get(name).floatValue()))
                        .filter(name -> !except.matcher(name).matches())
                        .map(name -> name + " is " + actual.get(name) + ", not " + expected.get(name)))
                .as("step %d", step)
                .isEmpty();
    }
}
