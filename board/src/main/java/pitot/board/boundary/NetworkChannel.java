package pitot.board.boundary;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.DamagedReply;
import pitot.board.fault.Faults;
import pitot.board.fault.Transport;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Exchange;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/** The way from one server to the instruments of a bus. Only a {@link Boundary} can use it. */
public final class NetworkChannel {
    private static final int THE_SERVER_ITSELF = 0xFF;
    private static final int ABSENT = -1;
    private static final int PATH_UNAVAILABLE = 0x0A;
    private static final int TARGET_FAILED_TO_RESPOND = 0x0B;

    /** An observer follows one exchange at a time, so a reply that is held keeps its route until it goes out. */
    record Route(Bus.SideChannel channel, BusObserver watcher) {}

    private final Bus bus;
    private final Faults faults;
    private final Transport transport;
    private final @Nullable Station unitZero;
    private final Supplier<BusObserver> watchers;
    private final ArrayDeque<Route> freeRoutes = new ArrayDeque<>();
    private final byte[] bytes = new byte[Frame.MAX_LENGTH];

    NetworkChannel(
            Bus bus, Faults faults, Transport transport, @Nullable Station unitZero, Supplier<BusObserver> watchers) {
        this.bus = bus;
        this.faults = faults;
        this.transport = transport;
        // A master that sends RTU frames waits for no reply from address 0, and would take one for the next request's.
        this.unitZero = transport == Transport.MODBUS_TCP ? unitZero : null;
        this.watchers = watchers;
    }

    /** Tells the watchers of bytes that made no request. The instruments know nothing of them. */
    public void discard(Frame discarded, FrameError error, long nowNanos) {
        Route route = takeRoute();
        route.watcher().discarded(discarded, error, nowNanos);
        freeRoutes.add(route);
    }

    boolean leadsTo(Bus other) {
        return bus == other;
    }

    Transport transport() {
        return transport;
    }

    void serve(Frame asked, NetworkExchange outcome, long nowNanos) {
        int unit = asked.address();
        Station only = unit == Frame.BROADCAST ? unitZero : null;
        int address = only != null ? only.instrument().address() : addressOf(unit);
        if (address == ABSENT) {
            Frame reply = outcome.reply();
            reply.add(unit);
            reply.add(asked.function() | 0x80);
            reply.add(unit == THE_SERVER_ITSELF ? PATH_UNAVAILABLE : TARGET_FAILED_TO_RESPOND);
            reply.seal();
            return;
        }
        outcome.request.set(asked);
        if (address != unit) {
            asked.copyTo(bytes);
            bytes[0] = (byte) address;
            outcome.request.set(bytes, 0, asked.length() - Frame.CRC_LENGTH).seal();
        }
        Route route = takeRoute();
        Exchange exchange = route.channel().serve(outcome.request, only, nowNanos);
        if (exchange == null) {
            freeRoutes.add(route);
        } else if (exchange.isHeld()) {
            outcome.held = new NetworkExchange.Held(exchange, this, route);
        } else {
            finish(outcome, exchange, route, nowNanos);
        }
    }

    void resume(NetworkExchange outcome, long nowNanos) {
        NetworkExchange.Held held = Objects.requireNonNull(outcome.held);
        outcome.held = null;
        Silence outage = held.exchange().station().outage();
        if (outage == null) {
            finish(outcome, held.exchange(), held.route(), nowNanos);
        } else {
            held.route().watcher().silent(outage);
            freeRoutes.add(held.route());
        }
    }

    private Route takeRoute() {
        if (!freeRoutes.isEmpty()) {
            return freeRoutes.removeLast();
        }
        BusObserver watcher = faults.observer(watchers.get());
        return new Route(bus.sideChannel(watcher), watcher);
    }

    private void finish(NetworkExchange outcome, Exchange exchange, Route route, long nowNanos) {
        BusObserver watcher = route.watcher();
        Frame reply = outcome.reply();
        exchange.writeReplyTo(reply);
        DamagedReply damaged = faults.apply(exchange.station(), outcome.request, reply, transport, watcher, nowNanos);
        outcome.damaged = damaged;
        watcher.replied(exchange.station(), reply, exchange.reply(), nowNanos);
        freeRoutes.add(route);
        if (damaged == null) {
            reply.copyTo(bytes);
            faults.tap().sent(bytes, reply.length(), nowNanos);
            return;
        }
        long atNanos = nowNanos;
        for (DamagedReply.Piece piece : damaged.pieces()) {
            atNanos += piece.silenceNanos();
            faults.tap().sent(piece.bytes(), piece.bytes().length, atNanos);
        }
    }

    /** On Modbus TCP, units 0 and 255 mean the server itself (4.4.1.2): the instrument, if there is just one. */
    private int addressOf(int unit) {
        if (transport != Transport.MODBUS_TCP) {
            return unit;
        }
        List<Station> stations = bus.stations();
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
