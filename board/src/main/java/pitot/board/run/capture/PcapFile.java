package pitot.board.run.capture;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import pitot.board.files.EarlierRuns;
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

    /** Earlier captures beyond so many are deleted, so that a service that keeps failing cannot fill its disk. */
    private static final int KEPT_RUNS = 9;

    private final Path file;
    private final Path older;
    private final long maxFileBytes;
    private final Optional<Path> earlier;
    private OutputStream out;
    private long size = FILE_HEADER_LENGTH;

    /** Begins the file. An earlier capture of pitot's gets another name, and anything else there is refused. */
    public PcapFile(Path file, long maxBytes) throws IOException {
        this.file = file;
        this.older = older(file);
        this.maxFileBytes = maxBytes / 2;
        check(file);
        earlier = keepEarlier(file);
        out = begin(file);
    }

    /** Refuses a path at which no capture can begin, and changes nothing. */
    public static void check(Path file) throws IOException {
        Path folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
        folder.getFileSystem().provider().checkAccess(folder, AccessMode.WRITE);
        for (Path part : List.of(file, older(file))) {
            if (Files.exists(part) && !isOurs(part)) {
                throw new ConfigurationException("cannot capture: " + part
                        + " is there and is no capture of pitot's; move it away, or give another name");
            }
        }
        if (Files.exists(file)) {
            claim(file).close();
        }
    }

    /** Where the capture that had this name has gone. */
    public Optional<Path> earlier() {
        return earlier;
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
        FileChannel channel = claim(file);
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel.truncate(0)));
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

    private static FileChannel claim(Path file) throws IOException {
        return EarlierRuns.claim(file)
                .orElseThrow(() -> new ConfigurationException(
                        "cannot capture: another pitot is writing " + file + "; stop that one, or give another name"));
    }

    /** A run that heard nothing has nothing to keep, and pushes no other out. */
    private static Optional<Path> keepEarlier(Path file) throws IOException {
        if (!Files.exists(older(file)) && (!Files.exists(file) || Files.size(file) <= FILE_HEADER_LENGTH)) {
            return Optional.empty();
        }
        EarlierRuns runs = new EarlierRuns(file);
        Path kept = runs.next();
        if (Files.exists(older(file))) {
            Files.move(older(file), Files.exists(file) ? older(kept) : kept);
        }
        if (Files.exists(file)) {
            Files.move(file, kept);
        }
        List<Path> all = runs.files();
        for (Path old : all.subList(0, Math.max(0, all.size() - KEPT_RUNS))) {
            for (Path part : List.of(older(old), old)) {
                if (isOurs(part)) {
                    Files.delete(part);
                }
            }
        }
        return Optional.of(kept);
    }

    private static boolean isOurs(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] head = in.readNBytes(FILE_HEADER_LENGTH);
            return head.length == 0 || Arrays.equals(head, header());
        }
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
