package pitot.bench.endurance;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import pitot.bench.Frames;

/** A master on a pty and on Modbus TCP. Its reads block, so that it adds no wait to a million transactions. */
final class SoakMaster implements Closeable {
    private final InputStream in;
    private final OutputStream out;
    private final int tcpPort;
    private Socket socket;
    private short transaction;
    private int replies;

    SoakMaster(Path pty, int tcpPort) throws IOException {
        in = new FileInputStream(pty.toFile());
        out = new FileOutputStream(pty.toFile(), true);
        this.tcpPort = tcpPort;
        socket = connect();
    }

    void send(byte[] bytes) throws IOException {
        out.write(bytes);
    }

    /** Asks on the line. The very next bytes must be this reply, so a reply that nothing asked for fails too. */
    void expect(String request, String reply) throws IOException {
        send(Frames.frame(request));
        byte[] expected = Frames.frame(reply);
        byte[] actual = new byte[expected.length];
        int count = in.readNBytes(actual, 0, actual.length);
        if (count < actual.length || !Arrays.equals(actual, expected)) {
            throw new AssertionError(request + " got " + Frames.hex(actual) + ", not " + Frames.hex(expected));
        }
        replies++;
    }

    String askOverTcp(String request) throws IOException {
        byte[] body = Frames.bytes(request);
        ByteBuffer message = ByteBuffer.allocate(6 + body.length).putShort(++transaction);
        socket.getOutputStream().write(message.putInt(body.length).put(body).array());
        ByteBuffer header = ByteBuffer.wrap(socket.getInputStream().readNBytes(6));
        if (header.limit() < 6 || header.getShort() != transaction) {
            throw new AssertionError(request + " got the header " + Frames.hex(header.array()));
        }
        replies++;
        return Frames.hex(socket.getInputStream().readNBytes(header.getInt()));
    }

    /** How many requests have been answered, on the line and over TCP. */
    int replies() {
        return replies;
    }

    /** Leaves in the middle of a request, and connects again. */
    void reconnect() throws IOException {
        socket.getOutputStream().write(Frames.bytes("00 01 00 00 00 06 01"));
        socket.close();
        socket = connect();
    }

    @Override
    public void close() throws IOException {
        socket.close();
        out.close();
        in.close();
    }

    private Socket connect() throws IOException {
        Socket fresh = new Socket(InetAddress.getByName("127.0.0.1"), tcpPort);
        fresh.setTcpNoDelay(true);
        return fresh;
    }
}
