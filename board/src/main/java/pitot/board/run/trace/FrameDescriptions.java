package pitot.board.run.trace;

import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartSlave;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.FunctionCode;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/** What requests and replies mean, in words. It asks the instrument, so it belongs to the bus's thread. */
public final class FrameDescriptions {
    private FrameDescriptions() {}

    /** What a request asks of the station that served it, if any did. */
    public static String ofRequest(@Nullable Station station, Request request) {
        Optional<FunctionCode> function = station == null ? Optional.empty() : function(station, request);
        if (function.isEmpty()) {
            return "function " + Numbers.hex(request.function(), 2);
        }
        try {
            return (function.get().name() + " " + function.get().handler().explain(request)).strip();
        } catch (Refusal tooShort) {
            return function.get().name() + " (cut short)";
        }
    }

    /** What a reply that is no exception says. */
    public static String ofReply(Station station, Request request, Reply reply) {
        Optional<FunctionCode> function = function(station, request);
        String said = function.isEmpty() ? "" : function.get().handler().explain(request, reply);
        return said.isEmpty() ? "done" : said;
    }

    /** What the bytes say that faults sent in place of a reply, given what the reply itself says. */
    public static String ofReplacement(byte[] sent, Frame reply, String replySays) {
        Frame frame = new Frame().set(sent, 0, Math.min(sent.length, Frame.MAX_LENGTH));
        if (sent.length == reply.length() && frame.matches(reply)) {
            return replySays;
        }
        if (sent.length < Frame.MIN_LENGTH || !frame.hasGoodCrc()) {
            return "a damaged reply";
        }
        String says = frame.function() >= 0x80
                ? String.valueOf(Refusal.injected(frame.get(2)).getMessage())
                : replySays;
        return frame.address() == reply.address() ? says : "from address " + frame.address() + ": " + says;
    }

    /** Why bytes made no frame. */
    public static String ofDiscarded(Frame bytes, FrameError error) {
        return ModbusAscii.isSpokenIn(bytes) ? ModbusAscii.HINT : error.meaning();
    }

    /** Bytes as a {@link Frame} shows them. */
    public static String hex(byte[] bytes) {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes);
    }

    /** What a HART reply says. */
    public static String ofReply(HartReply reply) {
        String values = reply.values().mapToObj(Numbers::show).collect(Collectors.joining(", "));
        String status = reply.status().stream().map(Words::of).collect(Collectors.joining(", "));
        String said = values.isEmpty() ? "done" : values;
        if (reply.code() != ResponseCode.SUCCESS) {
            said = "response code " + reply.code().code() + " (" + reply.reason() + ")";
        }
        return status.isEmpty() ? said : said + "; " + status;
    }

    /** A HART command, with its name if a station has answered it. */
    public static String ofHartCommand(@Nullable Station station, int command) {
        HartSlave slave = station == null ? null : station.instrument().hart();
        return "command " + command + (slave == null ? "" : ", " + slave.nameOf(command));
    }

    private static Optional<FunctionCode> function(Station station, Request request) {
        return station.instrument().functions().find(request.function());
    }
}
