package pitot.bench;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongSupplier;
import pitot.firmware.rtu.Timing;
import pitot.hal.DirectionControl;
import pitot.hal.LineSettings;
import pitot.hal.Uart;

/** A UART, its RS485 driver and the wire, in virtual time. */
public final class SimulatedUart implements Uart, DirectionControl {
    /** A time at which the driver was switched. */
    public record Switch(boolean on, long atNanos) {}

    private record Arrival(long atNanos, long order, byte value) {}

    private final Delivery delivery;
    private final boolean echo;
    private final LongSupplier clock;
    private final Queue<Arrival> wire =
            new PriorityQueue<>(Comparator.comparingLong(Arrival::atNanos).thenComparingLong(Arrival::order));
    private final ByteArrayOutputStream fifo = new ByteArrayOutputStream();
    private final List<Transmission> sent = new ArrayList<>();
    private final List<Switch> switches = new ArrayList<>();

    private LineSettings line;
    private long arrivals;
    private long flushNanos = Timing.NEVER;
    private long emptyNanos;
    private long startLagNanos;
    private int emptyEarlyCharacters;
    private long leadNanos;
    private long lagNanos;

    SimulatedUart(LineSettings line, Delivery delivery, boolean echo, LongSupplier clock) {
        this.line = line;
        this.delivery = delivery;
        this.echo = echo;
        this.clock = clock;
    }

    /** Makes it start sending this long after it is told to. */
    public void startLate(Duration lag) {
        startLagNanos = lag.toNanos();
    }

    /** Makes it call itself empty while its last character is still going out. */
    public void reportEmptyEarly() {
        emptyEarlyCharacters = 1;
    }

    /** Gives its driver lead and lag times. */
    public void needMargins(Duration lead, Duration lag) {
        leadNanos = lead.toNanos();
        lagNanos = lag.toNanos();
    }

    /** Takes the driver's switchings since the last call. */
    public List<Switch> takeSwitches() {
        return drain(switches);
    }

    @Override
    public LineSettings line() {
        return line;
    }

    @Override
    public void configure(LineSettings next) {
        line = next;
    }

    @Override
    public boolean carries(LineSettings other) {
        return !hasWire() || line.equals(other);
    }

    @Override
    public boolean hasWire() {
        return delivery.hasWire();
    }

    @Override
    public void write(byte[] bytes, int length) {
        byte[] copy = Arrays.copyOf(bytes, length);
        long startNanos = clock.getAsLong() + startLagNanos;
        sent.add(new Transmission(Frames.hex(copy), line, startNanos, startNanos + wireNanos(length)));
        emptyNanos = startNanos + wireNanos(length - emptyEarlyCharacters);
        if (echo) {
            put(copy, startNanos);
        }
    }

    @Override
    public boolean isSending() {
        return clock.getAsLong() < emptyNanos;
    }

    @Override
    public void drive(boolean on) {
        switches.add(new Switch(on, clock.getAsLong()));
    }

    @Override
    public long leadNanos() {
        return leadNanos;
    }

    @Override
    public long lagNanos() {
        return lagNanos;
    }

    List<Transmission> sent() {
        return sent;
    }

    List<Transmission> takeSent() {
        return drain(sent);
    }

    /** Puts bytes on the wire back to back, and returns when the last ends. */
    long put(byte[] bytes, long startNanos) {
        for (int index = 0; index < bytes.length; index++) {
            wire.add(new Arrival(startNanos + wireNanos(1) * (index + 1), arrivals++, bytes[index]));
        }
        return startNanos + wireNanos(1) * bytes.length;
    }

    long nextEventNanos() {
        return wire.isEmpty() ? flushNanos : Math.min(flushNanos, wire.element().atNanos());
    }

    /** The burst that is due now, which may be empty. */
    byte[] deliver(long nowNanos) {
        while (!wire.isEmpty()
                && wire.element().atNanos() <= nowNanos
                && flushNanos >= nowNanos
                && fifo.size() < delivery.burstBytes()) {
            fifo.write(wire.remove().value());
            flushNanos = delivery.flushNanos(nowNanos, line);
        }
        if (fifo.size() < delivery.burstBytes() && nowNanos < flushNanos) {
            return new byte[0];
        }
        byte[] burst = fifo.toByteArray();
        fifo.reset();
        flushNanos = Timing.NEVER;
        return burst;
    }

    private long wireNanos(int characters) {
        return hasWire() ? line.nanos(characters) : 0;
    }

    private static <T> List<T> drain(List<T> list) {
        List<T> taken = List.copyOf(list);
        list.clear();
        return taken;
    }
}
