package pitot.board.net.tcp;

import java.io.IOException;
import java.nio.channels.ByteChannel;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;

/** One client. It never blocks: each turn serves at most one request, and says what the next turn must wait for. */
final class TcpConnection {
    /** What a connection waits for. */
    enum Need {
        /** Bytes from the client, or its deadline. */
        REQUEST,
        /** Nothing but its next turn. */
        TURN,
        /** Its deadline, for a reply that is late or waits for the EEPROM. */
        TIME,
        /** Room to write. Until the client reads, nothing more is read from it. */
        ROOM,
        /** To be closed. */
        END
    }

    private static final long WRITE_POLL_NANOS = 1_000_000;

    private final ByteChannel channel;
    private final Gateway gateway;
    private final Framing framing;

    /** The gateway lends it from a request until all of the reply is out. */
    private @Nullable Answer unsent;

    private long dueNanos = Timing.NEVER;
    private long activeNanos;
    private boolean hasAsked;

    TcpConnection(ByteChannel channel, Gateway gateway, long nowNanos) {
        this.channel = channel;
        this.gateway = gateway;
        this.framing = gateway.newFraming();
        this.activeNanos = nowNanos;
    }

    Need takeTurn(long nowNanos) throws IOException {
        if (unsent != null) {
            return reply(unsent, nowNanos);
        }
        Frame request = framing.hasMore() ? framing.nextRequest(nowNanos) : null;
        if (request == null) {
            if (!framing.read(channel, nowNanos)) {
                return Need.END;
            }
            request = framing.nextRequest(nowNanos);
        }
        if (request == null) {
            dueNanos = framing.deadlineNanos();
            return Need.REQUEST;
        }
        activeNanos = nowNanos;
        hasAsked = true;
        unsent = gateway.serve(request);
        dueNanos = Timing.NEVER;
        return reply(unsent, nowNanos);
    }

    /** When it needs a turn, whatever the client does. */
    long deadlineNanos() {
        return dueNanos;
    }

    /** When its client last sent a whole request, or else connected. */
    long activeNanos() {
        return activeNanos;
    }

    boolean hasAsked() {
        return hasAsked;
    }

    private Need reply(Answer answer, long nowNanos) throws IOException {
        if (answer.isHeld()) {
            gateway.resume(answer);
            dueNanos = Timing.NEVER;
        }
        if (answer.isHeld()) {
            dueNanos = nowNanos + WRITE_POLL_NANOS;
            return Need.TIME;
        }
        while (answer.flush(channel) && answer.isPending()) {
            dueNanos = Math.min(dueNanos, nowNanos + answer.silenceNanos());
            if (nowNanos < dueNanos) {
                return Need.TIME;
            }
            dueNanos = Timing.NEVER;
            answer.wrapNextPiece(framing);
        }
        if (!answer.isFlushed()) {
            return Need.ROOM;
        }
        if (answer.endsConnection()) {
            return Need.END;
        }
        unsent = null;
        gateway.takeBack(answer);
        return framing.hasMore() ? Need.TURN : Need.REQUEST;
    }
}
