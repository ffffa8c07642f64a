package pitot.firmware.store;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * One record of an image: a model's stored values, by name. The magic, format, length and checksum keep their places
 * in every format, so that an older release can tell a newer record from a damaged one.
 *
 * @param values are not copied, since they may be many; the caller leaves them alone
 */
record Snapshot(String model, long sequence, Map<String, String> values) {
    private static final int FORMAT = 1;
    private static final int MAGIC = 0x50544F54; // "PTOT"
    private static final int LENGTH_OFFSET = 6;
    static final int HEADER_BYTES = 10;
    private static final int CHECKSUM_BYTES = 4;

    Snapshot {
        values = Collections.unmodifiableMap(values);
    }

    /** The record in a slot, or nothing if the slot is blank or damaged. */
    static Optional<Snapshot> decode(byte[] slot) {
        ByteBuffer in = ByteBuffer.wrap(slot);
        int magic = in.getInt();
        int format = in.getChar();
        int bodyBytes = in.getInt();
        if (magic != MAGIC || bodyBytes < 0 || bodyBytes > in.remaining() - CHECKSUM_BYTES) {
            return Optional.empty();
        }
        int end = HEADER_BYTES + bodyBytes;
        if (in.getInt(end) != checksum(slot, end)) {
            return Optional.empty();
        }
        if (format > FORMAT) {
            throw new ImageRefusedException(
                    "has format " + format + ", from a newer pitot than this one, which reads format " + FORMAT);
        }
        try {
            return Optional.of(decodeBody(in.limit(end)));
        } catch (BufferUnderflowException malformed) {
            return Optional.empty();
        }
    }

    /** The length that the record at the start of these bytes gives itself, or 0 if none starts there. */
    static int claimedLength(byte[] start) {
        ByteBuffer in = ByteBuffer.wrap(start);
        return in.getInt() == MAGIC ? Math.max(0, HEADER_BYTES + in.getInt(LENGTH_OFFSET) + CHECKSUM_BYTES) : 0;
    }

    /** The most that a record with no values takes. */
    static int emptyLength(String model) {
        return HEADER_BYTES + room(model) + Long.BYTES + CHECKSUM_BYTES;
    }

    /** The record as bytes, or nothing if it would not fit a slot of this size. */
    Optional<byte[]> encode(int slotBytes) {
        long room = emptyLength(model);
        for (Map.Entry<String, String> value : values.entrySet()) {
            room += room(value.getKey()) + room(value.getValue());
        }
        ByteBuffer out = ByteBuffer.allocate((int) Math.min(room, slotBytes));
        try {
            out.putInt(MAGIC).putChar((char) FORMAT).putInt(0);
            putText(out, model);
            out.putLong(sequence);
            values.entrySet().stream().sorted(Map.Entry.comparingByKey()).forEach(value -> {
                putText(out, value.getKey());
                putText(out, value.getValue());
            });
            out.putInt(LENGTH_OFFSET, out.position() - HEADER_BYTES);
            out.putInt(checksum(out.array(), out.position()));
        } catch (BufferOverflowException tooLarge) {
            return Optional.empty();
        }
        return Optional.of(Arrays.copyOf(out.array(), out.position()));
    }

    private static Snapshot decodeBody(ByteBuffer in) {
        String model = getText(in);
        long sequence = in.getLong();
        Map<String, String> values = new LinkedHashMap<>();
        while (in.hasRemaining()) {
            values.put(getText(in), getText(in));
        }
        return new Snapshot(model, sequence, values);
    }

    /** UTF-8 takes at most three bytes for a char. */
    private static int room(String text) {
        return Character.BYTES + 3 * text.length();
    }

    private static void putText(ByteBuffer out, String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (bytes.length > Character.MAX_VALUE) {
            throw new BufferOverflowException();
        }
        out.putChar((char) bytes.length).put(bytes);
    }

    private static String getText(ByteBuffer in) {
        byte[] bytes = new byte[in.getChar()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
