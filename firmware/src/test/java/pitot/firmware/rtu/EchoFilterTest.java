package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EchoFilterTest {
    private final ByteArrayOutputStream passed = new ByteArrayOutputStream();
    private final EchoFilter filter =
            new EchoFilter((bytes, start, end, now) -> passed.write(bytes, start, end - start));

    @BeforeEach
    void send() {
        filter.expect(new byte[] {1, 2, 3}, 3, 0);
    }

    @Test
    void echoInPiecesIsTakenOutAndWhatIsGluedBehindItPasses() {
        assertThat(receive(0, 1, 2)).isFalse();
        assertThat(receive(0, 3, 1, 2, 3)).isTrue();
        assertThat(passed.toByteArray()).containsExactly(1, 2, 3);
    }

    @Test
    void bytesThatOnlyBeginLikeTheEchoAllPass() {
        receive(0, 1);
        receive(0, 2, 9);
        assertThat(passed.toByteArray()).containsExactly(1, 2, 9);
    }

    @Test
    void echoThatIs100MillisecondsLateIsGivenUp() {
        receive(100_000_001, 1, 2, 3);
        assertThat(passed.toByteArray()).containsExactly(1, 2, 3);
    }

    private boolean receive(long nowNanos, int... values) {
        byte[] bytes = new byte[values.length];
        IntStream.range(0, values.length).forEach(index -> bytes[index] = (byte) values[index]);
        return filter.receive(bytes, bytes.length, nowNanos);
    }
}
