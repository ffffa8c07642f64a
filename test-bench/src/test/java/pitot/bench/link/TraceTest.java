package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;

class TraceTest {
    private final List<String> lines = new ArrayList<>();
    private final VirtualBus bus = VirtualBus.with("sge25", "generic-pt@2")
            .set("pressure=3.5")
            .delivery(Delivery.PTY)
            .observer(new Trace(lines::add))
            .start();

    @Test
    void showsEachFrameWithItsTimeAndMeaning() {
        bus.pause(1_000_000_000 - bus.nowNanos()).ask("01 03 00 02 00 02");
        assertThat(lines)
                .containsExactly(
                        "    1.000000 <- 01 03 00 02 00 02 65 CB  address 1: read holding registers 2 from 0x0002",
                        "    1.006010 -> 01 03 04 40 60 00 00 EF ED  sge25 after 6.01 ms: pressure=3.5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01 03 00 03 00 02 | part of pressure part of pressure-2
            01 64 00          | damping=0
            01 2B 0E 01 01    | SGE-25.Modbus, v.18
            01 69 C8          | exception 03, illegal data value (the address must be 1 to 127)
            02 06 00 0C FF FE | wrote zero-offset=-2
            09 03 00 00 00 01 | no reply: no instrument here has this address
            00 68 FD          | no reply: a broadcast is never answered; sge25 obeyed, and 1 more heard it
            01 83 02          | no reply: it is an exception reply, not a request
            """)
    void saysWhatBecameOfARequest(String request, String outcome) {
        bus.ask(request);
        assertThat(lines).hasSize(2).last().asString().endsWith(outcome);
    }

    @Test
    void saysWhyBytesGotNoReply() {
        bus.exchange(Frames.bytes("01 03 00 02 00 02 65 CA"));
        bus.send(Frames.bytes("01 03")).pause(Duration.ofMillis(3)).exchange(Frames.bytes("00 02 00 02 65 CB"));
        bus.send(Frames.frame("01 64 00")).pause(Duration.ofMillis(5)).ask("01 68 FF");
        bus.ask("01 64 00");
        assertThat(lines)
                .filteredOn(line -> line.contains("no reply"))
                .map(String::strip)
                .containsExactly(
                        "no reply: bad CRC",
                        "no reply: silence over t1.5 inside the frame",
                        "no reply: the master went on before the reply had begun; sge25 obeyed",
                        "no reply: the instrument is restarting, or its Modbus is off");
    }
}
