package pitot.board.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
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
    @CsvSource({"true, 0, 1650", "true, 1649, 1", "true, 1650, 0", "true, 1800, 0", "false, 1669, 1", "false, 1749, 0"})
    void theLast100MicrosecondsBeforeAReplyAreSpentAwakeOr80OnAPty(boolean wire, long now, long sleep) {
        assertThat(new WaitPolicy(ReplyMode.TYPICAL, wire).sleepNanos(1750 * MICROS, 1750 * MICROS, now * MICROS))
                .isEqualTo(sleep * MICROS);
    }

    @ParameterizedTest
    @CsvSource({"0, true", "1249, true", "1250, false", "1750, false"})
    void tasksKeepHalfAMillisecondClearOfAReply(long now, boolean room) {
        assertThat(waitPolicy.hasRoomForTask(1750 * MICROS, now * MICROS)).isEqualTo(room);
    }

    @ParameterizedTest
    @CsvSource({"1599, false", "1600, true", "1709, true", "1710, false"})
    void earliestWakesForOneDryReadBeforeItsReplyUnlessItIsTooLate(long now, boolean taken) {
        WaitPolicy policy = new WaitPolicy(ReplyMode.EARLIEST, false);
        policy.heard(0);
        assertThat(policy.sleepNanos(1750 * MICROS, 1750 * MICROS, 0)).isEqualTo(1600 * MICROS);
        assertThat(policy.takeDryRead(1750 * MICROS, now * MICROS)).isEqualTo(taken);
        assertThat(policy.takeDryRead(1750 * MICROS, now * MICROS)).isFalse();
    }

    @Test
    void instantTakesOneDryReadBeforeTheExpectedRequest() {
        WaitPolicy policy = new WaitPolicy(ReplyMode.INSTANT, false);
        LongStream.of(1_000_000, 1_020_000, 1_040_000).forEach(micros -> policy.heard(micros * MICROS));
        assertThat(LongStream.of(1_059_699, 1_059_700, 1_059_850)
                        .mapToObj(micros -> policy.takeDryRead(Timing.NEVER, micros * MICROS)))
                .containsExactly(false, true, false);
    }

    /** Requests come at 1000, 1020 and 1040 ms, so the next is expected at 1060 ms. */
    @ParameterizedTest
    @CsvSource({
        "INSTANT,  false, 1040100, 19600",
        "INSTANT,  false, 1059800, 150",
        "INSTANT,  false, 1060399, 150",
        "INSTANT,  false, 1060400, 939600",
        "INSTANT,  true,  1059800, 940200",
        "EARLIEST, false, 1059800, 940200",
        "TYPICAL,  false, 1059800, 940200"
    })
    void onlyInstantRepliesOnAPtyNapAndOnlyAroundTheNextRequest(ReplyMode mode, boolean wire, long now, long sleep) {
        WaitPolicy policy = new WaitPolicy(mode, wire);
        LongStream.of(1_000_000, 1_020_000, 1_040_000).forEach(micros -> policy.heard(micros * MICROS));
        assertThat(policy.sleepNanos(2_000_000 * MICROS, Timing.NEVER, now * MICROS))
                .isEqualTo(sleep * MICROS);
    }

    @ParameterizedTest
    @CsvSource({
        "20300, 20100, 20200, 19800",
        "20000, 20000, 35000, 19700",
        "1600, 1600, 1600, 1500",
        "15000, 20000, 25000, 500000"
    })
    void oneLateRequestDoesNotChangeThePaceAndAnIrregularMasterCostsNoNaps(
            long first, long second, long third, long sleep) {
        WaitPolicy policy = new WaitPolicy(ReplyMode.INSTANT, false);
        long now = 0;
        for (long period : new long[] {1_000_000, first, second, third}) {
            now += period * MICROS;
            policy.heard(now);
        }
        assertThat(policy.sleepNanos(now + 500_000 * MICROS, Timing.NEVER, now)).isEqualTo(sleep * MICROS);
    }
}
