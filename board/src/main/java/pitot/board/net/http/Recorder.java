package pitot.board.net.http;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.FrameDescriptions;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/** Counts and copies what comes in by one way, the port or a TCP server. A Modbus exchange allocates nothing. */
final class Recorder implements BusObserver {
    private final Traffic traffic;
    private final BusCounters counters;
    private final TrafficEntry entry = new TrafficEntry();
    private final Commands commands = new Commands();
    private int hartCommand;

    Recorder(Traffic traffic) {
        this.traffic = traffic;
        this.counters = traffic.counters();
    }

    @Override
    public void edgesChecked(EdgeMatch match) {
        counters.edgesChecked(match);
        entry.edges = match;
    }

    @Override
    public void received(Frame frame, long arrivalNanos) {
        counters.received();
        begin(arrivalNanos, null);
        entry.request.set(frame);
        TableAccess access = TableAccess.ofFunction(frame.function());
        entry.write = access != null && access.isWrite();
    }

    @Override
    public void served(Station station, Request request, Reply reply) {
        entry.station = entry.station == null ? station : entry.station;
        int function = entry.request.function();
        entry.write |= TableAccess.ofFunction(function) == null && commands.isWrite(station, function);
    }

    @Override
    public void faultApplied(String fault) {
        entry.faults = Stream.concat(entry.faults.stream(), Stream.of(fault))
                .distinct()
                .toList();
    }

    @Override
    public void replyReplaced(byte[] sent, long delayNanos) {
        entry.replacement = sent;
        entry.delayNanos = delayNanos;
        entry.faulted = true;
    }

    @Override
    public void replied(Station station, Frame frame, Reply reply, long startNanos) {
        Refusal refusal = reply.refusal();
        if (refusal != null && refusal.isInjected()) {
            entry.faulted = true;
        } else if (refusal != null) {
            counters.refused(station.name(), refusal.code().code());
        }
        answer(station, frame, startNanos);
        end(
                refusal == null ? TrafficEntry.Outcome.REPLY : TrafficEntry.Outcome.EXCEPTION,
                refusal == null ? null : refusal.getMessage());
    }

    @Override
    public void silent(Silence why) {
        counters.silent(why);
        entry.faulted |= why == Silence.OFFLINE || why == Silence.POWER_OFF;
        end(TrafficEntry.Outcome.SILENCE, why.meaning());
    }

    @Override
    public void hartReceived(HartRequest frame, long arrivalNanos) {
        counters.received();
        hartCommand = frame.command();
        begin(arrivalNanos, "HART " + FrameDescriptions.ofHartCommand(null, hartCommand));
        byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(frame.toString());
        entry.request.set(bytes, 0, bytes.length);
    }

    @Override
    public void hartReplied(Station station, Frame frame, HartReply reply, long startNanos) {
        entry.asks = "HART " + FrameDescriptions.ofHartCommand(station, hartCommand);
        entry.write = reply.code() != ResponseCode.NOT_IMPLEMENTED && Commands.isHartWrite(station, hartCommand);
        answer(station, frame, startNanos);
        end(
                reply.code() == ResponseCode.SUCCESS ? TrafficEntry.Outcome.REPLY : TrafficEntry.Outcome.EXCEPTION,
                FrameDescriptions.ofReply(reply));
    }

    @Override
    public void hartSilent(Silence why) {
        silent(why);
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
        counters.discarded(error);
        begin(arrivalNanos, "no frame");
        entry.request.set(bytes);
        end(TrafficEntry.Outcome.ERROR, FrameDescriptions.ofDiscarded(bytes, error));
    }

    private void begin(long arrivalNanos, @Nullable String asks) {
        entry.arrivalNanos = arrivalNanos;
        entry.asks = asks;
        entry.station = null;
        entry.reply.clear();
    }

    private void answer(Station station, Frame frame, long startNanos) {
        counters.replied(station.name(), startNanos - entry.arrivalNanos);
        entry.station = station;
        entry.reply.set(frame);
        entry.replyNanos = startNanos;
    }

    private void end(TrafficEntry.Outcome outcome, @Nullable String says) {
        entry.outcome = outcome;
        entry.says = says;
        if (entry.faulted) {
            counters.faulted.incrementAndGet();
        }
        traffic.add(entry);
        entry.clearNotes();
    }
}
