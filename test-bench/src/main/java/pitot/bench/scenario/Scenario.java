package pitot.bench.scenario;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.bench.BusSetup;
import pitot.bench.VirtualBus;
import pitot.bench.master.BusMaster;
import pitot.bench.master.VirtualChannel;
import pitot.bench.master.WriteGuard;
import pitot.board.catalog.Models;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.hal.LineSettings;

/**
 * A scenario file that has been read and checked.
 *
 * @param instruments as {@code pitot run} takes them; a scenario that is only for a port may have none
 * @param options the factory options of the instruments in virtual time
 * @param models those that the instruments may be
 */
public record Scenario(
        Path file,
        List<String> instruments,
        List<String> options,
        Optional<LineSettings> line,
        List<Case> cases,
        List<Personality> models) {
    /** Steps that pass or fail together. */
    record Case(String title, int line, List<Step> steps) {}

    /** Reads a file, or says in a {@link ConfigurationException} which line is wrong. */
    public static Scenario read(Path file) {
        return read(file, Models.all());
    }

    /** The same, with these models to choose from. */
    public static Scenario read(Path file, List<Personality> models) {
        return new ScenarioReader(file, models).read();
    }

    /** The same, with its first instrument at another address. */
    public Scenario at(int address) {
        List<String> moved = new ArrayList<>(instruments);
        if (!moved.isEmpty()) {
            moved.set(0, moved.get(0).replaceFirst("(@[\\d-]+)?$", "@" + address));
        }
        return new Scenario(file, List.copyOf(moved), options, line, cases, models);
    }

    /** Its instruments in virtual time, fresh from the factory. */
    public VirtualBus start() {
        if (instruments.isEmpty()) {
            throw new ConfigurationException(
                    file + " names no instrument; begin it with a line such as 'instrument sge25', or give --port");
        }
        BusSetup setup = VirtualBus.with(instruments.toArray(String[]::new))
                .models(models)
                .option(options.toArray(String[]::new));
        line.ifPresent(settings -> setup.line(settings.toString()));
        return setup.start();
    }

    /** Plays each case against instruments of its own, in virtual time. */
    public void playInVirtualTime(Duration timeout, Consumer<Verdict> report) {
        for (Case each : cases) {
            VirtualBus bus = start();
            BusMaster master = new BusMaster(new VirtualChannel(bus), new WriteGuard(true, Set.of()), timeout, false);
            report.accept(new Player(master, bus.plans().get(0).address(), Controls.of(bus)).play(each));
        }
    }

    /** Plays the cases in turn against a device. Without controls, those that set an input or a fault are skipped. */
    public void play(BusMaster master, int address, @Nullable Controls controls, Consumer<Verdict> report) {
        cases.forEach(each -> report.accept(new Player(master, address, controls).play(each)));
    }
}
