package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.HEX;
import static pitot.firmware.rtu.TestPort.sealed;

import java.util.List;
import org.junit.jupiter.api.Test;
import pitot.hal.LineSettings;

/** A frame's bytes, its length and its times, by the two Modbus specifications. */
class FrameTest {
    @Test
    void crcGoesLowByteFirst() {
        assertThat(sealed("02 07")).isEqualTo("02 07 41 12");
        assertThat(List.of("02 07 41 12", "02 07 12 41", sealed("02")).stream()
                        .map(hex -> frame(hex).hasGoodCrc()))
                .containsExactly(true, false, false);
    }

    @Test
    void frameIsCopiedAndCompared() {
        Frame frame = new Frame().set(frame("F7 87 01"));
        assertThat(List.of(frame.address(), frame.function(), frame.length())).containsExactly(0xF7, 0x87, 3);
        assertThat(List.of(frame.matches(frame("F7 87 01")), frame.matches(frame("F7 87"))))
                .containsExactly(true, false);
        byte[] copy = new byte[3];
        frame.copyTo(copy);
        assertThat(HEX.formatHex(copy)).isEqualTo("F7 87 01");
    }

    /** Each line is the start of a frame, and its length as a request and as a reply. 0 is unknown. */
    @Test
    void publicFunctionsHaveTheirLengths() {
        """
        01 03 FA, 8, 255
        01 03, 8, 5
        01 06, 8, 8
        01 07, 4, 5
        01 0B, 4, 8
        01 10 00 00 00 02 04, 13, 8
        01 10 00 00 00 02, 9, 8
        01 14 0E, 19, 19
        01 16, 10, 10
        01 17 02 00 00 00 00 00 00 00 06, 19, 7
        01 18 00 06, 6, 12
        01 80, 5, 5
        01 7F, 0, 0
        01 00, 0, 0
        """.lines().map(line -> line.split(", ")).forEach(parts -> {
            byte[] bytes = HEX.parseHex("EE EE " + parts[0] + " EE");
            assertThat(StandardLengths.ofRequest(bytes, 2, bytes.length - 1))
                    .as(parts[0])
                    .hasToString(parts[1]);
            assertThat(StandardLengths.ofReply(bytes, 2, bytes.length - 1))
                    .as(parts[0])
                    .hasToString(parts[2]);
        });
    }

    @Test
    void timesAreFixedAbove19200Baud() {
        assertThat(Timing.of(LineSettings.parse("19200-8E1")).t35Nanos() / 1000).isEqualTo(2005);
        assertThat(Timing.of(LineSettings.parse("38400-8E1")).t35Nanos()).isEqualTo(1_750_000);
        assertThat(new RxLatency(2, 5).nanos(new TestPort().line)).isEqualTo(2 * TestPort.CHARACTER + 5);
        assertThat(List.of(ReplyMode.values()).stream().map(mode -> mode.delayNanos(4, 6)))
                .containsExactly(6L, 4L, 0L);
    }

    private static Frame frame(String hex) {
        byte[] bytes = HEX.parseHex("EE " + hex);
        return new Frame().set(bytes, 1, bytes.length);
    }
}
