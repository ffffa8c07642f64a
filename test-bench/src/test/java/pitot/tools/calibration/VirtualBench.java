package pitot.tools.calibration;

import java.io.BufferedReader;
import java.io.StringReader;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pitot.bench.BusSetup;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Plan;
import pitot.tools.master.BusMaster;
import pitot.tools.master.RemoteDevice;
import pitot.tools.master.VirtualChannel;
import pitot.tools.master.WriteGuard;

/** A calibration of a bus's first instrument, in virtual time. The gauge knows only its model and address. */
final class VirtualBench {
    static final OffsetDateTime DATE = OffsetDateTime.parse("2026-03-04T10:30:00+01:00");

    private static final Pattern PROMPT = Pattern.compile("Apply (\\S+) (\\S+), .*");

    final VirtualBus bus;
    final List<String> said = new ArrayList<>();
    final Stop stop = new Stop();
    int points = 5;
    String tolerance = "0.25%";
    String range = "";
    String referenceName = "";
    Consumer<String> onLine = line -> {};
    Consumer<Comparison> setUp = comparison -> {};

    private final BusMaster master;

    VirtualBench(BusSetup setup) {
        bus = setup.start();
        master = new BusMaster(new VirtualChannel(bus), new WriteGuard(true, Set.of()), Duration.ofSeconds(1), false);
    }

    VirtualBench(String model, String error) {
        this(VirtualBus.with(model).sensorError(error));
    }

    private RemoteDevice device(int index) {
        Plan plan = bus.plans().get(index);
        RemoteDevice device = new RemoteDevice(VirtualBus.with(plan.model().name() + "@" + plan.address())
                .models(List.of(plan.personality()))
                .start());
        device.learnByteOrder(master);
        return device;
    }

    Gauge gauge(int index) {
        return new Gauge(device(index), master, null);
    }

    Gauge gauge(String register) {
        return new Gauge(device(0), master, register);
    }

    Link link() {
        return new Link(device(0), master);
    }

    /** With the points applied to the simulated input, and no trim. */
    Result check() {
        return run(this::simulated, procedure -> {});
    }

    /** With the points applied to the simulated input, but trimmed as a real device would be. */
    Result adjustOverTheLine(OptionalLong password) {
        return run(this::simulated, procedure -> procedure.adjust(null, password));
    }

    Result adjustOverTheLine() {
        return adjustOverTheLine(OptionalLong.empty());
    }

    Result adjustWithControls() {
        return run(this::simulated, procedure -> procedure.adjust(controls(0), OptionalLong.empty()));
    }

    /** With an operator who applies just what is asked for, and types these lines. */
    Result byHand(String typed, Consumer<Procedure> adjust) {
        onLine = line -> {
            Matcher asked = PROMPT.matcher(line);
            if (asked.matches()) {
                bus.set("pressure=" + asked.group(1) + asked.group(2));
            }
        };
        return run(
                limits -> new Operator(gauge(0), limits, new BufferedReader(new StringReader(typed)), this::say, stop),
                adjust);
    }

    private Source simulated(Limits limits) {
        SimulatedSource source =
                SimulatedSource.of(gauge(0), controls(0), this::say).orElseThrow();
        if (bus.plans().size() > 1) {
            source.connect(gauge(1), controls(1));
        }
        return source;
    }

    private Result run(Function<Limits, Source> source, Consumer<Procedure> adjust) {
        Gauge gauge = gauge(0);
        Limits limits =
                Limits.of(gauge, range.isEmpty() ? gauge.range().orElseThrow() : gauge.parseRange(range), tolerance);
        Comparison comparison = new Comparison(gauge, limits, source.apply(limits), this::say, stop);
        if (bus.plans().size() > 1) {
            comparison.useReference(gauge(1));
        }
        setUp.accept(comparison);
        Procedure procedure = new Procedure(comparison, points, this::say);
        adjust.accept(procedure);
        return procedure.run(DATE, referenceName);
    }

    private void say(String line) {
        said.add(line);
        onLine.accept(line);
    }

    InstrumentControls controls(int index) {
        String name = bus.plans().get(index).name();
        return new InstrumentControls() {
            @Override
            public Optional<String> signal(String input) {
                return Optional.of("7");
            }

            @Override
            public void set(String input, String signal) {
                bus.set(name + ":" + input + "=" + signal);
            }

            @Override
            public boolean hasAction(String action) {
                return bus.station(name).instrument().actions().stream()
                        .anyMatch(each -> each.name().equals(action));
            }

            @Override
            public String perform(String action, Map<String, String> arguments) {
                return bus.perform(name, action, "reference=" + arguments.get("reference"));
            }
        };
    }
}
