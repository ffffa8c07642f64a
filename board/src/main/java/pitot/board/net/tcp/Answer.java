package pitot.board.net.tcp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import pitot.board.boundary.NetworkExchange;
import pitot.board.fault.DamagedReply;
import pitot.firmware.rtu.Frame;

/** What is left to send for a request. It is reused, so an ordinary reply allocates nothing. */
final class Answer {
    private final boolean echoesUnit;
    private final NetworkExchange exchange = new NetworkExchange();
    private final byte[] bytes = new byte[Frame.MAX_LENGTH];

    /** Noise in front of a reply can be as long as a frame. The JDK would copy a buffer that is not direct. */
    private final ByteBuffer out =
            ByteBuffer.allocateDirect(Mbap.HEADER_LENGTH + 2 * Frame.MAX_LENGTH).flip();

    private int unit;
    private int length;
    private List<DamagedReply.Piece> pieces = List.of();
    private boolean endsConnection;
    private boolean wrongTransaction;

    /** {@code echoesUnit} is for Modbus TCP, whose replies have the request's unit id in place of the address. */
    Answer(boolean echoesUnit) {
        this.echoesUnit = echoesUnit;
    }

    /** Begins with no reply, for a request that has this unit id. */
    NetworkExchange begin(int unitId) {
        unit = unitId;
        return exchange;
    }

    NetworkExchange exchange() {
        return exchange;
    }

    boolean isHeld() {
        return exchange.isHeld();
    }

    /** Takes what the bus has put into the exchange, which is nothing while that is held. */
    void takeReply() {
        DamagedReply damaged = exchange.damaged();
        if (damaged != null) {
            pieces = damaged.pieces();
            endsConnection = damaged.disconnects();
            wrongTransaction = damaged.wrongTransaction();
            pieces.forEach(piece -> restoreUnit(piece.bytes()));
        } else if (exchange.reply().length() > 0) {
            exchange.reply().copyTo(bytes);
            length = exchange.reply().length();
            restoreUnit(bytes);
        }
    }

    /** The unit id comes back as it was sent, unless a fault has changed the address. */
    private void restoreUnit(byte[] reply) {
        if (echoesUnit && (reply[0] & 0xFF) == exchange.reply().address()) {
            reply[0] = (byte) unit;
        }
    }

    boolean isPending() {
        return isHeld() || length > 0 || !pieces.isEmpty();
    }

    boolean endsConnection() {
        return endsConnection;
    }

    /** How long to wait before the next piece. */
    long silenceNanos() {
        return pieces.isEmpty() ? 0 : pieces.get(0).silenceNanos();
    }

    /** Makes the next piece ready to be flushed. */
    void wrapNextPiece(Framing framing) {
        out.clear();
        if (pieces.isEmpty()) {
            framing.writeReply(bytes, length, out);
            length = 0;
        } else {
            byte[] piece = pieces.get(0).bytes();
            framing.writeReply(piece, piece.length, out);
            if (wrongTransaction) {
                // The id before it looks like a stale reply. The one after it would pass for the next request's reply.
                out.putShort(0, (short) (Mbap.transaction(out, 0) - 1));
            }
            pieces = pieces.subList(1, pieces.size());
        }
        out.flip();
    }

    /** Writes what the channel takes of the piece, and returns whether all of it is out. */
    boolean flush(WritableByteChannel channel) throws IOException {
        if (out.hasRemaining()) {
            channel.write(out);
        }
        return isFlushed();
    }

    boolean isFlushed() {
        return !out.hasRemaining();
    }
}
