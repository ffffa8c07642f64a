package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.EdgeMatch.MATCHED;
import static pitot.firmware.rtu.EdgeMatch.MISMATCH;

import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.link.DrawnLine.Echo;
import pitot.bench.link.DrawnLine.Port;
import pitot.firmware.rtu.Crc16;
import pitot.firmware.rtu.FrameError;
import pitot.hal.LineError;

/**
 * What edge timing guarantees. Each seed draws a line, with events up to 50 us late, and then several requests, each
 * with a clock error of up to 2% and other traffic before it. {@code -Dpitot.edgeSeeds=N} draws more.
 */
class EdgePropertiesTest {
    private static final int SEEDS = Integer.getInteger("pitot.edgeSeeds", 150);
    private static final int REQUESTS = 10;

    @Test
    void frameWithGapsUnder13IsAnsweredAndNeverBeforeT35() {
        forEachRequest(draw -> {
            draw.request(-1, draw.random.nextInt(3)).assertAnswered();
        });
    }

    @Test
    void frameWithGapsUnder13IsAnsweredWhenEventsAreLost() {
        forEachRequest(draw -> {
            draw.line.lossChance = draw.oneOf(0.01, 0.1, 0.9);
            draw.request(-1, draw.random.nextInt(3)).assertAnswered();
        });
    }

    /** {@link EdgeLookalikesTest} shows why there are exceptions. */
    @Test
    void soItIsWhenTheLossIsNotReportedUnlessTheEventsAreThoseOfABrokenFrameOrOfNoJumper() {
        int[] lost = new int[2];
        forEachRequest(draw -> {
            draw.line.lossesReported = false;
            draw.line.lossChance = draw.oneOf(0.01, 0.1, 0.9);
            int spikes = draw.random.nextInt(3);
            if (!draw.request(-1, spikes).line.replies.isEmpty()) {
                return;
            }
            if (draw.line.events.stream().allMatch(event -> event < draw.startNanos)) {
                lost[0]++;
                return;
            }
            lost[1]++;
            if (draw.line.errors.contains(FrameError.BROKEN)) {
                assertThat(spikes).isPositive();
                assertThat(draw.lookalike().existsWithGapsUpTo(100)).isTrue();
            } else {
                assertThat(draw.followsTraffic)
                        .as("a stray edge can stand for the traffic's start bit, and leave less than t3.5")
                        .isTrue();
            }
        });
        report("with no event, lost", lost[0]);
        report("with unreported losses and a stray edge in their place, lost", lost[1]);
    }

