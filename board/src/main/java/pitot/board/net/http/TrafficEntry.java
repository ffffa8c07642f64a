package pitot.board.net.http;

import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.FrameDescriptions;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;

/** What arrived, and what came of it. The object is reused, and belongs to the bus's thread. */
final class TrafficEntry {
    /** How it ended. */
    enum Outcome {
        REPLY,
        EXCEPTION,
        SILENCE,
        ERROR
    }

    /**
     * An entry in words.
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

    final Frame request = new Frame();
    final Frame reply = new Frame();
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

    void copyFrom(TrafficEntry other) {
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
            modbus.wrap(request, arrivalNanos);
            asked = FrameDescriptions.ofRequest(station, modbus);
            said = said != null ? said : explain(modbus);
        }
        return new Entry(
                id,
                BigDecimal.valueOf(arrivalNanos / 1000, 6),
                asks == null ? request.address() : null,
                station == null ? null : station.name(),
                request.toString(),
                asked,
                answered ? reply.toString() : null,
                String.valueOf(said),
                answered ? BigDecimal.valueOf((replyNanos - arrivalNanos) / 1000, 3) : null,
                Words.of(outcome),
                answered && !wentOutIntact);
    }

    /** A power cycle may have replaced the instrument since, and a personality may have bugs. */
    private String explain(Request modbus) {
        try {
            return FrameDescriptions.ofReply(Objects.requireNonNull(station), modbus, modbusReply());
        } catch (RuntimeException failure) {
            return "cannot be decoded: " + failure;
        }
    }

    private Reply modbusReply() {
        Reply rebuilt = new Reply();
        rebuilt.begin(reply.address(), reply.function());
        for (int index = 2; index < reply.length() - Frame.CRC_LENGTH; index++) {
            rebuilt.u8(reply.get(index));
        }
        return rebuilt;
    }
}
