package pitot.board.net.tcp;

import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import pitot.board.net.tcp.TcpConnection.Need;

/** A connection and its socket, which the selector watches for what the connection needs. */
final class TcpClient {
    final SocketChannel channel;
    final TcpConnection connection;

    /** Whether it is in the queue of {@link Turns}. */
    boolean queued;

    /** The last pass of {@link Turns} in which it had a turn. */
    long lastPass;

    private final Selector selector;
    private SelectionKey key;
    private Need need = Need.REQUEST;

    TcpClient(SocketChannel channel, TcpConnection connection, Selector selector) throws IOException {
        this.channel = channel;
        this.connection = connection;
        this.selector = selector;
        watch();
    }

    static TcpClient of(SelectionKey key) {
        return (TcpClient) key.attachment();
    }

    /** False once it is closed, and while a {@link SoleClient} has it. */
    boolean isWatched() {
        return key.isValid();
    }

    Need need() {
        return need;
    }

    void await(Need next) {
        if (next != need) {
            need = next;
            key.interestOps(
                    need == Need.REQUEST ? SelectionKey.OP_READ : need == Need.ROOM ? SelectionKey.OP_WRITE : 0);
        }
    }

    /** The selector must run once before {@link #watch} is called again. */
    void unwatch() {
        key.cancel();
    }

    void watch() throws IOException {
        key = channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, this);
        need = Need.REQUEST;
    }
}
