package pitot.board.net.tcp;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import pitot.board.net.tcp.TcpConnection.Need;
import pitot.firmware.rtu.Timing;

/** A server's connections, and whose turn it is. All of it belongs to the server's thread. */
final class TcpClients {
    /**
     * When a server is full, a client that has asked nothing for this long loses its place to a new one (Implementation
     * Guide, 4.2.1.1). A new client waits as long for that, so it is served or refused within a second.
     */
    private static final long IDLE_NANOS = 500_000_000;

    private static final int MAX_WAITING = 1024;

    private record Client(SelectionKey key, TcpConnection connection) {}

    private record Newcomer(SocketChannel channel, long giveUpNanos) {}

    private final Selector selector;
    private final Gateway gateway;
    private final int limit;
    private final Consumer<String> log;
    private final List<Client> all = new ArrayList<>();
    private final Queue<Client> ready = new ArrayDeque<>();
    private final Queue<Newcomer> waiting = new ArrayDeque<>();

    /** No connection's deadline is earlier. */
    private long dueNanos = Timing.NEVER;

    TcpClients(Selector selector, Gateway gateway, int limit, Consumer<String> log) {
        this.selector = selector;
        this.gateway = gateway;
        this.limit = limit;
        this.log = log;
    }

    void add(SocketChannel channel, long nowNanos) {
        if (waiting.size() < MAX_WAITING) {
            waiting.add(new Newcomer(channel, nowNanos + IDLE_NANOS));
            admit(nowNanos);
        } else {
            refuse(channel);
        }
    }

    /** Gives a turn to a client whose socket is ready. */
    void serve(SelectionKey key, long nowNanos) {
        serve((Client) key.attachment(), nowNanos);
    }

    /** Gives a turn to each client that waits for no socket, and returns when to call again. */
    long poll(long nowNanos) {
        for (int count = ready.size(); count > 0; count--) {
            serve(ready.remove(), nowNanos);
        }
        if (nowNanos >= dueNanos) {
            dueNanos = Timing.NEVER;
            for (int index = all.size() - 1; index >= 0; index--) {
                Client client = all.get(index);
                if (nowNanos >= client.connection().deadlineNanos()) {
                    serve(client, nowNanos);
                } else {
                    dueNanos = Math.min(dueNanos, client.connection().deadlineNanos());
                }
            }
        }
        return ready.isEmpty() ? dueNanos : nowNanos;
    }

    /** Lets in the new clients for which there is room, and returns when to call again. */
    long admit(long nowNanos) {
        for (Newcomer next = waiting.peek(); next != null; next = waiting.peek()) {
            if (all.size() >= limit) {
                idlest(nowNanos).ifPresent(this::close);
            }
            if (all.size() < limit) {
                register(waiting.remove().channel(), nowNanos);
            } else if (nowNanos >= next.giveUpNanos()) {
                refuse(waiting.remove().channel());
            } else {
                return next.giveUpNanos();
            }
        }
        return Timing.NEVER;
    }

    void closeAll() {
        List.copyOf(all).forEach(this::close);
        waiting.forEach(newcomer -> TcpServer.close(newcomer.channel(), log));
    }

    private void serve(Client client, long nowNanos) {
        if (!client.key().isValid()) {
            return;
        }
        Need need = Need.END;
        try {
            need = client.connection().takeTurn(nowNanos);
        } catch (IOException ended) {
            // Clients leave in all sorts of ways, and only a wrong protocol is news.
            if (ended instanceof ProtocolException) {
                log.accept("closed a connection: " + ended.getMessage());
            }
        }
        if (need == Need.END) {
            close(client);
            return;
        }
        client.key()
                .interestOps(
                        need == Need.REQUEST ? SelectionKey.OP_READ : need == Need.ROOM ? SelectionKey.OP_WRITE : 0);
        dueNanos = Math.min(dueNanos, client.connection().deadlineNanos());
        if (need == Need.TURN) {
            ready.add(client);
        }
    }

    /** One that has never asked anything goes before a master that polls slowly. */
    private Optional<Client> idlest(long nowNanos) {
        return all.stream()
                .filter(client -> nowNanos - client.connection().activeNanos() >= IDLE_NANOS)
                .min(Comparator.comparing((Client client) -> client.connection().hasAsked())
                        .thenComparingLong(client -> client.connection().activeNanos()));
    }

    private void register(SocketChannel channel, long nowNanos) {
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
            Client client = new Client(key, new TcpConnection(channel, gateway, nowNanos));
            key.attach(client);
            all.add(client);
        } catch (IOException alreadyGone) {
            TcpServer.close(channel, log);
        }
    }

    private void refuse(SocketChannel channel) {
        log.accept("turned a client away, because all " + limit + " connections are in use; raise tcp-clients");
        TcpServer.close(channel, log);
    }

    private void close(Client client) {
        all.remove(client);
        TcpServer.close(client.key().channel(), log);
    }
}
