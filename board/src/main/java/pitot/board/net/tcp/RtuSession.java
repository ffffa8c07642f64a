package pitot.board.net.tcp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import pitot.board.fault.DamagedReply;
import pitot.board.linux.port.NoSerialPort;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.FrameListener;
import pitot.firmware.rtu.LinkOptions;
import pitot.firmware.rtu.Receiver;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/** One client's RTU frames over TCP. The link's own receiver finds them, as on a port that delivers in bursts. */
final class RtuSession implements FrameListener {
    /** How long an incomplete frame waits for its rest. */
    private static final RxLatency LATENCY = RxLatency.of(Duration.ofMillis(250));

    private static final LineSettings NOMINAL_LINE = LineSettings.parse("115200-8N1");
    private static final long START_NANOS = 1_000_000_000;

    private final Socket socket;
    private final Gateway gateway;
    private final Runnable onRequest;

    RtuSession(Socket socket, Gateway gateway, Runnable onRequest) {
        this.socket = socket;
        this.gateway = gateway;
        this.onRequest = onRequest;
    }

    /** Serves until the client leaves. */
    void run() throws IOException {
        Receiver receiver = new Receiver(
                new NoSerialPort(NOMINAL_LINE), new LinkOptions(LATENCY, false, ReplyMode.INSTANT), this, 0);
        byte[] buffer = new byte[Frame.MAX_LENGTH];
        // This time runs only while waiting for the client, so that a slow reply is not taken for its silence.
        long nowNanos = START_NANOS;
        try {
            for (int count = 0; count >= 0; ) {
                receiver.poll(nowNanos);
                long beforeNanos = System.nanoTime();
                count = read(buffer, receiver.deadlineNanos(), nowNanos);
                nowNanos += System.nanoTime() - beforeNanos;
                if (count > 0) {
                    receiver.receive(buffer, 0, count, nowNanos);
                }
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    @Override
    public void frame(Frame frame, boolean last, long arrivalNanos, long nowNanos) {
        onRequest.run();
        try {
            for (DamagedReply.Piece piece :
                    gateway.exchange(frame, true).reply().pieces()) {
                Gateway.pause(piece.silenceNanos());
                socket.getOutputStream().write(piece.bytes());
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void error(Frame bytes, FrameError error, long arrivalNanos) {
        try {
            gateway.discard(bytes, error);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public int requestLength(int address, int function) {
        return UNKNOWN;
    }

    private int read(byte[] buffer, long deadlineNanos, long nowNanos) throws IOException {
        socket.setSoTimeout(deadlineNanos == Timing.NEVER ? 0 : (int) ((deadlineNanos - nowNanos) / 1_000_000 + 1));
        try {
            return socket.getInputStream().read(buffer);
        } catch (SocketTimeoutException quiet) {
            return 0;
        }
    }
}
