package pitot.bench.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/** What the trace says when something goes wrong. */
class FaultTraceTest {
    private static final String READ = "01 03 00 02 00 02";
    private static final String VALUE = "01 03 04 40 60 00 00";
    private static final Duration SECOND = Duration.ofSeconds(1);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "no-reply | no reply: dropped by a fault; sge25 obeyed",
                "exception,code=6 | -> 01 83 06 C1 32  sge25 after .* ms: exception 06, device busy .*",
                "refuse,code=6 | -> 01 83 06 C1 32  sge25 after .* ms: exception 06, device busy .*",
                "cut,bytes=3 | -> 01 03 04  sge25 after .* ms: a damaged reply",
                "wrong-address | -> 02 03 04 40 60 00 00 .*: from address 2: pressure=3.5",
                "late,delay=0.8s | -> 01 03 04 40 60 00 00 .* after 80\\d.\\d\\d ms: pressure=3.5",
                "offline | no reply: the instrument's cable is out",
                "power-off | no reply: the instrument has no power",
                "sensor | -> 01 83 04 40 F3 .*sensor fault."
            })
    void traceShowsWhatWentOutAndNamesTheFault(String fault, String line) {
        List<String> lines = new ArrayList<>();
        VirtualBus traced = VirtualBus.with("sge25")
                .observer(new Trace(lines::add))
                .set("pressure=3.5")
                .start()
                .fault(fault);
        traced.send(Frames.frame(READ)).listen(SECOND);
        assertThat(lines).hasSize(2);
        assertThat(lines.get(1)).matches(".*" + line + " \\[fault " + fault + "]");
        traced.faults().clear();
        assertThat(traced.pause(SECOND).ask(READ)).isEqualTo(VALUE);
        assertThat(lines.get(3)).contains(VALUE).endsWith("pressure=3.5");
    }

    @ParameterizedTest
    @CsvSource({
        "8N1, 3A 30 31 30 33 30 30 30 30 30 30 30 31 46 42 0D 0A, seems to speak Modbus ASCII",
        "7E1, 3A 30 B1 30 33 30 30 30 30 30 30 30 B1 C6 42 8D 0A, seems to speak Modbus ASCII",
        "7O1, BA B0 31 B0 B3 B0 B0 B0 B0 B0 B0 B0 31 46 C2 0D 8A, seems to speak Modbus ASCII",
        "7N2, BA B0 B1 B0 B3 B0 B0 B0 B0 B0 B0 B0 B1 C6 C2 8D 8A, seems to speak Modbus ASCII",
        "behind a driver's zero, 00 3A 30 31 30 37 66 38 0D 0A, seems to speak Modbus ASCII",
        "RTU to address 58, 3A 03 00 00 00 01 00 00, bad CRC",
        "other text, 3A 30 31 30 33 30 30 20 4F 4B 0D 0A, bad CRC",
        "too few digits, 3A 30 31 30 33 0D 0A, bad CRC",
        "a zero, 00, too short to be a frame"
    })
    void traceTellsModbusAsciiFromABadCrc(String kind, String bytes, String cause) {
        List<String> lines = new ArrayList<>();
        VirtualBus traced =
                VirtualBus.with("sge25").observer(new Trace(lines::add)).start();
        assertThat(traced.exchange(Frames.bytes(bytes))).isEmpty();
        assertThat(lines).hasSize(2).last().asString().as(kind).contains(cause);
    }

    @Test
    void traceShowsLineErrorsAndFramesThatEdgesCouldNotTime() {
        List<String> lines = new ArrayList<>();
        Trace trace = new Trace(lines::add);
        trace.edgesChecked(EdgeMatch.MATCHED);
        trace.discarded(new Frame(), FrameError.OVERRUN, 0);
        trace.edgesChecked(EdgeMatch.LOST);
        assertThat(lines)
                .map(String::strip)
                .containsExactly(
                        "0.000000 <- no bytes",
                        "no reply: " + FrameError.OVERRUN.meaning(),
                        "next frame timed by rx-latency: " + EdgeMatch.LOST.meaning());
    }
}
