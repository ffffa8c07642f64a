package pitot.board.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;

class WaitPolicyTest {
    private static final long MICROS = 1_000;
    private static final long SAMPLE_DUE = 50_000 * MICROS;

    private final WaitPolicy waitPolicy = new WaitPolicy(ReplyMode.TYPICAL, false);

    @Test
    void anIdleLineSleepsUntilAnInstrumentIsDue() {
        assertThat(waitPolicy.sleepNanos(SAMPLE_DUE, Timing.NEVER, 20_000 * MICROS))
                .isEqualTo(30_000 * MICROS);
    }

    @ParameterizedTest
    @CsvSource({"0, 1650", "1649, 1", "1650, 0", "1749, 0", "1800, 0"})
    void theLast100MicrosecondsBeforeAReplyAreSpentAwake(long now, long sleep) {
        assertThat(waitPolicy.sleepNanos(1750 * MICROS, 1750 * MICROS, now * MICROS))
                .isEqualTo(sleep * MICROS);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1249, true", "1250, false", "1750, false"})
    void tasksKeepHalfAMillisecondClearOfAReply(long now, boolean room) {
        assertThat(waitPolicy.hasRoomForTask(1750 * MICROS, now * MICROS)).isEqualTo(room);
    }

    @ParameterizedTest
    @CsvSource({
        "INSTANT, false, 4999, 100",
        "EARLIEST, false, 4999, 100",
        "INSTANT, false, 5000, 45000",
        "EARLIEST, true, 0, 50000",
        "TYPICAL, false, 0, 50000"
    })
    void onlyAPtyThatIsAskedForSpeedNapsAndOnlyFor5Milliseconds(ReplyMode mode, boolean wire, long now, long sleep) {
        WaitPolicy heard = new WaitPolicy(mode, wire);
        heard.heard(0);
        assertThat(heard.sleepNanos(SAMPLE_DUE, Timing.NEVER, now * MICROS)).isEqualTo(sleep * MICROS);
    }
}
