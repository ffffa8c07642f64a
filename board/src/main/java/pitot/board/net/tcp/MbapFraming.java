package pitot.board.net.tcp;

import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;

/** Modbus TCP: a header gives each message's length (Modbus Messaging on TCP/IP Implementation Guide, 3.1.3). */
final class MbapFraming implements Framing {
    static final int HEADER_LENGTH = 6;

    /** How long a request that has begun may go without its next packet. */
    private static final long REST_NANOS = 5_000_000_000L;

    private final ByteBuffer in =
            ByteBuffer.allocateDirect(2 * (HEADER_LENGTH + Frame.MAX_LENGTH)).flip();
    private final Frame request = new Frame();
    private short transaction;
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
        int length = in.remaining() < HEADER_LENGTH ? Frame.MAX_LENGTH : announcedLength();
        if (in.remaining() < HEADER_LENGTH + length) {
            if (nowNanos >= deadlineNanos) {
                throw new SocketTimeoutException("the rest of a request has not come");
            }
            if (in.hasRemaining() && deadlineNanos == Timing.NEVER) {
                deadlineNanos = nowNanos + REST_NANOS;
            }
            return null;
        }
        transaction = in.getShort(in.position());
        in.position(in.position() + HEADER_LENGTH);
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
        int withoutCrc = length - Frame.CRC_LENGTH;
        out.putShort(transaction).putShort((short) 0).putShort((short) withoutCrc);
        for (int index = 0; index < withoutCrc; index++) {
            out.put(bytes[index]);
        }
    }

    private int announcedLength() throws ProtocolException {
        int protocol = in.getChar(in.position() + 2);
        int length = in.getChar(in.position() + 4);
        if (protocol != 0 || length < 2 || length > Frame.MAX_LENGTH - Frame.CRC_LENGTH) {
            throw new ProtocolException(
                    "what it sent is not Modbus TCP; a master that sends RTU frames needs RTU over TCP");
        }
        return length;
    }
}
