package pitot.board.boundary;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.Faults;
import pitot.board.fault.FaultyBus;
import pitot.board.fault.Transport;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineError;

/**
 * A bus with its faults, behind the only calls that may change them. A {@link Journal} is told of each call. The other
 * methods, and the stations, are for looking only. Like the bus, it is for one thread at a time.
 */
public final class Boundary {
    /** The longest {@link #step}. It bounds the work that one call of a recording can ask of another firmware. */
    public static final long MAX_STEP_NANOS = 60_000_000_000L;

    private final FaultyBus bus;
    private final Faults faults;
    private final Journal journal;
    private final @Nullable Station unitZero;
    private long lastNanos;
    private long dueNanos;
    private long lineDeadlineNanos = Timing.NEVER;
    private long networkRequests;

    /** Whether anything has come in since the last poll. */
    private boolean disturbed = true;

    /** Takes over a bus that has just been made, and the faults that it was made with. */
    public Boundary(FaultyBus bus, Faults faults, Journal journal) {
        this(bus, faults, null, journal);
    }

    /** {@code tcpUnitZero} names the instrument that is unit 0 on Modbus TCP, if one has been chosen. */
    public Boundary(FaultyBus bus, Faults faults, @Nullable String tcpUnitZero, Journal journal) {
        this.unitZero = bus.bus().stations().stream()
                .filter(station -> station.name().equals(tcpUnitZero))
                .findFirst()
                .orElse(null);
        this.bus = bus;
        this.faults = faults;
        this.journal = journal;
        journal.end(0);
    }

    /** As {@link Bus#receive}. */
    public void receive(byte[] bytes, int count, long nowNanos) {
        journal.receive(bytes, count, nowNanos);
        try {
            bus.receive(bytes, count, nowNanos);
        } finally {
            end(nowNanos);
        }
    }

    /** As {@link Bus#receiveError}. */
    public void receiveError(LineError error, byte value, long nowNanos) {
        journal.receiveError(error, value, nowNanos);
        try {
            bus.receiveError(error, value, nowNanos);
        } finally {
            end(nowNanos);
        }
    }

    /** As {@link Bus#countErrors}. */
    public void countErrors(LineError error, int count) {
        journal.countErrors(error, count, lastNanos);
        try {
            bus.countErrors(error, count);
        } finally {
            end(lastNanos);
        }
    }

    /** Makes a change, and returns or throws what it does. Poll afterwards. */
    public <T> T apply(Change<T> change, long nowNanos) {
        journal.apply(change, nowNanos);
        try {
            T result = change.applyTo(bus, faults, nowNanos);
            bus.applyOutages(nowNanos);
            return result;
        } catch (RuntimeException refusal) {
            journal.refused();
            throw refusal;
        } finally {
            end(nowNanos);
        }
    }

    /**
     * Moves the rig's time, which is held, to the next thing that is due, or to an end that comes first, and does what
     * is due there. The time never goes back. Poll afterwards.
     *
     * @return the rig's time
     */
    public long step(long endNanos, long nowNanos) {
        long fromNanos = rigNanos(nowNanos);
        long rigNanos =
                Math.max(fromNanos, Math.min(Math.min(rigDeadlineNanos(), endNanos), fromNanos + MAX_STEP_NANOS));
        journal.step(rigNanos, nowNanos);
        try {
            bus.moveRigTime(rigNanos, nowNanos);
            return rigNanos;
        } finally {
            end(nowNanos);
        }
    }

    /** As {@link Bus#rigNanos}. */
    public long rigNanos(long nowNanos) {
        return bus.bus().rigNanos(nowNanos);
    }

    /** As {@link FaultyBus#rigDeadlineNanos}. */
    public long rigDeadlineNanos() {
        return bus.rigDeadlineNanos();
    }

    /** As {@link Journal#isBehind}. Any thread may ask. */
    public boolean isJournalBehind() {
        return journal.isBehind();
    }

    /** Opens a way in for one server. {@code watchers} makes the observers that are told of its traffic. */
    public NetworkChannel openChannel(Transport transport, Supplier<BusObserver> watchers) {
        return new NetworkChannel(bus.bus(), faults, transport, unitZero, watchers);
    }

    /** Serves a request that came over the network, and puts the outcome in {@code exchange}. Poll afterwards. */
    public void serve(NetworkChannel channel, Frame request, NetworkExchange exchange, long nowNanos) {
        journal.serve(channel.transport(), request, nowNanos);
        try {
            exchange.begin(networkRequests++);
            channel.serve(request, exchange, nowNanos);
            noteAnswer(exchange);
        } finally {
            end(nowNanos);
        }
    }

    /** Finishes an exchange that is held, if what it stored is durable, and returns whether it did. Poll afterwards. */
    public boolean resume(NetworkExchange exchange, long nowNanos) {
        NetworkExchange.Held held = exchange.held;
        if (held == null || held.exchange().isHeld()) {
            return false;
        }
        if (!held.channel().leadsTo(bus.bus())) {
            // It was held through a restart, and is the old instruments' last word.
            held.channel().resume(exchange, nowNanos);
            return true;
        }
        journal.resume(exchange.number(), nowNanos);
        try {
            held.channel().resume(exchange, nowNanos);
            noteAnswer(exchange);
            return true;
        } finally {
            end(nowNanos);
        }
    }

    /** As {@link Bus#poll}. */
    public long poll(long nowNanos) {
        journal.poll(nowNanos, rigNanos(nowNanos));
        lastNanos = nowNanos;
        dueNanos = nowNanos;
        try {
            dueNanos = bus.poll(nowNanos);
            lineDeadlineNanos = bus.lineDeadlineNanos();
            disturbed = false;
        } finally {
            dueNanos = journal.end(dueNanos);
        }
        return dueNanos;
    }

    /** Polls unless there is nothing to do, so that a loop that spins towards a deadline does not fill a recording. */
    public long pollIfDue(long nowNanos) {
        return disturbed || nowNanos >= dueNanos ? poll(nowNanos) : dueNanos;
    }

    /** As {@link FaultyBus#isOutageDue}, for an owner whose faults are changed directly. A poll is then due. */
    public boolean isOutageDue() {
        return bus.isOutageDue();
    }

    /** When it next needs a poll. */
    public long dueNanos() {
        return dueNanos;
    }

    /** As {@link Bus#lineDeadlineNanos}, at the last poll. */
    public long lineDeadlineNanos() {
        return lineDeadlineNanos;
    }

    public List<Station> stations() {
        return bus.bus().stations();
    }

    /** As {@link Bus#timing}. */
    public Timing timing() {
        return bus.bus().timing();
    }

    /** As {@link Bus#isIdle}. */
    public boolean isIdle() {
        return bus.bus().isIdle();
    }

    /** As {@link FaultyBus#isBusy}. */
    public boolean isBusy() {
        return bus.isBusy();
    }

    private void noteAnswer(NetworkExchange exchange) {
        if (!exchange.isHeld()) {
            journal.answered(exchange);
        }
    }

    private void end(long nowNanos) {
        disturbed = true;
        lastNanos = nowNanos;
        dueNanos = nowNanos;
        journal.end(nowNanos);
    }
}
