package pitot.bench.process;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import pitot.bench.Frames;

/** The plainest master: it opens a pty as a file, and sets nothing. */
public final class Client implements Closeable {
    private final FileInputStream in;
    private final FileOutputStream out;

    public Client(Path port) throws IOException {
        in = new FileInputStream(port.toFile());
        out = new FileOutputStream(port.toFile(), true);
    }

    public Client send(byte[] bytes) throws IOException {
        out.write(bytes);
        return this;
    }

    /** Sends a request that must be answered. Both it and the reply are without their CRC. */
    public String ask(String request) throws IOException {
        return send(Frames.frame(request)).reply();
    }

    /** Waits for a frame, and returns it without its CRC. */
    public String reply() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Program.await(
                () -> {
                    bytes.writeBytes(waiting());
                    return Frames.hasGoodCrc(bytes.toByteArray());
                },
                () -> "a frame, after " + Frames.hex(bytes.toByteArray()));
        return Frames.body(bytes.toByteArray());
    }

    /** What arrives in the next quarter of a second. */
    public byte[] listen() throws InterruptedException {
        Thread.sleep(250);
        return waiting();
    }

    public boolean hasBytesWaiting() {
        try {
            return in.available() > 0;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
        in.close();
    }

    private byte[] waiting() {
        try {
            byte[] bytes = new byte[in.available()];
            return Arrays.copyOf(bytes, in.read(bytes));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
