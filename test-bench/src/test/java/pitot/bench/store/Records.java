package pitot.bench.store;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import pitot.bench.Frames;

/** Records as docs/storage.md lays them out. They share no code with the firmware. */
public final class Records {
    private Records() {}

    public static byte[] record(int format, String model, String... namesAndValues) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(text(model));
        body.writeBytes(ByteBuffer.allocate(8).putLong(1).array());
        Stream.of(namesAndValues).map(Records::text).forEach(body::writeBytes);
        return around(format, body.toByteArray());
    }

    /** A header, any body, and their checksum. */
    public static byte[] around(int format, byte[] body) {
        return withChecksum(ByteBuffer.allocate(10 + body.length)
                .put("PTOT".getBytes(StandardCharsets.US_ASCII))
                .putShort((short) format)
                .putInt(body.length)
                .put(body)
                .array());
    }

    public static byte[] withChecksum(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return Frames.join(
                bytes, ByteBuffer.allocate(4).putInt((int) crc.getValue()).array());
    }

    private static byte[] text(String value) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(2 + bytes.length)
                .putShort((short) bytes.length)
                .put(bytes)
                .array();
    }
}
