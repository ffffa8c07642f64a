package pitot.board.net.tcp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import pitot.board.config.Endpoint;
import pitot.board.files.IoErrors;
import pitot.board.run.NetworkServer;
import pitot.firmware.instrument.ConfigurationException;

/** Listens for masters, and gives each a thread, up to a limit. */
public final class TcpServer implements NetworkServer {
    /** The limit on connections that suits most. */
    public static final int USUAL_CONNECTIONS = 16;

    /** A client that has asked nothing for this long gives its place to a new one, if there is no other. */
    private static final long STALE_NANOS = 60_000_000_000L;

    private static final long LOG_EVERY_NANOS = 10_000_000_000L;

    private final ServerSocket listener;
    private final Protocol protocol;
    private final int maxConnections;
    private final Gateway gateway;
    private final Consumer<String> log;
    private final Set<Client> clients = ConcurrentHashMap.newKeySet();
    private final Thread acceptor = new Thread(this::accept, "pitot-tcp");
    private long loggedNanos = System.nanoTime() - LOG_EVERY_NANOS;

    private TcpServer(
            ServerSocket listener, Protocol protocol, int maxConnections, Gateway gateway, Consumer<String> log) {
        this.listener = listener;
        this.protocol = protocol;
        this.maxConnections = maxConnections;
        this.gateway = gateway;
        this.log = log;
    }

    /**
     * Starts listening.
     *
     * @param log is told, from any thread and at most every 10 s, of a client that is turned away
     * @throws ConfigurationException if it cannot listen there
     */
    public static TcpServer open(
            Protocol protocol, InetSocketAddress address, int maxConnections, Gateway gateway, Consumer<String> log) {
        if (maxConnections < 1) {
            throw new ConfigurationException(
                    "a server cannot have a limit of " + maxConnections + " connections; give 1 or more");
        }
        TcpServer server = new TcpServer(listen(address), protocol, maxConnections, gateway, log);
        server.acceptor.setDaemon(true);
        server.acceptor.start();
        return server;
    }

    @Override
    public Protocol protocol() {
        return protocol;
    }

    @Override
    public InetSocketAddress address() {
        return new InetSocketAddress(listener.getInetAddress(), listener.getLocalPort());
    }

    @Override
    public void close() {
        shut(listener);
        try {
            acceptor.join();
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
        }
        clients.forEach(Client::close);
    }

    private static ServerSocket listen(InetSocketAddress address) {
        try {
            return new ServerSocket(address.getPort(), 0, address.getAddress());
        } catch (IOException failure) {
            throw new ConfigurationException("cannot listen on " + Endpoint.text(address) + " (" + IoErrors.of(failure)
                    + "); choose a free port above 1023, on an address of this machine");
        }
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                admit(listener.accept());
            } catch (IOException failure) {
                if (!listener.isClosed()) {
                    report("cannot take a connection (" + IoErrors.of(failure) + ")");
                    LockSupport.parkNanos(100_000_000);
                }
            }
        }
    }

    private void admit(Socket socket) {
        if (clients.size() >= maxConnections) {
            long nowNanos = System.nanoTime();
            clients.stream()
                    .filter(client -> nowNanos - client.askedNanos > STALE_NANOS)
                    .findAny()
                    .ifPresent(Client::close);
        }
        if (clients.size() >= maxConnections) {
            report("turned a client away, because the limit of " + maxConnections + " connections is reached");
            shut(socket);
            return;
        }
        Client client = new Client(socket);
        clients.add(client);
        client.thread.setDaemon(true);
        client.thread.start();
    }

    private synchronized void report(String what) {
        if (System.nanoTime() - loggedNanos >= LOG_EVERY_NANOS) {
            loggedNanos = System.nanoTime();
            log.accept(Endpoint.text(address()) + " " + what);
        }
    }

    private void shut(Closeable socket) {
        try {
            socket.close();
        } catch (IOException failure) {
            report("cannot close a socket (" + IoErrors.of(failure) + ")");
        }
    }

    private final class Client {
        private final Socket socket;
        private final Thread thread = new Thread(this::serve, "pitot-tcp-client");
        private volatile long askedNanos = System.nanoTime();

        Client(Socket socket) {
            this.socket = socket;
        }

        void close() {
            clients.remove(this);
            shut(socket);
            thread.interrupt();
        }

        private void serve() {
            Runnable onRequest = () -> askedNanos = System.nanoTime();
            try {
                socket.setTcpNoDelay(true);
                if (protocol == Protocol.MODBUS_TCP) {
                    new MbapSession(socket, gateway, onRequest).run();
                } else {
                    new RtuSession(socket, gateway, onRequest).run();
                }
            } catch (IOException ended) {
                // Clients leave in all sorts of ways, and only a wrong protocol is news.
                if (ended instanceof ProtocolException) {
                    report("closed a connection: " + ended.getMessage());
                }
            } finally {
                close();
            }
        }
    }
}
