package pitot.board.run.capture;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import pitot.firmware.instrument.ConfigurationException;

/**
 * A pcap file of bounded size. When it is half the bound it becomes {@code FILE.1}, and a new one begins. Its link type
 * is Wireshark's exported PDU, in which each packet names its dissector, so that no preference has to.
 */
public final class PcapFile implements Closeable {
    private static final int NANOSECOND_MAGIC = 0xA1B23C4D;
    private static final int LINKTYPE_WIRESHARK_UPPER_PDU = 252;
    private static final int SNAP_LENGTH = 65_535;
    private static final int FILE_HEADER_LENGTH = 24;
    private static final int RECORD_HEADER_LENGTH = 16;

    private static final short DISSECTOR_NAME = 12;
    private static final short PORT_TYPE = 24;
    private static final short SOURCE_PORT = 25;
    private static final short DESTINATION_PORT = 26;
    private static final int TCP = 2;

    /** The ports are made up. They show the direction, which a frame alone does not always. */
    private static final int INSTRUMENT_PORT = 502;

    private static final int MASTER_PORT = 49_152;
    private static final byte[] TO_INSTRUMENT = tags(MASTER_PORT, INSTRUMENT_PORT);
    private static final byte[] TO_MASTER = tags(INSTRUMENT_PORT, MASTER_PORT);

    private final Path file;
    private final Path older;
    private final long maxFileBytes;
    private OutputStream out;
    private long size = FILE_HEADER_LENGTH;

    /** Begins the file. It replaces an earlier capture of pitot's, and refuses to replace anything else. */
    public PcapFile(Path file, long maxBytes) throws IOException {
        this.file = file;
        this.older = older(file);
        this.maxFileBytes = maxBytes / 2;
        requireOurs(file);
        requireOurs(older);
        out = begin(file);
        Files.deleteIfExists(older);
    }

    /** Where the older half of a capture goes. */
    public static Path older(Path file) {
        return file.resolveSibling(file.getFileName() + ".1");
    }

    public void write(long epochNanos, boolean toMaster, byte[] bytes, int length) throws IOException {
        byte[] tags = toMaster ? TO_MASTER : TO_INSTRUMENT;
        int packetLength = tags.length + length;
        if (size + RECORD_HEADER_LENGTH + packetLength > maxFileBytes) {
            out.close();
            Files.move(file, older, StandardCopyOption.REPLACE_EXISTING);
            out = begin(file);
            size = FILE_HEADER_LENGTH;
        }
        ByteBuffer record = ByteBuffer.allocate(RECORD_HEADER_LENGTH + packetLength)
                .putInt((int) (epochNanos / 1_000_000_000))
                .putInt((int) (epochNanos % 1_000_000_000))
                .putInt(packetLength)
                .putInt(packetLength)
                .put(tags)
                .put(bytes, 0, length);
        out.write(record.array());
        size += record.capacity();
    }

    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static OutputStream begin(Path file) throws IOException {
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
        out.write(header());
        out.flush();
        return out;
    }

    private static byte[] header() {
        return ByteBuffer.allocate(FILE_HEADER_LENGTH)
                .putInt(NANOSECOND_MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(SNAP_LENGTH)
                .putInt(LINKTYPE_WIRESHARK_UPPER_PDU)
                .array();
    }

    /** Only an earlier capture of pitot's is written over. */
    private static void requireOurs(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                byte[] head = in.readNBytes(FILE_HEADER_LENGTH);
                if (head.length == 0 || Arrays.equals(head, header())) {
                    return;
                }
            }
        }
        throw new ConfigurationException("cannot capture: " + file
                + " is there and is no capture of pitot's; move it away, or give another name");
    }

    private static byte[] tags(int sourcePort, int destinationPort) {
        byte[] name = Arrays.copyOf("mbrtu".getBytes(StandardCharsets.US_ASCII), 8);
        // Four tags, and four zeros to end them.
        return ByteBuffer.allocate(40)
                .putShort(DISSECTOR_NAME)
                .putShort((short) name.length)
                .put(name)
                .putShort(PORT_TYPE)
                .putShort((short) Integer.BYTES)
                .putInt(TCP)
                .putShort(SOURCE_PORT)
                .putShort((short) Integer.BYTES)
                .putInt(sourcePort)
                .putShort(DESTINATION_PORT)
                .putShort((short) Integer.BYTES)
                .putInt(destinationPort)
                .array();
    }
}
