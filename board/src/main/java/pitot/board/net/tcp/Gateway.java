package pitot.board.net.tcp;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;
import pitot.board.fault.DamagedReply;
import pitot.board.fault.Faults;
import pitot.board.fault.Transport;
import pitot.board.run.BusTask;
import pitot.board.run.NetworkServer.Protocol;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.Bus.SideChannel;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Exchange;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/**
 * Takes one server's requests to a bus's instruments. A thread of the server borrows the bus for each, so no hand-off
 * lies between a request and its reply, and the bus's thread never touches a socket.
 */
public final class Gateway {
    private static final int THE_SERVER_ITSELF = 0xFF;
    private static final int LAST_READ_FUNCTION = 0x04;
    private static final int ABSENT = -1;
    private static final int PATH_UNAVAILABLE = 0x0A;
    private static final int TARGET_FAILED_TO_RESPOND = 0x0B;

    /** A bus that other threads use too. */
    @FunctionalInterface
    public interface SharedBus {
        /** Runs a task on the calling thread while no other uses the bus. Returns false if the bus has stopped. */
        boolean borrow(BusTask<?> task);

        /** The same, but the bus need not be polled until the next {@link #borrow}. */
        default boolean borrowWithoutPoll(BusTask<?> task) {
            return borrow(task);
        }
    }

    /** An observer follows one exchange at a time, so a reply that is held keeps its route until it goes out. */
    record Route(SideChannel channel, BusObserver watcher) {}

    private final Protocol protocol;
    private final SharedBus shared;
    private final Faults faults;
    private final Supplier<BusObserver> watchers;
    private final ArrayDeque<Route> freeRoutes = new ArrayDeque<>();
    private final Frame reply = new Frame();

    /** All connections share these, so the same few stay in the processor's cache. */
    private final ArrayDeque<Answer> freeAnswers = new ArrayDeque<>();

    // The two tasks take their arguments from these fields, so that a request allocates nothing.
    private final BusTask<Boolean> serving = this::serve;
    private final BusTask<Boolean> resuming = (bus, nowNanos) -> resume(nowNanos);
    private Frame request = new Frame();
    private Answer answer = new Answer();
    private boolean pollOwed;

    /**
     * Joins a server to a bus.
     *
     * @param watchers makes the observers that are told of the traffic
     */
    public Gateway(Protocol protocol, SharedBus shared, Faults faults, Supplier<BusObserver> watchers) {
        this.protocol = protocol;
        this.shared = shared;
        this.faults = faults;
        this.watchers = watchers;
    }

    Protocol protocol() {
        return protocol;
    }

    Framing newFraming() {
        return protocol == Protocol.MODBUS_TCP ? new MbapFraming() : new RtuFraming(this::discard);
    }

    /** Give the answer back once it is out. Call {@link #followUp} after the first try to send it. */
    synchronized Answer serve(Frame asked) throws IOException {
        request = asked;
        answer = freeAnswers.isEmpty() ? new Answer() : freeAnswers.removeLast();
        // What any other request changes is in force before its client hears of it.
        pollOwed = asked.function() <= LAST_READ_FUNCTION;
        requireRunning(pollOwed ? shared.borrowWithoutPoll(serving) : shared.borrow(serving));
        return answer;
    }

    /** Polls the bus, if that was put off so that the reply to a read could go out first. */
    synchronized void followUp() {
        if (pollOwed) {
            pollOwed = false;
            shared.borrow((bus, nowNanos) -> true);
        }
    }

    synchronized void takeBack(Answer sent) {
        freeAnswers.add(sent);
    }

    /** Looks again at a reply that is held. */
    synchronized void resume(Answer held) throws IOException {
        answer = held;
        requireRunning(shared.borrow(resuming));
    }

    private void discard(Frame bytes, FrameError error) {
        shared.borrow((bus, nowNanos) -> {
            Route route = takeRoute(bus);
            route.watcher().discarded(bytes, error, nowNanos);
            return freeRoutes.add(route);
        });
    }

    private static void requireRunning(boolean borrowed) throws IOException {
        if (!borrowed) {
            throw new IOException("the bus has stopped");
        }
    }

    private boolean serve(Bus bus, long nowNanos) {
        int unit = request.address();
        int address = protocol == Protocol.MODBUS_TCP ? addressOf(unit, bus.stations()) : unit;
        if (address == ABSENT) {
            reply.clear();
            reply.add(unit);
            reply.add(request.function() | 0x80);
            reply.add(unit == THE_SERVER_ITSELF ? PATH_UNAVAILABLE : TARGET_FAILED_TO_RESPOND);
            reply.seal();
            answer.set(reply);
            return true;
        }
        answer.begin(request, address);
        Route route = takeRoute(bus);
        Exchange exchange = pollOwed
                ? route.channel().serveWithoutPoll(answer.request(), nowNanos)
                : route.channel().serve(answer.request(), nowNanos);
        if (exchange != null && exchange.isHeld()) {
            answer.hold(new Answer.Held(exchange, route));
            return true;
        }
        if (exchange != null) {
            finish(exchange, route.watcher(), nowNanos);
        }
        return freeRoutes.add(route);
    }

    private boolean resume(long nowNanos) {
        Answer.Held held = answer.releaseIfDurable();
        if (held == null) {
            return false;
        }
        finish(held.exchange(), held.route().watcher(), nowNanos);
        return freeRoutes.add(held.route());
    }

    private Route takeRoute(Bus bus) {
        if (!freeRoutes.isEmpty()) {
            return freeRoutes.removeLast();
        }
        BusObserver watcher = faults.observer(watchers.get());
        return new Route(bus.sideChannel(watcher), watcher);
    }

    private void finish(Exchange exchange, BusObserver watcher, long nowNanos) {
        exchange.writeReplyTo(reply);
        Transport transport = protocol == Protocol.MODBUS_TCP ? Transport.MODBUS_TCP : Transport.RTU_OVER_TCP;
        DamagedReply damaged = faults.apply(exchange.station(), answer.request(), reply, transport, watcher, nowNanos);
        watcher.replied(exchange.station(), reply, exchange.reply(), nowNanos);
        if (damaged == null) {
            sent(answer.set(reply), reply.length(), nowNanos);
            return;
        }
        answer.set(damaged);
        long atNanos = nowNanos;
        for (DamagedReply.Piece piece : damaged.pieces()) {
            atNanos += piece.silenceNanos();
            sent(piece.bytes(), piece.bytes().length, atNanos);
        }
    }

    private void sent(byte[] bytes, int length, long atNanos) {
        faults.tap().sent(bytes, length, atNanos);
        // The unit id comes back as it was sent, unless a fault has changed the address.
        if (protocol == Protocol.MODBUS_TCP && (bytes[0] & 0xFF) == reply.address()) {
            bytes[0] = (byte) answer.unit();
        }
    }

    /** Units 0 and 255 mean the server itself (4.4.1.2), which is the instrument if there is just one. */
    private static int addressOf(int unit, List<Station> stations) {
        for (int index = 0; unit != Frame.BROADCAST && index < stations.size(); index++) {
            if (stations.get(index).instrument().answersTo(unit)) {
                return unit;
            }
        }
        if ((unit == Frame.BROADCAST || unit == THE_SERVER_ITSELF) && stations.size() == 1) {
            return stations.get(0).instrument().address();
        }
        return unit == Frame.BROADCAST ? unit : ABSENT;
    }
}
