package pitot.board.fault;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.Sensors;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.EchoFilter;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.LinkOptions;
import pitot.hal.DirectionControl;
import pitot.hal.EdgeSource;
import pitot.hal.LineError;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/**
 * A {@link Bus} with {@link Faults} between it and its port. The main loop calls {@link #receive} and {@link #poll}
 * here instead of on the bus, since a late or gapped reply has deadlines of its own. Observers see the reply that the
 * instrument gave and what replaces it; {@link Faults.Tap} sees the bytes as they go out.
 */
public final class FaultyBus {
    private final Faults faults;
    private final Uart uart;
    private final Outbox outbox;
    private final Bus bus;
    private final boolean echoes;
    private final EchoFilter echo = new EchoFilter(this::hear);
    private final byte[] buffer = new byte[Frame.MAX_LENGTH];

    /** A reply whose echo the bus expects, although it has not gone out as it was. */
    private final Frame withheld = new Frame();

    /** The instrument whose reply is next, and the time of the poll that sends it. */
    private Station replying;

    private long pollNanos;
    private List<Sensors> sensors = List.of();

    /** When a fault or a sensor next has something due, in the rig's time. */
    private long ownDueNanos;

    /** Makes the bus, from what its own constructor takes. */
    public FaultyBus(
            Faults faults,
            List<Station> stations,
            Uart uart,
            DirectionControl direction,
            LinkOptions link,
            BusObserver observer,
            long nowNanos) {
        this.faults = faults;
        this.uart = uart;
        this.replying = stations.get(0);
        this.echoes = link.echo();
        this.outbox = new Outbox(uart, direction, faults, observer, echoes ? echo : null, link);
        Interceptor interceptor = new Interceptor();
        BusObserver observers = interceptor.andThen(faults.observer(observer));
        this.bus = new Bus(stations, interceptor, DirectionControl.AUTOMATIC, link, observers, nowNanos);
        faults.follow(bus);
        applyOutages(nowNanos);
    }

    /** The bus, for all but receiving and polling. */
    public Bus bus() {
        return bus;
    }

    /** Has {@link #poll} keep the errors of these sensors moving, too. */
    public FaultyBus withSensors(List<Sensors> behindTheStations) {
        sensors = behindTheStations;
        return this;
    }

    /** As {@link Bus#receive}. */
    public void receive(byte[] bytes, int count, long nowNanos) {
        if (echoes) {
            echo.receive(bytes, count, nowNanos);
        } else {
            bus.receive(bytes, count, nowNanos);
        }
    }

    /** As {@link Bus#receiveError}. */
    public void receiveError(LineError error, byte value, long nowNanos) {
        bus.receiveError(error, value, nowNanos);
    }

    /** As {@link Bus#countErrors}. */
    public void countErrors(LineError error, int count) {
        bus.countErrors(error, count);
    }

    /** As {@link Bus#poll}. */
    public long poll(long nowNanos) {
        pollNanos = nowNanos;
        faults.advance(nowNanos);
        applyOutages(nowNanos);
        cutPower(nowNanos);
        outbox.poll(nowNanos);
        long dueNanos = bus.poll(nowNanos);
        boolean disturbed = echoWithheld(nowNanos);
        if (cutPower(nowNanos) || disturbed) {
            dueNanos = bus.poll(nowNanos);
        }
        outbox.poll(nowNanos);
        pollOwn(nowNanos);
        return Math.min(dueNanos, Math.min(outbox.deadlineNanos(), bus.lineNanos(ownDueNanos, nowNanos)));
    }

    /** As {@link Bus#holdRigTime}, and does what is due then. It leaves the line alone, so poll afterwards. */
    public void moveRigTime(long rigNanos, long nowNanos) {
        bus.holdRigTime(rigNanos);
        faults.advance(nowNanos);
        applyOutages(nowNanos);
        cutPower(nowNanos);
        bus.pollInstruments(nowNanos);
        pollOwn(nowNanos);
    }

    /** As {@link Bus#rigDeadlineNanos}, as of the last poll or move. */
    public long rigDeadlineNanos() {
        return Math.min(bus.rigDeadlineNanos(), ownDueNanos);
    }

