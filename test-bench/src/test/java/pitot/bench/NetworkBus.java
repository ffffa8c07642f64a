package pitot.bench;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import pitot.board.boundary.Boundary;
import pitot.board.boundary.Journal;
import pitot.board.catalog.Models;
import pitot.board.config.Endpoint;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.net.tcp.Gateway;
import pitot.board.net.tcp.TcpServer;
import pitot.board.port.NoSerialPort;
import pitot.board.rig.Roster;
import pitot.board.rig.SimulatedWiring;
import pitot.board.run.BusTask;
import pitot.board.run.NetworkServer.Protocol;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;

/** A bus with no serial side, on a thread of its own, and its servers on loopback. */
public final class NetworkBus implements AutoCloseable {
    public final List<String> log = new CopyOnWriteArrayList<>();

    private final NoSerialPort port = new NoSerialPort(LineSettings.parse("9600-8E1"));
    private final Map<String, SimulatedWiring> wirings = new HashMap<>();
    private final List<AutoCloseable> opened = new ArrayList<>();
    private final Thread thread = new Thread(this::run);
    private final long startNanos = System.nanoTime();
    private final Faults faults;
    private final Boundary line;
    private volatile boolean stopping;

    public NetworkBus(String... entries) {
        Roster roster = Roster.of(List.of(entries), Models.all(), null, List.of());
        Function<Plan, SimulatedWiring> wiring = plan -> wirings.computeIfAbsent(
                plan.name(), name -> new SimulatedWiring(new SimulatedEeprom(new byte[0], this::now)));
        Roster.moves("pressure=3.5", roster.plans(), Path.of(""))
                .forEach(move -> move.start(wiring.apply(move.plan()), 0));
        faults = new Faults(roster.plans(), wiring);
        List<Station> stations = roster.plans().stream()
                .map(plan -> new Station(plan, wiring.apply(plan), ReplyMode.TYPICAL, 0))
                .toList();
        LinkOptions link = new LinkOptions(RxLatency.NONE, false, ReplyMode.TYPICAL);
        line = new Boundary(
                new FaultyBus(faults, stations, port, DirectionControl.AUTOMATIC, link, BusObserver.NONE, 0),
                faults,
                Journal.NONE);
        thread.start();
    }

    public TcpServer serve(Protocol protocol, int maxConnections) {
        TcpServer server = TcpServer.open(
                Endpoint.parse("0"),
                maxConnections,
                maxConnections + 1024,
                new Gateway(protocol, this::repeat, () -> BusObserver.NONE),
                log::add);
        opened.add(server);
        return server;
    }

    public Socket connect(TcpServer server) throws IOException {
        Socket socket =
                new Socket(server.address().getAddress(), server.address().getPort());
        opened.add(socket);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        return socket;
    }

    public synchronized void fault(String text) {
        faults.add(FaultSpec.parse(text), now());
        line.poll(now());
    }

    public synchronized void changeEeprom(String instrument, Consumer<SimulatedEeprom> change) {
        change.accept((SimulatedEeprom) wirings.get(instrument).eeprom());
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
        stopping = true;
        port.wake();
        thread.join();
    }

    private synchronized boolean repeat(BusTask<Boolean> step) {
        for (boolean more = true; more; line.poll(now())) {
            more = step.run(line, now());
        }
        port.wake();
        return true;
    }

    private synchronized long poll() {
        return line.poll(now());
    }

    private void run() {
        while (!stopping) {
            port.read(new byte[0], poll() - now());
        }
    }

    private long now() {
        return System.nanoTime() - startNanos;
    }
}
