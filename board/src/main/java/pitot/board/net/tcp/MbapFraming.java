package pitot.board.net.tcp;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;

/** Modbus TCP: the {@link Mbap} header gives each message's length. */
final class MbapFraming implements Framing {
    /** How long a request that has begun may go without its next packet. */
    private static final long REST_NANOS = 5_000_000_000L;

    private final ByteBuffer in = ByteBuffer.allocateDirect(2 * (Mbap.HEADER_LENGTH + Frame.MAX_LENGTH))
            .flip();
    private final Frame request = new Frame();
    private int transaction;
    private long deadlineNanos = Timing.NEVER;

    @Override
    public boolean read(ReadableByteChannel channel) throws IOException {
        int count = channel.read(in.hasRemaining() ? in.compact() : in.clear());
        in.flip();
        if (count > 0) {
            deadlineNanos = Timing.NEVER;
        }
        return count >= 0;
    }

    @Override
    public @Nullable Frame nextRequest(long nowNanos) throws IOException {
        int length = in.remaining() < Mbap.HEADER_LENGTH ? Frame.MAX_LENGTH : announcedLength();
        if (in.remaining() < Mbap.HEADER_LENGTH + length) {
            if (nowNanos >= deadlineNanos) {
                throw new SocketTimeoutException("the rest of a request has not come");
            }
            if (in.hasRemaining() && deadlineNanos == Timing.NEVER) {
                deadlineNanos = nowNanos + REST_NANOS;
            }
            return null;
        }
        transaction = Mbap.transaction(in, in.position());
        in.position(in.position() + Mbap.HEADER_LENGTH);
        request.clear();
        for (int count = 0; count < length; count++) {
            request.add(in.get());
        }
        request.seal();
        return request;
    }

    @Override
    public boolean hasMore() {
        return in.hasRemaining();
    }

    @Override
    public long deadlineNanos() {
        return deadlineNanos;
    }

    @Override
    public void writeReply(byte[] bytes, int length, ByteBuffer out) {
        Mbap.put(out, transaction, bytes, length);
    }

    private int announcedLength() throws ProtocolException {
        int length = Mbap.bodyLength(in, in.position());
        if (length == Mbap.INVALID) {
            request.clear();
            while (in.hasRemaining() && request.length() < Frame.MAX_LENGTH) {
                request.add(in.get());
            }
            throw new ProtocolException(
                    ModbusAscii.isSpokenIn(request)
                            ? "it seems to speak Modbus ASCII; set it to Modbus TCP"
                            : "what it sent is not Modbus TCP; a master that sends RTU frames needs RTU over TCP");
        }
        return length;
    }
}