    /** As {@link Bus#restart}, with the sensors' planned errors, and no faults. */
    public void restart() {
        faults.forget();
        sensors.forEach(each -> each.reset(0));
        bus.stations().forEach(outbox::forget);
        bus.restart();
    }

    /** As {@link Bus#lineDeadlineNanos}. */
    public long lineDeadlineNanos() {
        return Math.min(bus.lineDeadlineNanos(), outbox.deadlineNanos());
    }

    /** As {@link Bus#isBusy}. A late reply that has not begun is not waited for. */
    public boolean isBusy() {
        return bus.isBusy() || outbox.isDriving();
    }

    /** Whether an outage has begun or ended that {@link #applyOutages} has yet to apply. */
    public boolean isOutageDue() {
        return faults.hasOutageToTake();
    }

    /** Switches the power and the cables as the faults have them now. A poll does that too. Poll afterwards. */
    public void applyOutages(long nowNanos) {
        while (isOutageDue()) {
            Faults.Outage outage = faults.takeOutage();
            Station station = faults.station(outage.instrument());
            if (outage.present()) {
                outbox.forget(station);
            }
            if (outage.kind() == FaultKind.POWER_OFF) {
                bus.setPowered(station, !outage.present(), nowNanos);
            } else {
                bus.setConnected(station, !outage.present(), nowNanos);
            }
        }
    }

    private void pollOwn(long nowNanos) {
        ownDueNanos = faults.advance(nowNanos);
        for (int index = 0; index < sensors.size(); index++) {
            ownDueNanos = Math.min(ownDueNanos, sensors.get(index).poll(bus.rigNanos(nowNanos)));
        }
    }

    private boolean cutPower(long nowNanos) {
        boolean any = false;
        for (Station station = faults.takePowerCut(); station != null; station = faults.takePowerCut()) {
            outbox.forget(station);
            bus.powerCycle(station, nowNanos);
            any = true;
        }
        return any;
    }

    /** Gives the bus the echo that it expects, or it would take the master's retry of a write for it. */
    private boolean echoWithheld(long nowNanos) {
        if (withheld.length() == 0) {
            return false;
        }
        withheld.copyTo(buffer);
        bus.receive(buffer, withheld.length(), nowNanos);
        withheld.clear();
        return true;
    }

    private void hear(byte[] bytes, int start, int end, long nowNanos) {
        for (int at = start; at < end; at += buffer.length) {
            int count = Math.min(buffer.length, end - at);
            System.arraycopy(bytes, at, buffer, 0, count);
            bus.receive(buffer, count, nowNanos);
        }
    }

    /** The port as the firmware sees it. */
    private final class Interceptor implements Uart, BusObserver {
        private final Frame asked = new Frame();
        private boolean diverting;

        @Override
        public void received(Frame frame, long arrivalNanos) {
            asked.set(frame);
        }

        @Override
        public void hartReceived(HartRequest frame, long arrivalNanos) {
            asked.clear();
        }

        @Override
        public void served(Station station, Request request, Reply reply) {
            replying = reply.isWithheld() ? replying : station;
        }

        @Override
        public void write(byte[] bytes, int length) {
            diverting = !outbox.post(replying, asked, bytes, length, pollNanos);
            if (diverting && echoes) {
                withheld.set(bytes, 0, length);
            }
        }

        /** A reply that is diverted takes no time, or the bus would be deaf while it thought that it was sending. */
        @Override
        public boolean hasWire() {
            return uart.hasWire() && !diverting;
        }

        @Override
        public void replied(Station station, Frame frame, Reply reply, long startNanos) {
            diverting = false;
        }

        @Override
        public @Nullable EdgeSource edges() {
            return uart.edges();
        }

        @Override
        public boolean isSending() {
            return uart.isSending();
        }

        @Override
        public LineSettings line() {
            return outbox.line();
        }

        @Override
        public void configure(LineSettings line) {
            outbox.configure(line);
        }

        @Override
        public boolean carries(LineSettings line) {
            return uart.carries(line);
        }
    }
}
