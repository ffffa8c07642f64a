package pitot.board.recording;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes a recording's file, a block at a time, up to a size. */
final class BlockWriter implements Closeable {
    private static final int END_BYTES = Format.BLOCK_HEAD_BYTES + 1 + Format.BLOCK_TAIL_BYTES;

    private final FileChannel channel;
    private final long maxBytes;
    private final Map<Integer, Deflater> deflaters = new HashMap<>();
    private final byte[] buffer = new byte[8192];
    private long size;

    BlockWriter(FileChannel channel, long maxBytes) {
        this.channel = channel;
        this.maxBytes = maxBytes;
    }

    void begin() throws IOException {
        put(ByteBuffer.wrap((Format.SIGNATURE + Format.VERSION + "\n").getBytes(StandardCharsets.US_ASCII)));
    }

    /** Adds to a stream, and returns false if the file would be over its size. */
    boolean write(int stream, byte[] bytes) throws IOException {
        Deflater deflater = deflaters.computeIfAbsent(stream, key -> new Deflater(Deflater.BEST_SPEED, true));
        deflater.setInput(bytes);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        int count;
        do {
            count = deflater.deflate(buffer, 0, buffer.length, Deflater.SYNC_FLUSH);
            packed.write(buffer, 0, count);
        } while (count == buffer.length);
        // The deflater would keep these bytes, which may be megabytes, on the heap until the next block.
        deflater.setInput(buffer, 0, 0);
        ByteBuffer block = block(stream, packed.toByteArray());
        if (size + block.remaining() + END_BYTES > maxBytes) {
            return false;
        }
        put(block);
        return true;
    }

    void end(Ending why) throws IOException {
        put(endBlock(why));
    }

    static ByteBuffer endBlock(Ending why) {
        return block(Format.END_STREAM, new byte[] {(byte) Format.ENDINGS.indexOf(why)});
    }

    @Override
    public void close() throws IOException {
        deflaters.values().forEach(Deflater::end);
        channel.close();
    }

    private static ByteBuffer block(int stream, byte[] body) {
        ByteBuffer block = ByteBuffer.allocate(Format.BLOCK_HEAD_BYTES + body.length + Format.BLOCK_TAIL_BYTES)
                .put((byte) stream)
                .putInt(body.length)
                .put(body);
        CRC32 crc = new CRC32();
        crc.update(block.array(), 0, block.position());
        return block.putInt((int) crc.getValue()).flip();
    }

    private void put(ByteBuffer bytes) throws IOException {
        size += bytes.remaining();
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }
}
