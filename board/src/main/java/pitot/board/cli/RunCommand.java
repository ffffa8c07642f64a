package pitot.board.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import pitot.board.config.Attachments;
import pitot.board.config.BusPlan;
import pitot.board.config.Demo;
import pitot.board.config.HttpPlan;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.Simulation;
import pitot.board.config.Speeds;
import pitot.board.config.rigfile.RigFile;
import pitot.board.linux.hardware.Hardware;
import pitot.board.net.Servers;
import pitot.board.net.http.ControlServer;
import pitot.board.net.http.Monitor;
import pitot.board.net.mqtt.Mqtt;
import pitot.board.net.tcp.TcpServers;
import pitot.board.rig.Roster;
import pitot.board.run.ObserverFactory;
import pitot.board.run.RunningRig;
import pitot.board.run.TopicSource;
import pitot.board.run.trace.LinkTrace;
import pitot.board.run.trace.Trace;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;

/** {@code pitot run}: plans a rig, and serves until it is stopped. */
@Command(
        name = "run",
        description =
                "Run instruments on a port until stopped. Prints a line that starts with 'ready' once they answer.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExample: pitot run sge25 --virtual ./ttyPITOT --set pressure=3.5")
final class RunCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "MODEL[@ADDRESS]",
            description = "The instruments, as in sge25, sge25@7 or sge25@1-247. With none, one of each model."
                    + " Or a rig file, as in rig.yaml.")
    private List<String> entries = new ArrayList<>();

    @Mixin
    private final RunOptions settings = new RunOptions();

    @Mixin
    private final ModelOptions modelOptions = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Watcher<Simulation> watcher =
                settings.watch ? new Watcher<>(reading -> plan(modelOptions.watchedModels(reading), reading)) : null;
        Simulation simulation = watcher != null ? watcher.plan() : plan(modelOptions.models(), path -> {});
        RigPlan plan = simulation.rig();
        HttpPlan http = settings.http(plannedHttp(plan));
        Monitor monitor = new Monitor();
        try (Printer out = Printer.toStandardOutput();
                Printer log = Printer.toLog();
                StateFolder state = StateFolder.first(settings.stateFolder(), plan.state());
                Hardware hardware = hardwareIfFree(plan, http, log);
                Mqtt mqtt = plan.mqtt() == null ? null : new Mqtt(plan.mqtt(), log);
                RunningRig rig = RunningRig.open(
                        plan,
                        state,
                        hardware,
                        observerFactory(
                                plan,
                                out,
                                http == null ? ObserverFactory.NONE : monitor,
                                mqtt == null ? ObserverFactory.NONE : mqtt::observers),
                        mqtt == null ? TopicSource.NONE : mqtt::follow,
                        log);
                ControlServer server = http == null ? null : ControlServer.open(http, rig, monitor)) {
            TcpServers.open(rig, log);
            if (mqtt != null) {
                mqtt.start(rig);
            }
            state.retain();
            Shutdown.onSignal(rig::stop);
            simulation.text(state.path()).forEach(log::printNow);
            serve(rig, server, watcher, out, log);
        }
        return ExitCode.OK;
    }

    private void serve(
            RunningRig rig,
            @Nullable ControlServer server,
            @Nullable Watcher<Simulation> watcher,
            Printer out,
            Printer log)
            throws InterruptedException {
        List<String> nextSteps = nextSteps(rig);
        rig.plan().remarks().forEach(log::printNow);
        describeRealism(rig.plan(), log);
        rig.start(log::printNow);
        if (server != null) {
            server.warmUp();
            log.printNow("control API and page on " + server.url());
        }
        if (watcher != null) {
            log.printNow(watcher.describe());
        }
        announce(rig, nextSteps, server == null ? null : server.url(), out);
        if (settings.untilReady) {
            rig.stop();
        }
        while (watcher != null && rig.runsFor(Watcher.INTERVAL)) {
            watcher.poll(next -> restart(rig, next.rig(), log), log);
        }
        rig.awaitEnd();
    }

    private static void restart(RunningRig rig, RigPlan next, Printer log) {
        rig.restart(next, log);
        next.remarks().forEach(log);
    }

    /** The demo and a simulation serve the page unasked. */
    private @Nullable HttpPlan plannedHttp(RigPlan plan) {
        return plan.http() == null && (entries.isEmpty() || settings.simulate) ? HttpPlan.DEMO : plan.http();
    }

    /** The addresses are tried first, so that a start that cannot have them leaves the ports and outputs alone. */
    private static Hardware hardwareIfFree(RigPlan plan, @Nullable HttpPlan http, Printer log) throws IOException {
        Servers.checkAddresses(plan);
        if (http != null) {
            ControlServer.check(http);
        }
        return Hardware.local(log);
    }

    private RigPlan withRealism(RigPlan plan) {
        if (settings.realistic != null) {
            return plan.withRealism(settings.realistic);
        }
        return entries.isEmpty() ? plan.withRealism(true) : plan;
    }

    private void describeRealism(RigPlan plan, Printer log) {
        if (plan.instruments().stream().anyMatch(InstrumentPlan::isRealistic)) {
            log.printNow("realistic instruments have small errors; --no-realistic makes them exact");
        }
        if (Boolean.TRUE.equals(settings.realistic)) {
            plan.instruments().stream()
                    .filter(one -> !one.canBeRealistic())
                    .map(one -> one.plan().model().name())
                    .distinct()
                    .forEach(model -> log.printNow("--realistic leaves " + model
                            + " as it is, since it is not built in; give it errors with --sensor-error"));
        }
    }

    private List<String> nextSteps(RunningRig rig) {
        return entries.isEmpty() ? DemoAccess.nextSteps(rig.buses().get(0)) : List.of();
    }

    private static void announce(RunningRig rig, List<String> nextSteps, @Nullable String page, Printer out) {
        out.accept("ready on "
                + rig.buses().stream().flatMap(bus -> bus.places().stream()).collect(Collectors.joining(", ")));
        nextSteps.forEach(out);
        if (page != null) {
            out.accept("page: " + page);
        }
    }

    /** {@code reading} is told of the rig file and of each register map, before it is read. */
    private Simulation plan(List<Personality> models, Consumer<Path> reading) {
        List<String> inputs = settings.inputs;
        Simulation simulation = settings.simulation(
                entries.stream().anyMatch(RigFile::isNamedBy) ? rigFile(models, reading) : oneBus(models, reading));
        RigPlan plan = withSpeed(withRealism(simulation.rig()))
                .withInputs(entries.isEmpty() ? Demo.inputs(models, inputs) : inputs)
                .withSensorErrors(settings.sensorErrors)
                .recordedIn(settings.recording);
        return new Simulation(plan, simulation.changes());
    }

    private RigPlan withSpeed(RigPlan plan) {
        return settings.speed == null ? plan : plan.withSpeed(Speeds.parse(settings.speed));
    }

    private RigPlan oneBus(List<Personality> models, Consumer<Path> reading) {
        Roster.maps(entries).forEach(reading);
        PortSettings port = settings.port(models);
        List<String> options = settings.factoryOptions;
        Roster roster = entries.isEmpty()
                ? Roster.of(Roster.oneOfEach(models), models, port.line(), Demo.options(models, options))
                : Roster.of(entries, models, port.line(), options);
        List<InstrumentPlan> instruments =
                roster.plans().stream().map(InstrumentPlan::simulated).toList();
        Attachments given = settings.attachments(roster.plans());
        Attachments attachments = entries.isEmpty() ? DemoAccess.reachable(port, given) : given;
        return new RigPlan(
                null, List.of(), List.of(new BusPlan(BusPlan.defaultName(1), port, instruments, attachments)));
    }

    private RigPlan rigFile(List<Personality> models, Consumer<Path> reading) {
        if (entries.size() > 1) {
            throw new ConfigurationException("a rig file stands alone; put the other instruments in it");
        }
        Optional<String> option = settings.anyForTheBus();
        if (option.isPresent()) {
            throw new ConfigurationException("--" + option.get() + " does not go with a rig file; put it in the file");
        }
        return RigFile.read(Path.of(entries.get(0)), models, reading);
    }

    private ObserverFactory observerFactory(RigPlan plan, Printer out, ObserverFactory others, ObserverFactory mqtt) {
        return bus -> {
            String prefix = plan.buses().size() > 1 ? bus.name() + " " : "";
            List<BusObserver> observers = new ArrayList<>(others.observers(bus));
            observers.addAll(mqtt.observers(bus));
            if (settings.trace) {
                observers.add(new Trace(line -> out.accept(prefix + line)));
            }
            if (settings.traceLink) {
                observers.add(new LinkTrace(line -> out.accept(prefix + line)));
            }
            return observers;
        };
    }
}
