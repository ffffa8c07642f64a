package pitot.board.net.tcp;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import pitot.board.fault.DamagedReply;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;

/** One client's Modbus TCP (Modbus Messaging on TCP/IP Implementation Guide, 3.1.3). pitot is a gateway to its bus. */
final class MbapSession {
    private static final int HEADER_LENGTH = 6;
    private static final int THE_SERVER_ITSELF = 0xFF;
    private static final int ABSENT = -1;
    private static final int PATH_UNAVAILABLE = 0x0A;
    private static final int TARGET_FAILED_TO_RESPOND = 0x0B;

    /** How long the rest of a request may keep its first byte waiting, between one packet and the next. */
    private static final int REST_MILLIS = 5000;

    private final Socket socket;
    private final Gateway gateway;
    private final Runnable onRequest;

    MbapSession(Socket socket, Gateway gateway, Runnable onRequest) {
        this.socket = socket;
        this.gateway = gateway;
        this.onRequest = onRequest;
    }

    /** Serves until the client leaves. After a bad header no frame can be found again, so that ends it too. */
    void run() throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        for (int first = in.read(); first >= 0; first = in.read()) {
            socket.setSoTimeout(REST_MILLIS);
            int transaction = first << 8 | in.readUnsignedByte();
            int protocol = in.readUnsignedShort();
            int length = in.readUnsignedShort();
            if (protocol != 0 || length < 2 || length > Frame.MAX_LENGTH - Frame.CRC_LENGTH) {
                throw new ProtocolException(
                        "what it sent is not Modbus TCP; a master that sends RTU frames needs RTU over TCP");
            }
            byte[] request = new byte[length];
            in.readFully(request);
            socket.setSoTimeout(0);
            onRequest.run();
            serve(transaction, request);
        }
    }

    private void serve(int transaction, byte[] request) throws IOException {
        int unit = request[0] & 0xFF;
        int address = gateway.call((bus, nowNanos) -> addressOf(unit, bus.stations()));
        if (address == ABSENT) {
            int code = unit == THE_SERVER_ITSELF ? PATH_UNAVAILABLE : TARGET_FAILED_TO_RESPOND;
            send(transaction, new byte[] {(byte) unit, (byte) (request[1] | 0x80), (byte) code});
            return;
        }
        request[0] = (byte) address;
        Frame frame = new Frame().set(request, 0, request.length);
        frame.seal();
        Gateway.Answer answer = gateway.exchange(frame, false);
        for (DamagedReply.Piece piece : answer.reply().pieces()) {
            byte[] reply = Arrays.copyOf(piece.bytes(), piece.bytes().length - Frame.CRC_LENGTH);
            // The unit id comes back as it was sent, unless a fault has changed the address.
            reply[0] = (reply[0] & 0xFF) == answer.from() ? (byte) unit : reply[0];
            Gateway.pause(piece.silenceNanos());
            send(transaction, reply);
        }
    }

    /** Units 0 and 255 mean the server itself (4.4.1.2), which is the instrument if there is just one. */
    private static int addressOf(int unit, List<Station> stations) {
        if (unit != Frame.BROADCAST
                && stations.stream().anyMatch(station -> station.instrument().answersTo(unit))) {
            return unit;
        }
        if ((unit == Frame.BROADCAST || unit == THE_SERVER_ITSELF) && stations.size() == 1) {
            return stations.get(0).instrument().address();
        }
        return unit == Frame.BROADCAST ? unit : ABSENT;
    }

    private void send(int transaction, byte[] reply) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(HEADER_LENGTH + reply.length);
        message.putShort((short) transaction)
                .putShort((short) 0)
                .putShort((short) reply.length)
                .put(reply);
        socket.getOutputStream().write(message.array());
    }
}
