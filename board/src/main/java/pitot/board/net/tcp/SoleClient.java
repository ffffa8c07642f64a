package pitot.board.net.tcp;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import pitot.board.net.tcp.TcpConnection.Need;
import pitot.firmware.rtu.Timing;

/**
 * The thread that serves a client while it is a server's only one. Its reads block, which saves a system call for each
 * request, and Linux wakes such a reader sooner than a selector.
 */
final class SoleClient implements AutoCloseable {
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> TcpServer.daemon(task, "pitot-tcp-sole"));
    private final Gateway gateway;
    private final LongSupplier clock;
    private final Runnable onReturn;
    private volatile boolean alone;
    private volatile @Nullable Need outcome;
    private @Nullable IOException failure;

    /** {@code onReturn} is called, on this thread, when it has done with a connection. */
    SoleClient(Gateway gateway, LongSupplier clock, Runnable onReturn) {
        this.gateway = gateway;
        this.clock = clock;
        this.onReturn = onReturn;
    }

    /** Whether a connection needs nothing but its client's next bytes, however long they take. */
    static boolean canWait(TcpConnection connection, Need need) {
        return need == Need.REQUEST && connection.deadlineNanos() == Timing.NEVER;
    }

    /** Serves a connection that {@link #canWait}, until it no longer can. Closing the channel ends that too. */
    void take(SocketChannel channel, TcpConnection connection) {
        alone = true;
        outcome = null;
        failure = null;
        thread.execute(() -> serve(channel, connection));
    }

    /** Another client has come, so the connection's next turn here is its last. */
    void giveBackSoon() {
        alone = false;
    }

    /**
     * What the connection needs next, or null while this thread still has it.
     *
     * @throws IOException if its last turn did
     */
    @Nullable
    Need outcome() throws IOException {
        Need need = outcome;
        if (need != null && failure != null) {
            throw failure;
        }
        return need;
    }

    /** Close the channel first. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(SocketChannel channel, TcpConnection connection) {
        Need last = Need.END;
        try {
            channel.configureBlocking(true);
            Need need = Need.REQUEST;
            while (alone && (need == Need.TURN || canWait(connection, need))) {
                need = takeTurn(connection, need);
            }
            last = need;
        } catch (IOException ended) {
            failure = ended;
        } finally {
            outcome = last;
            onReturn.run();
        }
    }

    private Need takeTurn(TcpConnection connection, Need need) throws IOException {
        if (need == Need.REQUEST) {
            connection.read();
        }
        long nowNanos = clock.getAsLong();
        connection.findRequest(nowNanos);
        connection.serve(nowNanos);
        try {
            return connection.send(nowNanos);
        } finally {
            gateway.followUp();
        }
    }
}
