package pitot.board.http;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pitot.board.text.Meanings;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;

/** What arrived, and what came of it. The object is reused, and belongs to the bus's thread. */
final class Passage {
    /** How it ended. */
    enum Outcome {
        REPLY,
        EXCEPTION,
        SILENCE,
        ERROR
    }

    /**
     * A passage in words.
     *
     * @param faulted whether a fault dropped, changed or held back the reply
     */
    record Entry(
            long id,
            BigDecimal seconds,
            @Nullable Integer address,
            @Nullable String instrument,
            String request,
            String asks,
            @Nullable String reply,
            String says,
            @Nullable BigDecimal turnaroundMillis,
            String outcome,
            boolean faulted) {}

    final Bytes request = new Bytes();
    final Bytes reply = new Bytes();
    long arrivalNanos;
    long replyNanos;
    Outcome outcome = Outcome.ERROR;
    boolean wentOutIntact;

    @Nullable
    Station station;

    /** The words, where they cannot be worked out later from the bytes. */
    @Nullable
    String asks;

    @Nullable
    String says;

    void copyFrom(Passage other) {
        request.set(other.request);
        reply.set(other.reply);
        arrivalNanos = other.arrivalNanos;
        replyNanos = other.replyNanos;
        outcome = other.outcome;
        station = other.station;
        asks = other.asks;
        says = other.says;
    }

    Entry describe(long id) {
        boolean answered = reply.length() > 0;
        String asked = asks;
        String said = says;
        if (asked == null) {
            Request modbus = new Request();
            modbus.wrap(request.frame(), arrivalNanos);
            asked = Meanings.ofRequest(station, modbus);
            said = said != null ? said : explain(modbus);
        }
        return new Entry(
                id,
                BigDecimal.valueOf(arrivalNanos / 1000, 6),
                asks == null ? request.frame().address() : null,
                station == null ? null : station.name(),
                request.frame().toString(),
                asked,
                answered ? reply.frame().toString() : null,
                String.valueOf(said),
                answered ? BigDecimal.valueOf((replyNanos - arrivalNanos) / 1000, 3) : null,
                Words.of(outcome),
                answered && !wentOutIntact);
    }

    /** A power cycle may have replaced the instrument since, and a personality may have bugs. */
    private String explain(Request modbus) {
        try {
            return Meanings.ofReply(Objects.requireNonNull(station), modbus, modbusReply());
        } catch (RuntimeException failure) {
            return "cannot be decoded: " + failure;
        }
    }

    private Reply modbusReply() {
        Frame frame = reply.frame();
        Reply rebuilt = new Reply();
        rebuilt.begin(frame.address(), frame.function());
        for (int index = 2; index < frame.length() - Frame.CRC_LENGTH; index++) {
            rebuilt.u8(frame.get(index));
        }
        return rebuilt;
    }

    /** A copy of a frame. */
    static final class Bytes {
        private final byte[] bytes = new byte[Frame.MAX_LENGTH];
        private int length;

        void set(Frame frame) {
            frame.copyTo(bytes);
            length = frame.length();
        }

        void set(Bytes other) {
            set(other.bytes, other.length);
        }

        void set(byte[] source, int count) {
            length = Math.min(count, bytes.length);
            System.arraycopy(source, 0, bytes, 0, length);
        }

        void clear() {
            length = 0;
        }

        int length() {
            return length;
        }

        boolean matches(Bytes other) {
            return Arrays.equals(bytes, 0, length, other.bytes, 0, other.length);
        }

        private Frame frame() {
            return new Frame().set(bytes, 0, length);
        }
    }
}
