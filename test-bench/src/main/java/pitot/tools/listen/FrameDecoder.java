package pitot.tools.listen;

import static java.util.Map.entry;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.modbus.FunctionCode;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.StandardLengths;
import pitot.tools.capture.ExchangeMatcher.Turn;
import pitot.tools.capture.SeenFrame;
import pitot.tools.master.Response;

/** Puts frames into words: by the standard alone, or with the register names of a model. */
final class FrameDecoder {
    private static final Map<Integer, String> FUNCTIONS = Map.ofEntries(
            entry(0x01, "read coils"),
            entry(0x02, "read discrete inputs"),
            entry(0x03, "read holding registers"),
            entry(0x04, "read input registers"),
            entry(0x05, "write coil"),
            entry(0x06, "write register"),
            entry(0x07, "read exception status"),
            entry(0x08, "diagnostics"),
            entry(0x0B, "get event counter"),
            entry(0x0C, "get event log"),
            entry(0x0F, "write coils"),
            entry(0x10, "write registers"),
            entry(0x11, "report server ID"),
            entry(0x14, "read file record"),
            entry(0x15, "write file record"),
            entry(0x16, "mask write register"),
            entry(0x17, "read and write registers"),
            entry(0x18, "read FIFO queue"),
            entry(0x2B, "read identification"));

    /** A model explains these from its own state, which says nothing of the device on the line. */
    private static final Set<Integer> EXPLAINED_FROM_STATE = Set.of(0x11, 0x16, 0x2B);

    private final KnownModels models;

    FrameDecoder(KnownModels models) {
        this.models = models;
    }

    String of(Turn turn) {
        SeenFrame frame = turn.frame();
        return switch (turn.role()) {
            case NOISE -> frame.isAscii() ? ModbusAscii.HINT : "not a frame";
            case REQUEST ->
                (frame.address() == Frame.BROADCAST ? "broadcast" : "to " + frame.address()) + ": " + request(frame);
            case REPLY -> "from " + frame.address() + ": " + reply(frame, turn.request());
        };
    }

    private String request(SeenFrame frame) {
        int length = frame.bytes().length;
        if (StandardLengths.ofRequest(frame.bytes(), 0, length) != length) {
            return name(frame);
        }
        return name(frame)
                + switch (frame.function()) {
                    case 0x01, 0x02, 0x03, 0x04, 0x0F -> " " + span(frame, 2);
                    case 0x05, 0x06, 0x16 -> " at " + Numbers.hex(frame.u16(2), 4) + ": " + words(frame, 4);
                    case 0x10 -> " " + span(frame, 2) + ": " + words(frame, 7);
                    case 0x17 -> " " + span(frame, 2) + ", and " + span(frame, 6) + ": " + words(frame, 11);
                    default -> "";
                };
    }

    private String reply(SeenFrame frame, @Nullable SeenFrame request) {
        if (!frame.isWhole()) {
            return "a damaged reply";
        }
        if (frame.isException()) {
            return Response.describeException(frame.u8(2));
        }
        String named = request == null ? "" : byModel(request, frame);
        if (!named.isEmpty()) {
            return named;
        }
        return switch (frame.function()) {
            case 0x01, 0x02 -> bits(frame, request);
            case 0x03, 0x04, 0x17 -> words(frame, 3);
            case 0x05, 0x06, 0x0F, 0x10, 0x16 -> "done";
            default -> name(frame);
        };
    }

    private String name(SeenFrame frame) {
        return function(frame)
                .map(FunctionCode::name)
                .orElse(FUNCTIONS.getOrDefault(frame.function(), "function " + Numbers.hex(frame.function(), 2)));
    }

    /** Has the model's handler explain the reply that was seen, as it explains its own in the trace. */
    private String byModel(SeenFrame asked, SeenFrame answered) {
        Optional<FunctionCode> function = function(asked).filter(code -> !EXPLAINED_FROM_STATE.contains(code.code()));
        Request request = new Request();
        request.wrap(new Frame().set(asked.bytes(), 0, asked.bytes().length), 0);
        Reply reply = new Reply();
        reply.begin(answered.address(), answered.function());
        IntStream.range(2, dataEnd(answered)).forEach(at -> reply.u8(answered.u8(at)));
        try {
            return function.map(code -> code.handler().explain(request, reply)).orElse("");
        } catch (RuntimeException notInTheModel) {
            // The device has answered something that the model would refuse. The plain words are shown instead.
            return "";
        }
    }

    private Optional<FunctionCode> function(SeenFrame frame) {
        return models.at(frame.address()).flatMap(model -> model.functions().find(frame.function()));
    }

    private static String span(SeenFrame frame, int at) {
        return frame.u16(at + 2) + " from " + Numbers.hex(frame.u16(at), 4);
    }

    private static String words(SeenFrame frame, int first) {
        return IntStream.iterate(first, at -> at + 1 < dataEnd(frame), at -> at + 2)
                .mapToObj(at -> Numbers.hex(frame.u16(at), 4))
                .collect(Collectors.joining(" "));
    }

    private static String bits(SeenFrame frame, @Nullable SeenFrame request) {
        int sent = 8 * (dataEnd(frame) - 3);
        int asked = request != null && dataEnd(request) == 6 ? request.u16(4) : sent;
        return IntStream.range(0, Math.min(asked, sent))
                .mapToObj(bit -> String.valueOf(frame.u8(3 + bit / 8) >> (bit % 8) & 1))
                .collect(Collectors.joining(" "));
    }

    private static int dataEnd(SeenFrame frame) {
        return frame.bytes().length - Frame.CRC_LENGTH;
    }
}
