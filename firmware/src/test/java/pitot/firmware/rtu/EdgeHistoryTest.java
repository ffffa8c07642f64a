package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.CHARACTER;
import static pitot.firmware.rtu.TestPort.HEX;
import static pitot.firmware.rtu.TestPort.MS;
import static pitot.firmware.rtu.TestPort.T35;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pitot.hal.EdgeSource;

/** What was on the line before a request must not change how its edges are judged. A bit takes 1 ms. */
class EdgeHistoryTest {
    private static final String READ = "01 03 00 00 00 01 84 0A";
    private static final long START = 60_000 * MS;

    /** So long that no edge is too old to be matched. */
    private static final RxLatency LATENCY = new RxLatency(0, 20_000 * MS);

    private final TestPort port = new TestPort();
    private Receiver receiver;

    @BeforeEach
    void powerUp() {
        port.hasEdges = true;
        receiver = new Receiver(port, new LinkOptions(LATENCY, false, ReplyMode.TYPICAL), port, 0);
    }

    @Test
    void lastByteOfOurReplyIsNotTakenForTheSameByteInTheRequest() {
        long end = port.putOnLine("01", START);
        receiver.transmitted(end);
        assertThat(hear(READ, port.putOnLine(READ, end + T35))).containsExactly(READ);
    }

    @Test
    void requestHalfACharacterBehindOurReplyKeepsItsEdges() {
        receiver.transmitted(START);
        assertThat(hear(READ, putBrokenRead(START + CHARACTER / 2))).containsExactly("BROKEN 8");
    }

    @Test
    void edgesOfBytesThatDidNotMatchAreNotUsedAgain() {
        long end = port.putOnLine(READ, START);
        assertThat(hear("02 07 41 12", end)).containsExactly("MISMATCH", "02 07 41 12");
        assertThat(hear(READ, putBrokenRead(end + 2 * T35))).containsExactly("BROKEN 8");
    }

    @Test
    void frameOnANoisyPinCannotMakeTheNextOneEarly() {
        LongStream.rangeClosed(23, 27).forEach(bit -> port.edges.add(START + bit * MS));
        long end = port.putOnLine(READ, port.putOnLine(READ, START) + CHARACTER);
        assertThat(hear(READ + " " + READ, end)).containsExactly("MISMATCH", READ + " late", "MISMATCH", READ);
    }

    @Test
    void edgesThatDoNotMatchDoNotDelayAWholeRequest() {
        long end = port.putOnLine("FF" + " FF".repeat(7), START);
        deliver(READ, end);
        assertThat(receiver.deadlineNanos()).isEqualTo(end + T35);
    }

    @Test
    void requestAfterNoiseNeedsT35LessTheErrorOfClocksAndEdges() {
        // 2.5% of t3.5, 2% of a character, and 50 us.
        long least = T35 - 875_000 - 200_000 - 50_000;
        assertThat(hear("55 " + READ, port.putOnLine(READ, port.putOnLine("55", START) + least)))
                .containsExactly("TOO_SHORT 1", READ);
        assertThat(hear("55 " + READ, port.putOnLine(READ, port.putOnLine("55", 2 * START) + least - 1)))
                .containsExactly("BAD_CRC 9");
    }

    @Test
    void afterLostEdgesAWholeFrameAtTheEndIsFoundBehindNoise() {
        assertThat(hearWithLoss("55 02 07 41 12")).containsExactly("TOO_SHORT 1", "LOST", "02 07 41 12");
        assertThat(hearWithLoss("55 " + READ + " 00")).containsExactly("TOO_SHORT 1", "LOST", READ);
        assertThat(hearWithLoss("55 " + READ + " 55")).containsExactly("BAD_CRC 10");
        assertThat(hearWithLoss("55 55 55 00")).containsExactly("BAD_CRC 4");
        // The noise and the first seven bytes of this mask write happen to pass as a broadcast.
        String request = "06 16 01 00 02 5C 52 03 0A FA";
        assertThat(hearWithLoss("00 " + request)).containsExactly("TOO_SHORT 1", "LOST", request);
    }

    @Test
    void requestInsideANeighboursGoodFrameIsNotFoundAfterLostEdges() {
        // These four bytes leave the CRC at its initial value, so the whole has a good CRC too.
        String frame = "02 03 17 C4 " + READ;
        assertThat(hearWithLoss(frame)).containsExactly("LOST", frame);
    }

    @Test
    void withNoEdgesAtAllNothingIsLookedForBehindNoise() {
        assertThat(hear("55 " + READ, START)).containsExactly("BAD_CRC 9");
    }

    @Test
    void everyFrameOfAFullBacklogIsJudged() {
        long end = START;
        for (int frame = 0; frame < 127; frame++) {
            end = port.putOnLine(READ, end) + T35;
        }
        assertThat(hear(READ + (" " + READ).repeat(127), putBrokenRead(end)))
                .hasSize(128)
                .containsOnly(READ + " late", "BROKEN 8")
                .endsWith(READ + " late", "BROKEN 8");
    }

    @Test
    void deliveryOfNoBytesDoesNoHarm() {
        long end = port.putOnLine(READ, START);
        deliver("", START + MS);
        assertThat(hear(READ, end)).containsExactly(READ);
    }

    @Test
    void lastEdgeOfAByteIsNotAlsoTheNextStartBit() {
        // 0x7F falls again in its last data bit. With times that may be 2 ms late, a start bit could lie there.
        port.putOnLine("7F", START);
        EdgeMatcher matcher = new EdgeMatcher(port.edges(), 2 * MS);
        matcher.configure(port.line, 50 * MS);
        matcher.add((byte) 0x7F, null, START + 2 * CHARACTER);
        matcher.add((byte) 0xFF, null, START + 2 * CHARACTER);
        assertThat(matcher.match()).isEqualTo(EdgeMatch.MISMATCH);
    }

    /** Puts the request on the line with two characters of silence in its middle, and returns when it has ended. */
    private long putBrokenRead(long startNanos) {
        return port.putOnLine("00 01 84 0A", port.putOnLine("01 03 00 00", startNanos) + 2 * CHARACTER);
    }

    private void deliver(String hex, long nowNanos) {
        byte[] bytes = HEX.parseHex(hex);
        receiver.receive(bytes, 0, bytes.length, nowNanos);
    }

    private List<String> hearWithLoss(String hex) {
        powerUp();
        port.edges.add(EdgeSource.LOST);
        return hear(hex, START);
    }

    private List<String> hear(String hex, long nowNanos) {
        deliver(hex, nowNanos);
        receiver.poll(receiver.deadlineNanos());
        return port.take();
    }
}
