package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.MS;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pitot.hal.EdgeSource;
import pitot.hal.LineError;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/** Bytes and falling edges at 1000 baud. The byte 0x01 falls at its start bit, and again two bits later. */
class EdgeMatcherTest {
    private static final long LATE = 100_000;
    private static final long START = 1000 * MS;

    private final TestPort port = new TestPort();

    @Test
    void edgeMayBeHalfABitAndTheLatenessFromItsPlace() {
        long tolerance = MS / 2 + LATE;
        for (long side : new long[] {-1, 1}) {
            assertThat(match(Format.N1, 0x01, 10 * MS, 0, 2 * MS + side * tolerance))
                    .isTrue();
            assertThat(match(Format.N1, 0x01, 10 * MS, 0, 2 * MS + side * (tolerance + 1)))
                    .isFalse();
        }
    }

    @Test
    void byteArrivesBetweenItsStopBitAndTheLatency() {
        long soonest = 9 * MS + MS / 4 - LATE;
        assertThat(LongStream.of(soonest - 1, soonest, 60 * MS, 60 * MS + 1)
                        .mapToObj(age -> match(Format.N1, 0xFF, age, 0)))
                .containsExactly(false, true, true, false);
    }

    @Test
    void lowParityBitAfterAHighDataBitIsAnEdge() {
        assertThat(List.of(match(Format.E1, 0xFF, 11 * MS, 0), match(Format.E1, 0xFF, 11 * MS, 0, 9 * MS)))
                .containsExactly(false, true);
        assertThat(List.of(match(Format.O1, 0xFF, 11 * MS, 0), match(Format.O1, 0xFE, 11 * MS, 0)))
                .containsExactly(true, false);
        EdgeMatcher damaged = matcher(Format.E1, 0);
        damaged.add((byte) 0xFF, LineError.PARITY, START + 11 * MS);
        assertThat(damaged.match()).isEqualTo(EdgeMatch.MATCHED);
    }

    @Test
    void strayEdgeLeavesAnEarliestAndALatestStart() {
        EdgeMatcher matcher = matcher(Format.N1, 0, 2 * MS, 12 * MS, 20 * MS, 30 * MS, 32 * MS, 39 * MS);
        for (int value : new int[] {0x01, 0xFF, 0x01}) {
            matcher.add((byte) value, null, START + 45 * MS);
        }
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MATCHED);
        assertThat(List.of(matcher.strayEdges(3), matcher.trailingEdges())).containsExactly(1, 1);
        matcher.drop(1);
        assertThat(matcher.length()).isEqualTo(2);
        assertThat(List.of(matcher.earliestStartNanos(0), matcher.latestStartNanos(0)))
                .containsExactly(START + 12 * MS, START + 20 * MS);
        matcher.dropEdgesThrough(START + 3 * MS);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MATCHED);
        assertThat(matcher.earliestStartNanos(0)).isEqualTo(START + 20 * MS);
    }

    @Test
    void strayEdgeBeforeTheFirstByteMayBeItsStart() {
        EdgeMatcher matcher = matcher(Format.N1, 0, 5 * MS);
        matcher.add((byte) 0xFF, null, START + 15 * MS);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MATCHED);
        assertThat(matcher.latestStartNanos(0) - matcher.earliestStartNanos(0)).isEqualTo(5 * MS);
    }

    @Test
    void eachByteIsMatchedOnlyToEdgesWithinItsLatency() {
        EdgeMatcher matcher = matcher(Format.N1, 0, 100 * MS);
        matcher.add((byte) 0xFF, null, START + 10 * MS);
        matcher.add((byte) 0xFF, null, START + 110 * MS);
        matcher.add((byte) 0xFF, null, START + 300 * MS);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MISMATCH);
        matcher.drop(2);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.NO_EDGES);
    }

    @Test
    void nextByteMayStartAQuarterBitIntoTheStopBit() {
        long soonest = 9 * MS + MS / 4 - LATE;
        for (long start : new long[] {soonest, soonest - 1}) {
            EdgeMatcher matcher = matcher(Format.N1, 0, start);
            matcher.add((byte) 0xFF, null, START + 20 * MS);
            matcher.add((byte) 0xFF, null, START + 20 * MS);
            assertThat(matcher.match()).isEqualTo(start == soonest ? EdgeMatch.MATCHED : EdgeMatch.MISMATCH);
        }
    }

    @Test
    void oneEdgeCannotStandForTwo() {
        EdgeMatcher matcher =
                new EdgeMatcher(() -> port.edges.isEmpty() ? EdgeSource.EMPTY : port.edges.remove(), 2 * MS);
        matcher.configure(port.line, 50 * MS);
        port.edges.addAll(List.of(START, START + 3 * MS));
        matcher.add((byte) 0x05, null, START + 10 * MS);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MISMATCH);
    }

    @Test
    void queueTakesABoundedNumberAndKnowsWhatItHasLost() {
        long[] next = {0};
        EdgeQueue queue = new EdgeQueue(() -> next[0]++);
        queue.dropBefore(1);
        queue.fill();
        assertThat(List.of(next[0], queue.get(0), (long) queue.size())).containsExactly(8192L, 1L, 8191L);
        assertThat(queue.hasLoss()).isFalse();
        queue.fill();
        assertThat(List.of(queue.get(0), queue.get(8191))).containsExactly(8192L, 16_383L);
        queue.dropBefore(8191);
        assertThat(queue.hasLoss()).isTrue();
        queue.dropBefore(8192);
        assertThat(queue.hasLoss()).isFalse();
        assertThat(queue.size()).isEqualTo(8192);
    }

    /** Whether one byte, which arrives so long after {@link #START}, fits these edges. */
    private boolean match(Format format, int value, long ageNanos, long... edges) {
        EdgeMatcher matcher = matcher(format, edges);
        matcher.add((byte) value, null, START + ageNanos);
        return matcher.match() == EdgeMatch.MATCHED;
    }

    private EdgeMatcher matcher(Format format, long... edges) {
        LongStream.of(edges).forEach(edge -> port.edges.add(START + edge));
        EdgeMatcher matcher =
                new EdgeMatcher(() -> port.edges.isEmpty() ? EdgeSource.EMPTY : port.edges.remove(), LATE);
        matcher.configure(new LineSettings(1000, format), 50 * MS);
        return matcher;
    }
}
