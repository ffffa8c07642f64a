package pitot.bench.live.board;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import pitot.bench.junit.Pitot;
import pitot.bench.live.RealTimeBus;
import pitot.board.boundary.Change;
import pitot.board.catalog.Models;
import pitot.board.config.Attachments;
import pitot.board.config.BusPlan;
import pitot.board.config.Endpoint;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.fault.FaultSpec;
import pitot.board.linux.hardware.Hardware;
import pitot.board.net.tcp.TcpServers;
import pitot.board.rig.SensorErrorSpec;
import pitot.board.run.BusTask;
import pitot.board.run.LiveBus;
import pitot.board.run.NetworkServer.Protocol;
import pitot.board.run.ObserverFactory;
import pitot.board.run.RunningRig;
import pitot.board.state.StateFolder;
import pitot.firmware.instrument.Words;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.LineSettings;

/** One bus of a rig that has its state in a temporary folder. */
final class BoardBus implements RealTimeBus {
    private static final InetSocketAddress ANY_FREE_PORT = Endpoint.parse("0");

    private final List<String> log;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final RunningRig rig;
    private final LiveBus bus;

    BoardBus(Pitot wanted) {
        log = new CopyOnWriteArrayList<>();
        RigPlan plan = plan(wanted);
        try {
            Path folder = Files.createTempDirectory("pitot");
            opened.push(() -> delete(folder));
            StateFolder state = new StateFolder(folder);
            opened.push(state::close);
            Hardware hardware = Hardware.local(log::add);
            opened.push(hardware::close);
            rig = RunningRig.open(plan, state, hardware, ObserverFactory.NONE, log::add);
            opened.push(rig::close);
            TcpServers.open(rig, log::add);
            rig.start(log::add);
            bus = rig.buses().get(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (RuntimeException failure) {
            stop();
            throw failure;
        }
    }

    private BoardBus(BoardBus first, LiveBus other) {
        log = first.log;
        rig = first.rig;
        bus = other;
    }

    @Override
    public RealTimeBus bus(String name) {
        List<String> names =
                rig.buses().stream().map(each -> each.plan().name()).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException("there is no bus " + name + "; " + Words.suggest(name, names));
        }
        return new BoardBus(this, rig.buses().get(names.indexOf(name)));
    }

    @Override
    public double variable(String name) {
        return rig.plant()
                .orElseThrow(() -> new IllegalArgumentException("there is no plant; name a rig file that has one"))
                .value(name);
    }

    @Override
    public Path pty() {
        if (bus.path().toString().isEmpty()) {
            throw new UnsupportedOperationException("a pty needs Linux; use modbusTcp() or rtuOverTcp()");
        }
        return bus.path();
    }

    @Override
    public InetSocketAddress modbusTcp() {
        return bus.address(Protocol.MODBUS_TCP).orElseThrow();
    }

    @Override
    public InetSocketAddress rtuOverTcp() {
        return bus.address(Protocol.RTU_OVER_TCP).orElseThrow();
    }

    @Override
    public void set(String assignment) {
        rig.set(assignment);
    }

    @Override
    public void sensorError(String text) {
        for (SensorErrorSpec spec : rig.plan().sensorErrors(text)) {
            for (LiveBus owner : rig.buses()) {
                owner.instruments().stream()
                        .filter(instrument ->
                                instrument.name().equals(spec.plan().name()))
                        .forEach(instrument -> onItsThread(owner, (line, nowNanos) -> {
                            instrument.sensors().apply(spec, line.rigNanos(nowNanos));
                            return true;
                        }));
            }
        }
    }

    @Override
    public void fault(String text) {
        onItsThread(bus, (line, nowNanos) -> line.apply(new Change.AddFault(text), nowNanos));
    }

    @Override
    public void clearFaults() {
        onItsThread(bus, (line, nowNanos) -> line.apply(new Change.ClearFaults(), nowNanos));
    }

    @Override
    public Duration time() {
        return Duration.ofNanos(rig.clock().nowNanos());
    }

    @Override
    public void speed(double speed) {
        rig.clock().setSpeed(speed);
    }

    @Override
    public void advance(Duration time) {
        rig.clock().advance((double) time.toSeconds() + time.toNanosPart() / 1e9);
    }

    @Override
    public void reset() {
        rig.reset();
    }

    @Override
    public List<String> log() {
        return List.copyOf(log);
    }

    @Override
    public void stop() {
        try {
            while (!opened.isEmpty()) {
                opened.pop().close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void onItsThread(LiveBus bus, BusTask<?> task) {
        try {
            bus.submit(task).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private static RigPlan plan(Pitot wanted) {
        LineSettings line = wanted.line().isEmpty() ? null : LineSettings.parse(wanted.line());
        RigPlan given = RigFile.forTest(List.of(wanted.value()), Models.all(), line, List.of(wanted.option()));
        RigPlan rig = wanted.realistic() ? given.withRealism(true) : given;
        List<BusPlan> buses = new ArrayList<>();
        for (BusPlan bus : rig.buses()) {
            PortSettings port = bus.port();
            List<FaultSpec> faults = new ArrayList<>(bus.attachments().faults());
            if (buses.isEmpty()) {
                Stream.of(wanted.fault()).map(FaultSpec::parse).forEach(faults::add);
            }
            buses.add(new BusPlan(
                    bus.name(),
                    PortSettings.virtual(
                            port.line(),
                            wanted.reply() == ReplyMode.TYPICAL ? port.replyMode() : wanted.reply(),
                            wanted.wireTime() || port.wireTime(),
                            port.times()),
                    bus.instruments(),
                    new Attachments(
                            ANY_FREE_PORT,
                            ANY_FREE_PORT,
                            null,
                            faults,
                            Attachments.USUAL_TCP_CLIENTS,
                            bus.attachments().tcpUnitZero())));
        }
        return rig.withBuses(buses).withInputs(List.of(wanted.set())).withSensorErrors(List.of(wanted.sensorError()));
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
