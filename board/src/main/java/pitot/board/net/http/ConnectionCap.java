package pitot.board.net.http;

import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.IdleTimeout;

/** Limits the open connections. A new one is always let in, and takes the place of the one that is least in use. */
final class ConnectionCap implements Connection.Listener {
    /** Those that wait for their client go before those that are being served, and then the longest idle. */
    private static final Comparator<Usage> FIRST_TO_GO =
            Comparator.comparing(Usage::awaitsClient).thenComparingLong(Usage::idleMillis);

    /** How a connection was used at one moment, so that it does not change while it is compared. */
    private record Usage(EndPoint endPoint, boolean awaitsClient, long idleMillis) {
        static Usage of(EndPoint endPoint) {
            long idleMillis = endPoint instanceof IdleTimeout timeout ? timeout.getIdleFor() : 0;
            return new Usage(endPoint, endPoint.isFillInterested() && idleMillis >= GRACE_MILLIS, idleMillis);
        }
    }

    /** A client that has only just connected, or been answered, is about to send. */
    private static final long GRACE_MILLIS = 100;

    private final int limit;
    private final Set<EndPoint> open = new HashSet<>();

    ConnectionCap(int limit) {
        this.limit = limit;
    }

    @Override
    public void onOpened(Connection connection) {
        admit(connection.getEndPoint()).ifPresent(EndPoint::close);
    }

    @Override
    public synchronized void onClosed(Connection connection) {
        open.remove(connection.getEndPoint());
    }

    /** Returns the connection that must make room. */
    private synchronized Optional<EndPoint> admit(EndPoint endPoint) {
        Optional<EndPoint> leaving = open.size() < limit
                ? Optional.empty()
                : open.stream().map(Usage::of).max(FIRST_TO_GO).map(Usage::endPoint);
        leaving.ifPresent(open::remove);
        open.add(endPoint);
        return leaving;
    }
}
