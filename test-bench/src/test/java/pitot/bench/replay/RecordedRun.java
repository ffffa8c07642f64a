package pitot.bench.replay;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import pitot.bench.Frames;
import pitot.board.boundary.Boundary;
import pitot.board.boundary.Change;
import pitot.board.boundary.NetworkChannel;
import pitot.board.boundary.NetworkExchange;
import pitot.board.catalog.Models;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.fault.Transport;
import pitot.board.recording.BusRecorder;
import pitot.board.recording.RecordedBus;
import pitot.board.recording.RecordedInstrument;
import pitot.board.recording.Recorder;
import pitot.board.rig.Roster;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Wiring;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.LinkTimes;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.DirectionControl;
import pitot.hal.EdgeSource;
import pitot.hal.Eeprom;
import pitot.hal.LineSettings;
import pitot.hal.RamEeprom;
import pitot.hal.Uart;
import pitot.hal.Write;

/** Records a bus in virtual time, on a machine that is late by chance and whose EEPROMs take their time. */
public final class RecordedRun implements AutoCloseable {
    static final long MILLIS = 1_000_000;
    private static final long WRITE_NANOS = 7 * MILLIS;

    final List<String> log = new CopyOnWriteArrayList<>();
    final Queue<Long> edges = new ArrayDeque<>();
    final Recorder recorder;
    final Boundary bus;
    Optional<String> writeFailure = Optional.empty();
    boolean portRefusesSettings;

    private final List<Plan> plans;
    private final Map<String, SimulatedWiring> wirings = new HashMap<>();
    private final Random random = new Random(1);
    private final ByteBuffer sent = ByteBuffer.allocate(1024);
    private final NetworkChannel tcp;
    private long nowNanos;

    /** On a pty, with the usual limit. */
    public RecordedRun(Path file, String... entries) {
        this(file, Recorder.USUAL_MAX_BYTES, false, LinkTimes.STANDARD, plans(entries));
    }

    /** With {@code onUart}, the port has a wire, a FIFO and a jumper for its edges. */
    RecordedRun(Path file, long maxBytes, boolean onUart, LinkTimes times, List<Plan> plans) {
        this.plans = plans;
        recorder = new Recorder(file, maxBytes, log::add);
        LinkOptions link =
                new LinkOptions(onUart ? new RxLatency(20, 0) : RxLatency.NONE, false, ReplyMode.TYPICAL, times);
        Port port = new Port(plans.get(0).line(), onUart);
        List<RecordedInstrument> instruments = new ArrayList<>();
        for (Plan plan : plans) {
            SimulatedWiring wiring = new SimulatedWiring(new SlowEeprom());
            wirings.put(plan.name(), wiring);
            instruments.add(recorder.describe(new Station(plan, wiring, link.replyMode(), 0), new byte[0]));
        }
        RecordedBus.Wire wire = RecordedBus.Wire.of(port, DirectionControl.AUTOMATIC);
        BusRecorder tape = recorder.add(new RecordedBus("bus-1", Instant.EPOCH, link, wire, instruments, null));
        List<Station> stations = new ArrayList<>();
        for (Plan plan : plans) {
            Wiring taped = tape.wrap(stations.size(), plan.model(), wiring(plan.name()));
            stations.add(new Station(plan, taped, link.replyMode(), 0));
        }
        Faults faults = new Faults(plans, plan -> wiring(plan.name()));
        bus = new Boundary(
                new FaultyBus(faults, stations, tape.wrap(port), DirectionControl.AUTOMATIC, link, BusObserver.NONE, 0),
                faults,
                tape);
        tcp = bus.openChannel(Transport.MODBUS_TCP, () -> BusObserver.NONE);
        recorder.begin(line -> {});
        pause(100);
    }

    static List<Plan> plans(String... entries) {
        return Roster.of(List.of(entries), Models.all(), null, List.of()).plans();
    }

    long nowNanos() {
        return nowNanos;
    }

    SimulatedWiring wiring(String instrument) {
        return wirings.get(instrument);
    }

    public RecordedRun set(String assignment) {
        Roster.moves(assignment, plans, Path.of(""))
                .forEach(move -> move.start(wiring(move.plan().name()), nowNanos));
        return this;
    }

    public <T> T apply(Change<T> change) {
        return bus.apply(change, nowNanos);
    }

    /** Lets time pass. One poll in fifty comes up to 30 ms late. */
    public RecordedRun pause(long millis) {
        long endNanos = nowNanos + millis * MILLIS;
        while (bus.dueNanos() < endNanos) {
            nowNanos =
                    Math.max(nowNanos, bus.dueNanos() + random.nextInt(random.nextInt(50) == 0 ? 30_000_000 : 90_000));
            bus.poll(nowNanos);
        }
        nowNanos = Math.max(nowNanos, endNanos);
        return this;
    }

    /** Sends a request without its CRC, and returns all that comes back in 100 ms, likewise. */
    public String ask(String request) {
        int length = exchange(Frames.frame(request));
        return Frames.hex(Arrays.copyOf(sent.array(), Math.max(0, length - 2)));
    }

    /** Returns how many bytes come back, and allocates nothing. */
    int exchange(byte[] frame) {
        sent.clear();
        bus.receive(frame, frame.length, nowNanos);
        pause(100);
        return sent.position();
    }

    public String askOverTcp(String request) {
        byte[] frame = Frames.frame(request);
        NetworkExchange exchange = new NetworkExchange();
        bus.serve(tcp, new Frame().set(frame, 0, frame.length), exchange, nowNanos);
        while (exchange.isHeld()) {
            pause(1).bus.resume(exchange, nowNanos);
        }
        return exchange.reply().toString();
    }

    @Override
    public void close() {
        recorder.flush();
        recorder.close();
    }

    private final class Port implements Uart {
        private final boolean hasWire;
        private LineSettings line;
        private long emptyNanos;

        Port(LineSettings line, boolean hasWire) {
            this.line = line;
            this.hasWire = hasWire;
        }

        @Override
        public LineSettings line() {
            return line;
        }

        @Override
        public void configure(LineSettings next) {
            line = portRefusesSettings ? line : next;
        }

        @Override
        public boolean carries(LineSettings other) {
            return !hasWire || other.equals(line);
        }

        @Override
        public boolean hasWire() {
            return hasWire;
        }

        @Override
        public void write(byte[] bytes, int length) {
            sent.put(bytes, 0, length);
            emptyNanos = nowNanos + line.nanos(length) + random.nextInt(2_000_000);
        }

        @Override
        public boolean isSending() {
            return nowNanos < emptyNanos;
        }

        @Override
        public EdgeSource edges() {
            return hasWire ? () -> edges.isEmpty() ? EdgeSource.EMPTY : edges.remove() : null;
        }
    }

    private final class SlowEeprom implements Eeprom {
        private final RamEeprom cells = new RamEeprom();

        @Override
        public byte[] read(int offset, int length) {
            return cells.read(offset, length);
        }

        @Override
        public Write write(int offset, byte[] bytes) {
            cells.write(offset, bytes);
            long endNanos = nowNanos + WRITE_NANOS;
            Optional<String> outcome = writeFailure;
            return new Write() {
                @Override
                public boolean isPending() {
                    return nowNanos < endNanos;
                }

                @Override
                public Optional<String> failure() {
                    return isPending() ? Optional.empty() : outcome;
                }
            };
        }
    }
}
