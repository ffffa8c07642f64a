package pitot.board.run;

import java.util.List;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.RamEeprom;
import pitot.hal.Uart;

/**
 * Instruments fresh from their factory, on a bus that is joined to nothing: it has no port, files or clock. Requests
 * take the same path as on a live bus, and a read allocates nothing.
 */
public final class DryBus {
    private final Frame reply = new Frame();
    private final FaultyBus bus;
    private long nowNanos;

    public DryBus(List<Plan> plans) {
        List<Station> stations = plans.stream()
                .map(plan -> new Station(plan, new SimulatedWiring(new RamEeprom()), ReplyMode.INSTANT, 0))
                .toList();
        bus = new FaultyBus(
                new Faults(List.of(), plan -> new SimulatedWiring(new RamEeprom())),
                stations,
                new Sink(plans.get(0).line()),
                DirectionControl.AUTOMATIC,
                new LinkOptions(RxLatency.NONE, false, ReplyMode.INSTANT),
                BusObserver.NONE,
                0);
    }

    List<Station> stations() {
        return bus.bus().stations();
    }

    /** Lets time pass in one step. */
    public void pause(long nanos) {
        nowNanos += nanos;
        bus.poll(nowNanos);
    }

    /** Hands over a frame, and returns the reply, which is empty if none comes at once. The next one replaces it. */
    public Frame exchange(byte[] request, int length) {
        reply.clear();
        bus.receive(request, length, nowNanos);
        bus.poll(nowNanos);
        return reply;
    }

    /** Keeps what the bus sends. */
    private final class Sink implements Uart {
        private final LineSettings line;

        Sink(LineSettings line) {
            this.line = line;
        }

        @Override
        public void write(byte[] bytes, int length) {
            reply.set(bytes, 0, length);
        }

        @Override
        public LineSettings line() {
            return line;
        }

        @Override
        public void configure(LineSettings next) {}

        @Override
        public boolean carries(LineSettings other) {
            return true;
        }

        @Override
        public boolean hasWire() {
            return false;
        }

        @Override
        public boolean isSending() {
            return false;
        }
    }
}
