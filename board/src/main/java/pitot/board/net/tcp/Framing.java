package pitot.board.net.tcp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import org.jspecify.annotations.Nullable;
import pitot.firmware.rtu.Frame;

/** How requests and replies lie in one connection's stream of bytes. */
interface Framing {
    /** Reads once. Returns false if the client has left, and otherwise {@link #nextRequest} must follow. */
    boolean read(ReadableByteChannel channel) throws IOException;

    /**
     * Takes the next whole request, as an RTU frame, or returns null if there is none yet.
     *
     * @throws IOException if no request can ever be found again
     */
    @Nullable
    Frame nextRequest(long nowNanos) throws IOException;

    /** Whether {@link #nextRequest} may have one without another read. */
    boolean hasMore();

    /** When to call {@link #nextRequest} even if nothing arrives. */
    long deadlineNanos();

    /** Wraps a reply to the latest request. The bytes are an RTU frame's, or a piece of one. */
    void writeReply(byte[] bytes, int length, ByteBuffer out);
}
