package pitot.board.fault;

import java.io.ByteArrayOutputStream;
import java.util.List;
import pitot.firmware.rtu.Frame;

/**
 * A reply as faults have left it.
 *
 * <p>This type is public API.
 *
 * @param pieces what goes out, in order; none if the reply is lost
 * @param disconnects whether the TCP connection is to be closed in place of the reply
 * @param wrongTransaction whether its Modbus TCP header is to have another transaction id than the request's
 */
public record DamagedReply(List<Piece> pieces, boolean disconnects, boolean wrongTransaction) {
    /** Bytes that go out back to back, after a silence. */
    @SuppressWarnings("ArrayRecordComponent") // They are sent, never compared.
    public record Piece(long silenceNanos, byte[] bytes) {}

    /** A reply with the request's transaction id. */
    public DamagedReply(List<Piece> pieces, boolean disconnects) {
        this(pieces, disconnects, false);
    }

    /** A reply that leaves the connection open. */
    public DamagedReply(List<Piece> pieces) {
        this(pieces, false);
    }

    /** A reply that goes out as it is, at once. */
    public static DamagedReply intact(Frame reply) {
        return new Damage(reply).result();
    }

    /** How much later than usual it begins. */
    long delayNanos() {
        return pieces.isEmpty() ? 0 : pieces.get(0).silenceNanos();
    }

    /** All the bytes that go out. */
    public byte[] bytes() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        pieces.forEach(piece -> all.writeBytes(piece.bytes()));
        return all.toByteArray();
    }
}
