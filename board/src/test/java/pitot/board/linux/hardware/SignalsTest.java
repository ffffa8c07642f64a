package pitot.board.linux.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** What passes between a bus's thread and the hardware's, in virtual time. */
class SignalsTest {
    private static final long MILLI = 1_000_000;

    private final List<String> edges = new ArrayList<>();
    private long nowNanos;
    private final PulseTrain train = new PulseTrain(on -> edges.add((on ? "on " : "off ") + nowNanos / MILLI));

    @Test
    void readingGoesStaleAfterThreeSecondsAndRecovers() throws IOException {
        Reading reading = new Reading(() -> 7, () -> nowNanos);
        reading.run();
        nowNanos = 2999 * MILLI;
        assertThat(reading.read(0)).isEqualTo(7);
        nowNanos = 3001 * MILLI;
        assertThat(reading.read(0)).isNaN();
        reading.run();
        assertThat(reading.read(0)).isEqualTo(7);
    }

    @Test
    void bounceIsNoPress() {
        Queue<Boolean> looks = new ArrayDeque<>(List.of(false, true, false, true, true, false, true));
        Contact key = new Contact(looks::remove);
        assertThat(DoubleStream.generate(key::sample).limit(6).toArray()).containsExactly(0, 0, 0, 1, 1, 1);
    }

    @Test
    void pulsesQueueUpWithEqualPauses() throws IOException {
        train.pulse(1, 20 * MILLI, true);
        runUntil(10, 0);
        train.pulse(2, 20 * MILLI, true);
        runUntil(500, 0);
        assertThat(edges).containsExactly("on 0", "off 20", "on 40", "off 60", "on 80", "off 100");
    }

    @Test
    void activeLowPulsesRestOn() throws IOException {
        train.pulse(0, MILLI, false);
        runUntil(10, 0);
        train.pulse(1, MILLI, false);
        runUntil(50, 0);
        assertThat(edges).containsExactly("on 0", "off 10", "on 11");
    }

    @Test
    void lateWakingDoesNotLowerAFrequency() throws IOException {
        train.frequency(250);
        runUntil(10_001, 300_000);
        assertThat(edges).hasSize(5000);
        train.frequency(0);
        runUntil(11_000, 0);
        assertThat(edges.get(edges.size() - 1)).startsWith("off");
        assertThat(edges).hasSizeLessThan(5002);
    }

    private void runUntil(long millis, long lateNanos) throws IOException {
        while (nowNanos < millis * MILLI) {
            nowNanos = Math.min(train.poll(nowNanos) + lateNanos, millis * MILLI);
        }
    }
}
