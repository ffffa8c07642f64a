package pitot.bench.live.board;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import pitot.bench.junit.Pitot;
import pitot.bench.live.RealTimeBus;
import pitot.board.catalog.Models;
import pitot.board.config.Attachments;
import pitot.board.config.BusPlan;
import pitot.board.config.Endpoint;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.fault.FaultSpec;
import pitot.board.linux.hardware.Hardware;
import pitot.board.linux.state.StateFolder;
import pitot.board.net.tcp.TcpServers;
import pitot.board.rig.Roster;
import pitot.board.run.BusTask;
import pitot.board.run.LiveBus;
import pitot.board.run.NetworkServer.Protocol;
import pitot.board.run.ObserverFactory;
import pitot.board.run.RunningRig;
import pitot.hal.LineSettings;

/** A rig of one bus, with its state in a temporary folder. */
final class BoardBus implements RealTimeBus {
    private static final InetSocketAddress ANY_FREE_PORT = Endpoint.parse("0");

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final LiveBus bus;

    BoardBus(Pitot wanted) {
        RigPlan plan = plan(wanted);
        try {
            Path folder = Files.createTempDirectory("pitot");
            opened.push(() -> delete(folder));
            StateFolder state = new StateFolder(folder);
            opened.push(state::close);
            Hardware hardware = Hardware.local(log::add);
            opened.push(hardware::close);
            RunningRig rig = RunningRig.open(plan, state, hardware, ObserverFactory.NONE, log::add);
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
        for (Roster.Move move : Roster.moves(assignment, bus.plan().plans(), Path.of(""))) {
            move.start(
                    bus.instruments()
                            .get(bus.plan().plans().indexOf(move.plan()))
                            .wiring(),
                    bus.nowNanos());
        }
    }

    @Override
    public void fault(String text) {
        FaultSpec fault = FaultSpec.parse(text);
        onItsThread((line, nowNanos) -> bus.faults().add(fault, nowNanos));
    }

    @Override
    public void clearFaults() {
        onItsThread((line, nowNanos) -> {
            bus.faults().clear();
            return true;
        });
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

    private void onItsThread(BusTask<?> task) {
        try {
            bus.submit(task).join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private static RigPlan plan(Pitot wanted) {
        LineSettings line = wanted.line().isEmpty() ? null : LineSettings.parse(wanted.line());
        Roster roster = Roster.of(List.of(wanted.value()), Models.all(), line, List.of(wanted.option()));
        BusPlan only = new BusPlan(
                BusPlan.defaultName(1),
                PortSettings.virtual(line, wanted.reply(), wanted.wireTime()),
                roster.plans().stream().map(InstrumentPlan::simulated).toList(),
                new Attachments(
                        ANY_FREE_PORT,
                        ANY_FREE_PORT,
                        null,
                        Stream.of(wanted.fault()).map(FaultSpec::parse).toList()));
        return new RigPlan(null, List.of(), List.of(only)).withInputs(List.of(wanted.set()));
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
