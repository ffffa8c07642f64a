package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.HEX;
import static pitot.firmware.rtu.TestPort.MS;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where an echo ends, in bytes and in time. */
class EchoFilterLimitsTest {
    private final List<String> passed = new ArrayList<>();
    private final EchoFilter filter =
            new EchoFilter((bytes, start, end, now) -> passed.add(HEX.formatHex(bytes, start, end)));

    @Test
    void echoIsReportedOnceAndMayBe100MillisecondsLate() {
        filter.expect(HEX.parseHex("01 02"), 2, MS);
        assertThat(receive("01 02", 101 * MS)).isTrue();
        assertThat(receive("01 02", 101 * MS)).isFalse();
        assertThat(passed).containsExactly("01 02");
    }

    @Test
    void restOfALongerReplyIsNotTakenForEcho() {
        filter.expect(HEX.parseHex("01 02 03"), 3, 0);
        assertThat(receive("09", 0)).isFalse();
        filter.expect(HEX.parseHex("01 02"), 2, 0);
        assertThat(receive("01 02 03", 0)).isTrue();
        assertThat(passed).containsExactly("09", "03");
    }

    private boolean receive(String hex, long nowNanos) {
        byte[] bytes = HEX.parseHex(hex);
        return filter.receive(bytes, bytes.length, nowNanos);
    }
}