    @Test
    void frameWithAGapOver17IsNeverAnswered() {
        forEachRequest(draw -> {
            draw.spikesAvoidGap = true;
            draw.request(draw.longGap(), draw.random.nextInt(3));
            assertThat(draw.line.replies).isEmpty();
            assertThat(draw.line.errors).isNotEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void norIsItWithSpikesAnywhereUnlessAGoodFrameGivesTheSameEvents(boolean spikeInGap) {
        int[] answered = new int[2];
        forEachRequest(draw -> {
            draw.spikeInGap = spikeInGap;
            draw.request(draw.longGap(), spikeInGap ? draw.random.nextInt(3) : 1 + draw.random.nextInt(3));
            if (!draw.line.replies.isEmpty()) {
                answered[0]++;
                assertThat(draw.line.matches).last().isEqualTo(MISMATCH);
                // That is t1.5 by a clock that is 2% slow.
                if (!draw.lookalike().existsWithGapsUpTo(1.53)) {
                    answered[1]++;
                    assertThat(draw.line.matches)
                            .as("the doubt about a frame extends to the rest of its burst")
                            .endsWith(MISMATCH, MISMATCH);
                }
            }
        });
        report(spikeInGap ? "with a spike in the gap, answered" : "with spikes anywhere, answered", answered[0]);
        report("of that kind, answered only for a doubtful frame before them", answered[1]);
    }

    @Test
    void frameWithALineErrorIsNeverAnswered() {
        forEachRequest(draw -> {
            byte[] frame = draw.anyRequest();
            int damaged = draw.random.nextInt(frame.length);
            for (int at = 0; at < frame.length; at++) {
                draw.line.character(frame[at], at == damaged ? LineError.FRAMING : null);
            }
            assertThat(draw.line.play().replies).isEmpty();
            assertThat(draw.line.errors).isNotEmpty();
        });
    }

    /** A long run gives the figures in the manual. */
    private static void report(String what, int count) {
        if (Integer.getInteger("pitot.edgeSeeds") != null) {
            System.out.printf("Of %d requests %s: %d%n", SEEDS * REQUESTS, what, count);
        }
    }

    private static void forEachRequest(Consumer<Draw> property) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Draw draw = new Draw(seed);
            for (int request = 0; request < REQUESTS; request++) {
                try {
                    draw.line.clock = draw.oneOf(0.98, 1.02, 0.98 + 0.04 * draw.random.nextDouble());
                    draw.otherTraffic();
                    property.accept(draw);
                } catch (AssertionError failure) {
                    throw new AssertionError("seed " + seed + ", request " + request + ": " + failure, failure);
                }
            }
        }
    }

    private static final class Draw {
        final Random random;
        final DrawnLine line;
        boolean spikeInGap;
        boolean spikesAvoidGap;
        boolean followsTraffic;
        long startNanos;
        private byte[] frame = {};
        private long endNanos;

        Draw(int seed) {
            random = new Random(seed * 0x9E3779B97F4A7C15L);
            String settings = oneOf("9600-", "19200-") + oneOf("8N1", "8N2", "8E1", "8O1", "8E2", "8O2");
            line = new DrawnLine(settings, oneOf(Port.PL011, Port.USB), true, oneOf(Echo.values()), random, Map.of());
            line.maxLateNanos = 50_000;
        }

        @SafeVarargs
        final <T> T oneOf(T... choices) {
            return choices[random.nextInt(choices.length)];
        }

        double longGap() {
            return oneOf(1.701, 1.7 + random.nextDouble(), 1.7 + 8 * random.nextDouble());
        }

        /** Whatever it is, t3.5 or more follows it. */
        void otherTraffic() {
            startNanos = line.penNanos();
            int kind = random.nextInt(6);
            followsTraffic = kind < 4;
            switch (kind) {
                case 0 ->
                    line.frame("02 03 00 00 00 14")
                            .silence(5 * random.nextDouble())
                            .frame("02 03 28" + Frames.hex(anyBytes(40)));
                case 1 -> line.bytes(anyBytes(1 + random.nextInt(20)));
                case 2 -> line.character((byte) 0, LineError.BREAK).silence(5 * random.nextDouble());
                case 3 -> line.character(anyBytes(1)[0], LineError.FRAMING);
                case 4 -> line.silence(2).spike(2 * random.nextDouble());
                default -> {}
            }
            line.silence(oneOf(3.5, 3.5 + 30 * random.nextDouble()));
        }

        /** A read, which may be refused, or a write to read-only registers. */
        byte[] anyRequest() {
            int words = 1 + random.nextInt(30);
            byte[] frame = Frames.frame(oneOf(
                    "01 03 00 02 00 02",
                    "01 03" + Frames.hex(anyBytes(4)),
                    "01 10 70 00 00 %02X %02X".formatted(words, 2 * words) + Frames.hex(anyBytes(2 * words))));
            // A part of it may have a good CRC too. With t3.5 behind it, that part is a lawful frame.
            return IntStream.range(4, frame.length).anyMatch(end -> Crc16.of(frame, 0, end) == 0)
                    ? anyRequest()
                    : frame;
        }

        /** Plays a request with short gaps, one long gap if it is above 0, and up to so many spikes. */
        Draw request(double longGap, int spikes) {
            frame = anyRequest();
            int longAt = longGap > 0 ? 1 + random.nextInt(frame.length - 1) : -9;
            double gapChance = oneOf(0.0, 0.2, 1.0);
            switchDriverOn();
            int spikesLeft = spikes;
            for (int at = 0; at < frame.length; at++) {
                double gap = at == longAt ? longGap : shortGap(at, gapChance);
                line.silence(gap);
                if (at == longAt && spikeInGap) {
                    line.spike(longGap * random.nextDouble());
                }
                line.bytes(frame[at]);
                if (spikesLeft > 0 && mayHaveSpike(at, longAt) && random.nextInt(4) == 0) {
                    spikesLeft--;
                    line.spike((1 + gap) * random.nextDouble());
                }
            }
            endNanos = line.penNanos();
            if (spikesLeft > 0 && mayHaveSpike(frame.length, longAt)) {
                line.spike(-3 * random.nextDouble());
            }
            line.play();
            return this;
        }

        private void switchDriverOn() {
            if (random.nextInt(8) == 0) {
                line.character((byte) 0, oneOf(null, LineError.BREAK)).silence(0.1 + random.nextDouble());
            }
        }

        /** Only the first bytes have gaps. More in one burst would make the port later than its rx-latency. */
        private double shortGap(int at, double chance) {
            return at > 0 && at < 8 && random.nextDouble() < chance ? oneOf(1.299, 1.3 * random.nextDouble()) : 0;
        }

        private boolean mayHaveSpike(int at, int longAt) {
            return !spikesAvoidGap || Math.abs(at - longAt) > 2;
        }

        Lookalike lookalike() {
            return new Lookalike(line.line(), frame, line.events);
        }

        void assertAnswered() {
            assertThat(line.replies).as("%s %s", line.errors, line.matches).hasSize(1);
            // Unmatched, the time counts from the UART, which has the last byte in the middle of its stop bit.
            double least = line.matches.get(line.matches.size() - 1) == MATCHED ? 3.5 : 3.3;
            assertThat((line.replies.get(0).startNanos() - endNanos) / line.characterNanos())
                    .isGreaterThanOrEqualTo(least);
        }

        /** Zeros and ones are common in real data, and have the fewest edges to match. */
        private byte[] anyBytes(int count) {
            byte[] bytes = new byte[count];
            for (int at = 0; at < count; at++) {
                bytes[at] = oneOf(0, 0xFF, random.nextInt(), random.nextInt()).byteValue();
            }
            return bytes;
        }
    }
}
