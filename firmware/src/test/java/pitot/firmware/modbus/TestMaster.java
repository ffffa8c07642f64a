package pitot.firmware.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import pitot.firmware.rtu.Frame;

/** Serves requests from a function table, with no bus. Requests and replies start at the function code. */
final class TestMaster {
    static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    final FunctionTable functions = new FunctionTable();
    final Request request = new Request();
    final Reply reply = new Reply();

    /** Makes a request the present one, without serving it. */
    void prepare(int address, String text) {
        Frame frame = new Frame();
        frame.add(address);
        for (byte value : HEX.parseHex(text)) {
            frame.add(value);
        }
        frame.seal();
        request.wrap(frame, 7);
        reply.begin(1, request.function());
    }

    String ask(String text) {
        return ask(1, text);
    }

    /** Returns nothing for a reply that is withheld. */
    String ask(int address, String text) {
        prepare(address, text);
        try {
            functions.serve(request, reply);
        } catch (Refusal refusal) {
            reply.refuse(refusal);
        }
        return reply.isWithheld() ? "" : sent();
    }

    String sent() {
        Frame frame = new Frame();
        frame.add(0xEE);
        reply.writeTo(frame);
        assertThat(frame.hasGoodCrc()).isTrue();
        return frame.toString().substring("01 ".length(), 3 * (frame.length() - Frame.CRC_LENGTH) - 1);
    }

    /** Plays lines of {@code request -> reply}. After a {@code |} comes what the trace says of each of the two. */
    void play(String script) {
        script.lines().map(line -> line.split(" *(->|\\|) *", -1)).forEach(parts -> {
            assertThat(ask(parts[0])).as(parts[0]).isEqualTo(parts[1]);
            if (parts.length > 2) {
                Handler handler =
                        functions.find(request.function()).orElseThrow().handler();
                assertThat(handler.explain(request)).isEqualTo(parts[2]);
                assertThat(handler.explain(request, reply)).isEqualTo(parts[3]);
            }
        });
    }
}
