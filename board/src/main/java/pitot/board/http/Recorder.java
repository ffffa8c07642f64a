package pitot.board.http;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import pitot.board.text.Meanings;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/** Counts and copies what comes in by one way, the port or a TCP server. A Modbus exchange allocates nothing. */
final class Recorder implements BusObserver {
    private final Traffic traffic;
    private final Meters meters;
    private final Passage passage = new Passage();
    private int hartCommand;

    Recorder(Traffic traffic) {
        this.traffic = traffic;
        this.meters = traffic.meters();
    }

    @Override
    public void received(Frame frame, long arrivalNanos) {
        meters.received();
        begin(arrivalNanos, null);
        passage.request.set(frame);
    }

    @Override
    public void served(Station station, Request request, Reply reply) {
        passage.station = passage.station == null ? station : passage.station;
    }

    @Override
    public void replied(Station station, Frame frame, Reply reply, long startNanos) {
        Refusal refusal = reply.refusal();
        if (refusal != null) {
            meters.refused(station.name(), refusal.code().code());
        }
        answer(station, frame, startNanos);
        end(
                refusal == null ? Passage.Outcome.REPLY : Passage.Outcome.EXCEPTION,
                refusal == null ? null : refusal.getMessage());
    }

    @Override
    public void silent(Silence why) {
        meters.silent(why);
        end(Passage.Outcome.SILENCE, why.meaning());
    }

    @Override
    public void hartReceived(HartRequest frame, long arrivalNanos) {
        meters.received();
        hartCommand = frame.command();
        begin(arrivalNanos, "HART " + Meanings.ofHartCommand(null, hartCommand));
        byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(frame.toString());
        passage.request.set(bytes, 0, bytes.length);
    }

    @Override
    public void hartReplied(Station station, Frame frame, HartReply reply, long startNanos) {
        passage.asks = "HART " + Meanings.ofHartCommand(station, hartCommand);
        answer(station, frame, startNanos);
        end(
                reply.code() == ResponseCode.SUCCESS ? Passage.Outcome.REPLY : Passage.Outcome.EXCEPTION,
                Meanings.ofReply(reply));
    }

    @Override
    public void hartSilent(Silence why) {
        silent(why);
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
        meters.discarded(error);
        begin(arrivalNanos, "no frame");
        passage.request.set(bytes);
        end(Passage.Outcome.ERROR, error.meaning());
    }

    private void begin(long arrivalNanos, @Nullable String asks) {
        passage.arrivalNanos = arrivalNanos;
        passage.asks = asks;
        passage.station = null;
        passage.reply.clear();
    }

    private void answer(Station station, Frame frame, long startNanos) {
        meters.replied(station.name(), startNanos - passage.arrivalNanos);
        passage.station = station;
        passage.reply.set(frame);
        passage.replyNanos = startNanos;
    }

    private void end(Passage.Outcome outcome, @Nullable String says) {
        passage.outcome = outcome;
        passage.says = says;
        traffic.add(passage);
    }
}
