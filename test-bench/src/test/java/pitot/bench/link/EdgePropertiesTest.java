package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.EdgeMatch.MATCHED;

import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import pitot.bench.Frames;
import pitot.bench.link.DrawnLine.Echo;
import pitot.bench.link.DrawnLine.Port;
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
            // Without edges, a request can be told from noise only after the port's latency.
            draw.line.silence(50);
            draw.line.lossChance = draw.oneOf(0.01, 0.1, 0.9);
            draw.line.lossesReported = draw.random.nextBoolean();
            // A spike that stands in for a start bit whose loss was not reported looks exactly like a gap.
            draw.request(-1, draw.line.lossesReported ? draw.random.nextInt(3) : 0)
                    .assertAnswered();
        });
    }

    @Test
    void frameWithAGapOver17IsNeverAnswered() {
        forEachRequest(draw -> {
            draw.request(draw.longGap(), draw.random.nextInt(3));
            assertThat(draw.line.replies).isEmpty();
            assertThat(draw.line.errors).isNotEmpty();
        });
    }

    /** Beside a gap, a spike can pass for a start bit. The edges then fit a frame without that gap just as well. */
    @Test
    void gapWithASpikeInItVoidsTheFrameOrIsReportedAsDoubtful() {
        forEachRequest(draw -> {
            draw.spikeInGap = true;
            draw.request(draw.longGap(), 0);
            if (!draw.line.replies.isEmpty()) {
                assertThat(draw.line.matches).last().isNotEqualTo(MATCHED);
            }
        });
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
        private long endNanos;

        Draw(int seed) {
            random = new Random(seed * 0x9E3779B97F4A7C15L);
            String settings = oneOf("9600-", "19200-") + oneOf("8N1", "8N2", "8E1", "8O1");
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
            switch (random.nextInt(6)) {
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
            // Without a last byte of 0 the CRC is still good. With t3.5 before that byte, the rest is a lawful frame.
            return frame[frame.length - 1] == 0 ? anyRequest() : frame;
        }

        /** Plays a request with short gaps, one long gap if it is above 0, and spikes away from that one. */
        Draw request(double longGap, int spikes) {
            byte[] frame = anyRequest();
            int longAt = longGap > 0 ? 1 + random.nextInt(frame.length - 1) : -9;
            double gapChance = oneOf(0.0, 0.2, 1.0);
            switchDriverOn();
            int spikesLeft = spikes;
            for (int at = 0; at < frame.length; at++) {
                line.silence(at == longAt ? longGap : shortGap(at, gapChance));
                if (at == longAt && spikeInGap) {
                    line.spike(longGap * random.nextDouble());
                }
                line.bytes(frame[at]);
                if (spikesLeft > 0 && Math.abs(at - longAt) > 2 && random.nextInt(4) == 0) {
                    spikesLeft--;
                    line.spike(random.nextDouble());
                }
            }
            endNanos = line.penNanos();
            if (spikesLeft > 0 && frame.length - longAt > 2) {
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
