package pitot.board.net.tcp;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.Socket;

/** One Modbus TCP connection with no network under it, on the caller's thread. */
public final class Conversation extends Socket {
    private final InputStream in;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private Conversation(byte[] sent) {
        in = new ByteArrayInputStream(sent);
    }

    /** All that a client gets which sends these bytes and leaves. */
    public static byte[] hold(Gateway gateway, byte[] sent) {
        Conversation socket = new Conversation(sent);
        try (socket) {
            new MbapSession(socket, gateway, () -> {}).run();
            return socket.out.toByteArray();
        } catch (ProtocolException | EOFException turnedAway) {
            return socket.out.toByteArray();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public InputStream getInputStream() {
        return in;
    }

    @Override
    public OutputStream getOutputStream() {
        return out;
    }

    @Override
    public void setSoTimeout(int millis) {}
}
