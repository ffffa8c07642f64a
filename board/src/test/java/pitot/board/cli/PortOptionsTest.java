package pitot.board.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import pitot.board.catalog.Models;
import pitot.board.config.PortSettings;
import pitot.board.linux.port.PortKind;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;

class PortOptionsTest {
    private static final PortKind UART = new PortKind("a UART", true, true, new RxLatency(20, 0));

    @Test
    void instantRepliesAreRefusedOnAWire() {
        assertThat(options("--reply", "instant")
                        .linkOptions(false, RxLatency.NONE)
                        .replyMode())
                .isEqualTo(ReplyMode.INSTANT);
        assertThatThrownBy(() -> options("--reply", "instant").linkOptions(true, UART.rxLatency()))
                .hasMessageEndingWith("use --reply earliest");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "25ms, 25000000", "25, 25000000", "500us, 500000", "0.1s, 100000000"})
    void givenLatencyReplacesThePorts(String text, long nanos) {
        assertThat(options().linkOptions(true, UART.rxLatency()).rxLatency()).isEqualTo(UART.rxLatency());
        assertThat(options("--rx-latency", text)
                        .linkOptions(true, UART.rxLatency())
                        .rxLatency())
                .isEqualTo(new RxLatency(0, nanos));
    }

    private static PortSettings options(String... arguments) {
        return CommandLine.populateCommand(new PortOptions(), arguments).settings(Models.all());
    }
}
