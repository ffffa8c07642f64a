package pitot.board.net.tcp;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import pitot.board.fault.DamagedReply;
import pitot.board.fault.Faults;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Exchange;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/**
 * Takes frames from clients' threads to one bus's instruments. A client waits for each task, so it has at most one in
 * the bus's queue, and the bus's thread never touches a socket.
 */
public final class Gateway {
    private static final long PATIENCE_NANOS = 10_000_000_000L;
    private static final long RETRY_NANOS = 1_000_000;

    /** Work on the bus's thread that has a result. */
    @FunctionalInterface
    interface Call<T> {
        T run(Bus bus, long nowNanos);
    }

    /**
     * How far a request has come.
     *
     * @param held the exchange, while its reply waits for a write to become durable
     * @param from the address that the instrument answered from, before any fault
     */
    record Answer(@Nullable Exchange held, int from, DamagedReply reply) {
        static final Answer SILENCE = new Answer(null, 0, new DamagedReply(List.of()));
    }

    private final BusThread thread;
    private final Faults faults;
    private final BusObserver watcher;

    /** {@code watcher} is told of the traffic, on the bus's thread. */
    public Gateway(BusThread thread, Faults faults, BusObserver watcher) {
        this.thread = thread;
        this.faults = faults;
        this.watcher = faults.observer().andThen(watcher);
    }

    /** Has a frame served, and waits until its reply may go out. */
    Answer exchange(Frame request, boolean rtu) throws IOException {
        Answer answer = call((bus, nowNanos) -> bus.serveAside(request, watcher, nowNanos)
                .map(exchange -> finish(exchange, rtu, nowNanos))
                .orElse(Answer.SILENCE));
        long giveUpNanos = System.nanoTime() + PATIENCE_NANOS;
        while (answer.held() != null) {
            Exchange held = answer.held();
            pauseUnlessPast(giveUpNanos);
            answer = call((bus, nowNanos) -> finish(held, rtu, nowNanos));
        }
        return answer;
    }

    void discard(Frame bytes, FrameError error) throws IOException {
        call((bus, nowNanos) -> {
            watcher.discarded(bytes, error, nowNanos);
            return error;
        });
    }

    <T> T call(Call<T> call) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        long giveUpNanos = System.nanoTime() + PATIENCE_NANOS;
        while (!thread.offer((bus, nowNanos) -> result.complete(call.run(bus, nowNanos)))) {
            pauseUnlessPast(giveUpNanos);
        }
        try {
            return result.get(PATIENCE_NANOS, TimeUnit.NANOSECONDS);
        } catch (InterruptedException closing) {
            throw new InterruptedIOException();
        } catch (ExecutionException | TimeoutException stopped) {
            throw new IOException("the bus has stopped", stopped);
        }
    }

    /** Waits on a client's thread, which closing the connection interrupts. */
    static void pause(long nanos) throws InterruptedIOException {
        try {
            TimeUnit.NANOSECONDS.sleep(nanos);
        } catch (InterruptedException closing) {
            throw new InterruptedIOException();
        }
    }

    private static void pauseUnlessPast(long giveUpNanos) throws IOException {
        if (System.nanoTime() - giveUpNanos > 0) {
            throw new IOException("the bus does not answer");
        }
        pause(RETRY_NANOS);
    }

    private Answer finish(Exchange exchange, boolean rtu, long nowNanos) {
        if (exchange.isHeld()) {
            return new Answer(exchange, 0, Answer.SILENCE.reply());
        }
        Frame frame = new Frame();
        exchange.writeReplyTo(frame);
        watcher.replied(exchange.station(), frame, exchange.reply(), nowNanos);
        DamagedReply reply = Objects.requireNonNullElseGet(
                faults.strike(exchange.station(), frame, rtu, nowNanos), () -> DamagedReply.intact(frame));
        long atNanos = nowNanos;
        for (DamagedReply.Piece piece : reply.pieces()) {
            atNanos += piece.silenceNanos();
            faults.tap().sent(piece.bytes(), piece.bytes().length, atNanos);
        }
        return new Answer(null, frame.address(), reply);
    }
}
