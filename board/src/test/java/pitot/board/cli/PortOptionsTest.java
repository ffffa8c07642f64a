package pitot.board.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import pitot.board.port.PortKind;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;

class PortOptionsTest {
    private static final PortKind UART = new PortKind("a UART", true, true, new RxLatency(20, 0));

    @Test
    void instantRepliesAreRefusedOnAWire() {
        assertThat(options("--reply", "instant").link(PortKind.PTY).replyMode()).isEqualTo(ReplyMode.INSTANT);
        assertThatThrownBy(() -> options("--reply", "instant").link(UART)).hasMessageEndingWith("use --reply earliest");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "25ms, 25000000", "25, 25000000", "500us, 500000", "0.1s, 100000000"})
    void givenLatencyReplacesThePorts(String text, long nanos) {
        assertThat(options().link(UART).rxLatency()).isEqualTo(UART.rxLatency());
        assertThat(options("--rx-latency", text).link(UART).rxLatency()).isEqualTo(new RxLatency(0, nanos));
    }

    private static PortOptions options(String... arguments) {
        return CommandLine.populateCommand(new PortOptions(), arguments);
    }
}
