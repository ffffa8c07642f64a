package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.CHARACTER;
import static pitot.firmware.rtu.TestPort.HEX;
import static pitot.firmware.rtu.TestPort.MS;
import static pitot.firmware.rtu.TestPort.T15;
import static pitot.firmware.rtu.TestPort.T35;
import static pitot.firmware.rtu.TestPort.sealed;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import pitot.hal.EdgeSource;
import pitot.hal.LineError;
import pitot.hal.LineSettings;

/** The receiver alone, at the exact limits of its times. */
class ReceiverTest {
    private static final String READ = "01 03 00 00 00 01 84 0A";
    private static final String HEAD = READ.substring(0, 11);
    private static final String TAIL = READ.substring(12);
    private static final long LATENCY = 200 * MS;

    /** One character on a sender's clock that is 2% slow. */
    private static final long SLOW_CHARACTER = 10_200_000;

    private final TestPort port = new TestPort();
    private boolean inBursts;
    private long now = 5000 * MS;
    private Receiver receiver = start(0, ReplyMode.TYPICAL);

    @Test
    void silenceOverT15VoidsAFrameAndT35EndsIt() {
        send(HEAD, T35).send(TAIL, T15);
        assertThat(receiver.isIdle()).isFalse();
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35);
        receiver.poll(now + T35 - 1);
        assertThat(port.take()).isEmpty();
        assertThat(end()).containsExactly(READ);
        assertThat(receiver.isIdle()).isTrue();

        send(HEAD, T35);
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35 + CHARACTER);
        assertThat(send(TAIL, T15 + 1).end()).containsExactly("BROKEN 8");
    }

    @Test
    void frameNeedsT35OfSilenceBeforeItAlsoAtPowerUp() {
        send(READ, T35).send("01", T35 - 1).send(READ.substring(3), 0);
        assertThat(end()).containsExactly(READ, "TOO_EARLY 8");
        receiver = new Receiver(port, new LinkOptions(RxLatency.NONE, false, ReplyMode.TYPICAL), port, now);
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35);
        assertThat(send("01", 0).send("02", T15 + 1).end()).containsExactly("TOO_EARLY 2");
    }

    @Test
    void eachLengthHasItsError() {
        String longest = sealed("01 64" + " 00".repeat(252));
        for (String frame : List.of(sealed("01 07"), longest)) {
            assertThat(send(frame, T35).end()).containsExactly(frame);
        }
        assertThat(send(sealed("01 06 00"), T35).receiver.deadlineNanos())
                .as("of any length")
                .isEqualTo(now + T35);
        end();
        assertThat(send(sealed("01"), T35).end()).containsExactly("TOO_SHORT 3");
        assertThat(send("01 07 00 00", T35).end()).containsExactly("BAD_CRC 4");
        assertThat(send("02" + longest.substring(2), T35).end()).containsExactly("BAD_CRC 256");
        assertThat(send(longest + " 00", T35).end()).containsExactly("TOO_LONG 256");
        assertThat(send(READ + " " + READ, T35).end()).as("not split").containsExactly("BAD_CRC 16");
        assertThat(send(READ + " 00", T35).end()).as("its CRC is good too").containsExactly(READ + " 00");
    }

    @Test
    void instantModeEndsAWholeRequestAtOnce() {
        port.wire = false;
        receiver = start(0, ReplyMode.INSTANT);
        assertThat(send(READ, T35).receiver.deadlineNanos()).isEqualTo(now);
        assertThat(send(sealed("01 41 00"), 0).receiver.deadlineNanos()).isEqualTo(now);
        assertThat(send(sealed("01 41"), 0).receiver.deadlineNanos())
                .as("too short for its function")
                .isEqualTo(now + T35);
        assertThat(end()).containsExactly(READ, sealed("01 41 00"), sealed("01 41"));
    }

    @Test
    void slowerLineDoesNotMakeTheNextFrameEarly() {
        send(READ, T35).end();
        port.line = new LineSettings(500, LineSettings.Format.N1);
        receiver.lineChanged();
        assertThat(receiver.timing().t35Nanos()).isEqualTo(2 * T35);
        assertThat(send(READ, 0).end()).containsExactly(READ);
    }

    @Test
    void lineErrorVoidsItsFrameOnly() {
        for (LineError error : List.of(LineError.PARITY, LineError.FRAMING, LineError.BREAK)) {
            send(READ.substring(0, 20), T35).receiver.receiveError(error, (byte) 0x0A, now += CHARACTER);
            assertThat(end()).containsExactly(error + " 8");
        }
        receiver.receiveError(LineError.PARITY, (byte) 1, now += 100 * MS);
        send("03", 0).receiver.receiveError(LineError.OVERRUN, (byte) 0, now);
        assertThat(end()).containsExactly("OVERRUN 2");
        receiver.receiveError(LineError.OVERRUN, (byte) 0, now);
        assertThat(send(READ, T35).end()).containsExactly("OVERRUN 0", READ);
        send(HEAD, T35).receiver.forget();
        assertThat(send(READ, T35).end()).containsExactly(READ);
    }

    @Test
    void withLatencyOnlyAnIncompleteFrameWaits() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        assertThat(send(HEAD, T35).receiver.deadlineNanos()).isEqualTo(now + T35 + CHARACTER + LATENCY);
        assertThat(send(TAIL, 150 * MS).receiver.deadlineNanos()).isEqualTo(now + T35);
        assertThat(end()).containsExactly(READ);
        assertThat(send("00 " + READ + " " + READ, T35).receiver.deadlineNanos())
                .isEqualTo(now + T35);
        assertThat(end()).containsExactly(READ + " late", READ);
    }

    @Test
    void withLatencyFramesAreSplitOnlyWhereOneCanBegin() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        String reply = sealed("02 03 02 00 01");
        String broadcast = sealed("00 06 00 01 00 02");
        String odd = sealed("01 06 00");
        String own = sealed("05 64 01");
        assertThat(send(reply + " " + READ + " 00", T35).end()).containsExactly(reply + " late", READ);
        assertThat(send(own + " " + broadcast, T35).end()).containsExactly(own + " late", broadcast);
        assertThat(send("55 " + READ, T35).end()).containsExactly("BAD_CRC 9");
        assertThat(send("55", T35).send(READ, T35 - 1).end()).containsExactly("BAD_CRC 9");
        assertThat(send("55", T35).send(READ, T35).end()).containsExactly("TOO_SHORT 1", READ);
        assertThat(send("55", T35).send("00 " + READ, T35).end()).containsExactly("TOO_SHORT 1", READ);
        assertThat(send(odd, T35).send(READ, T35).end()).containsExactly(odd + " late", READ);
        assertThat(send(READ + " 55", T35).send(READ, T35).end()).containsExactly(READ + " late", "TOO_SHORT 1", READ);
        assertThat(send(odd + " " + READ, T35).end()).containsExactly("BAD_CRC 13");
        assertThat(send(sealed("01 07"), T35).end()).containsExactly(sealed("01 07"));
    }

    @Test
    void withLatencyAZeroAfterAFrameIsTheDriverSwitchingOff() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        assertThat(send(READ, T35).send("00", LATENCY).end()).containsExactly(READ);
        assertThat(send(READ, T35).send("00", LATENCY + 1).end()).containsExactly(READ, "TOO_SHORT 1");
        String own = sealed("05 64 01");
        send(own, T35).receiver.receiveError(LineError.BREAK, (byte) 0, now += CHARACTER);
        assertThat(end()).containsExactly(own);
        send(READ + " " + READ, T35).receiver.receiveError(LineError.OVERRUN, (byte) 0, now);
        assertThat(end()).containsExactly(READ + " late", "OVERRUN 8");
    }

    @Test
    void withLatencyAFrameHasAtLeastFourBytes() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        assertThat(send("02 07 41 12", T35).receiver.deadlineNanos()).isEqualTo(now + T35);
        assertThat(end()).containsExactly("02 07 41 12");
        assertThat(send("FF FF", T35).end()).as("the CRC of nothing").containsExactly("TOO_SHORT 2");
        assertThat(send(sealed("01"), T35).end()).containsExactly("TOO_SHORT 3");
        assertThat(send("55", T35).send("55 55 55", T35).end())
                .as("a pause in noise")
                .containsExactly("BAD_CRC 4");
    }

    @Test
    void withLatencyAFrameOfUnknownLengthKeepsTheZeroThatEndsItsCrc() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        assertThat(send("05 64 01 8A C1 00", T35).end()).containsExactly("05 64 01 8A C1 00");
    }

    @Test
    void withLatencyOnlyACleanZeroCanBeTheAddressOfABroadcast() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        // Behind a zero, the first seven bytes of this mask write are a broadcast with a good CRC.
        String request = "06 16 01 00 02 5C 52 03 0A FA";
        assertThat(send("00 " + request, T35).end()).containsExactly("00 06 16 01 00 02 5C 52 late", "TOO_SHORT 3");
        receiver.receiveError(LineError.BREAK, (byte) 0, now += 100 * MS);
        assertThat(send(request, 0).end()).containsExactly(request);
    }

    @Test
    void withLatencyABreakThatWouldCompleteAFrameBelongsToTheNextIfThereIsOne() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        String oneShort = sealed("02 06 00 01 02");
        send(oneShort, T35).receiver.receiveError(LineError.BREAK, (byte) 0, now += CHARACTER);
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35);
        assertThat(end()).containsExactly("BREAK 8");
        send(oneShort, T35).receiver.receiveError(LineError.BREAK, (byte) 0, now += T35 + CHARACTER);
        deliver(READ, now);
        assertThat(end()).containsExactly(oneShort + " late", READ);
    }

    @Test
    void withLatencyAFrameMayBeginInTheLastByteOfTheBacklog() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        send((READ + " ").repeat(127) + sealed("02 03 02 00 01") + " 01", T35);
        assertThat(send(READ.substring(3), 0).end()).hasSize(129).endsWith(READ);
    }

    @Test
    void withLatencyEndlessTrafficLosesNoFrameAndEndlessNoiseIsOneError() {
        receiver = start(LATENCY, ReplyMode.TYPICAL);
        assertThat(send(String.join(" ", Collections.nCopies(131, READ)), T35).end())
                .hasSize(131)
                .endsWith(READ + " late", READ);
        assertThat(send("55" + " 55".repeat(1100), T35).end()).containsExactly("TOO_LONG 256");
    }

    @Test
    void edgesShowAGapAndAnEarlyFrameThatLatencyHides() {
        startWithEdges();
        long end = port.putOnLine(TAIL, port.putOnLine(HEAD, now) + T15);
        deliver(READ, end + 5 * MS);
        assertThat(receiver.deadlineNanos()).isEqualTo(end - CHARACTER + SLOW_CHARACTER + T35);
        assertThat(end()).containsExactly(READ);
        assertThat(port.arrivalNanos).isEqualTo(end - CHARACTER + SLOW_CHARACTER);

        assertThat(withGap(T15 + 250_000))
                .as("within the clock's and the edges' error")
                .containsExactly(READ);
        assertThat(withGap(T15 + 250_001)).containsExactly("BROKEN 8");
        for (long silence : new long[] {T35 - 1_125_000, T35 - 1_125_001}) {
            deliver(READ + " " + READ, port.putOnLine(READ, port.putOnLine(READ, now + 100 * MS) + silence));
            assertThat(end()).containsExactly(READ + " late", silence == T35 - 1_125_000 ? READ : "TOO_EARLY 8");
        }
    }

    @Test
    void edgesShowWhereAFrameBeginsAndThatMoreIsComing() {
        startWithEdges();
        String odd = sealed("01 06 00");
        long end = port.putOnLine(odd, port.putOnLine("55", now) + T35);
        deliver("55 " + odd, end);
        assertThat(receiver.deadlineNanos()).isEqualTo(end - CHARACTER + SLOW_CHARACTER + T35);
        assertThat(end()).containsExactly("TOO_SHORT 1", odd);

        deliver("00 " + READ, port.putOnLine("00 " + READ, now + 100 * MS));
        assertThat(end()).as("a driver's zero needs no t3.5").containsExactly(READ);

        deliver(READ, port.putOnLine(READ, now + 100 * MS) + 5 * MS);
        port.edges.add(now + MS);
        receiver.poll(receiver.deadlineNanos());
        assertThat(receiver.deadlineNanos()).as("one edge may be noise").isEqualTo(now + T35);
        port.edges.add(now + 3 * MS);
        receiver.poll(receiver.deadlineNanos());
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35 + CHARACTER + LATENCY);
        assertThat(end()).containsExactly(READ);
    }

    @Test
    void withEdgesOnlyAWholeFrameEndsBeforeTheLatency() {
        startWithEdges();
        deliver(HEAD, port.putOnLine(HEAD, now));
        assertThat(receiver.deadlineNanos()).isEqualTo(now + T35 + CHARACTER + LATENCY);
        end();
        deliver("55 00 " + READ, port.putOnLine("00 " + READ, port.putOnLine("55", now) + T35) + 100 * MS);
        assertThat(receiver.deadlineNanos())
                .as("overdue, but more of the burst may follow")
                .isEqualTo(now + 1);
        assertThat(end()).containsExactly("TOO_SHORT 1", READ);

        receiver = start(0, ReplyMode.TYPICAL);
        assertThat(send(READ, T35).end())
                .as("a port with no latency needs no edges")
                .containsExactly(READ);
    }

    @Test
    void gapJustOverT15IsFoundAtAHighSpeed() {
        port.line = new LineSettings(16_000, LineSettings.Format.N1);
        startWithEdges();
        assertThat(withGap(937_500 + 30_000))
                .as("t1.5, and an edge that is a little late")
                .containsExactly(READ);
        assertThat(withGap(978_750)).as("1.7 from a clock 2% fast, less 50 us").containsExactly("BROKEN 8");
        port.line = new LineSettings(EdgeMatcher.MAX_BAUD, LineSettings.Format.N1);
        receiver.lineChanged();
        assertThat(withGap(750_000 + 50_000)).containsExactly(READ);
        assertThat(withGap(900_000)).containsExactly("BROKEN 8");
    }

    @Test
    void frameOfEightBytesMayHaveFourStrayEdges() {
        startWithEdges();
        for (int strays = 4; strays <= 5; strays++) {
            long start = now + 300 * MS;
            long end = port.putOnLine(READ, start);
            LongStream.range(0, strays).forEach(stray -> port.edges.add(start + (23 + stray) * MS));
            deliver(READ, end);
            assertThat(end()).isEqualTo(strays == 4 ? List.of(READ) : List.of("MISMATCH", READ));
        }
    }

    @Test
    void frameIsServedByLatencyWhenItsEdgesCannotBeUsed() {
        startWithEdges();
        deliver(READ, now + 100 * MS);
        assertThat(end()).containsExactly("NO_EDGES", READ);
        deliver(READ, port.putOnLine(HEAD, now + 100 * MS) + 40 * MS);
        assertThat(end()).containsExactly("MISMATCH", READ);
        port.edges.add(EdgeSource.LOST);
        deliver(READ, port.putOnLine("55 " + READ, now + 100 * MS));
        assertThat(end()).containsExactly("LOST", READ);
        assertThat(withGap(0)).as("it recovers").containsExactly(READ);

        for (long nanos = now + 100 * MS; nanos < now + 180 * MS; nanos += MS) {
            port.edges.add(nanos);
        }
        deliver(READ, now + 180 * MS);
        assertThat(end()).as("a pin that fits any bytes").containsExactly("MISMATCH", READ);
        port.line = new LineSettings(57_600, LineSettings.Format.N1);
        receiver.lineChanged();
        deliver(READ, now + 100 * MS);
        assertThat(end()).containsExactly("TOO_FAST", READ);
    }

    @Test
    void edgesOfOurOwnReplyAndOfAnotherProtocolAreNotAFrame() {
        startWithEdges();
        long end = port.putOnLine(READ, now);
        receiver.transmitted(end);
        deliver(READ, port.putOnLine(TAIL, port.putOnLine(HEAD, end + T35) + 20 * MS));
        assertThat(end()).containsExactly("BROKEN 8");

        deliver("FF FF", port.putOnLine("FF FF", now + 100 * MS));
        receiver.forget();
        deliver(READ, port.putOnLine(READ, now + 5 * MS));
        assertThat(end()).containsExactly(READ);
    }

    private Receiver start(long latencyNanos, ReplyMode mode) {
        inBursts = latencyNanos > 0;
        Receiver started = new Receiver(
                port, new LinkOptions(RxLatency.of(Duration.ofNanos(latencyNanos)), false, mode), port, now);
        started.poll(now += T35);
        return started;
    }

    private void startWithEdges() {
        port.hasEdges = true;
        receiver = start(LATENCY, ReplyMode.TYPICAL);
    }

    private List<String> withGap(long gapNanos) {
        deliver(READ, port.putOnLine(TAIL, port.putOnLine(HEAD, now + 300 * MS) + gapNanos));
        return end();
    }

    /** After so much silence, some bytes pass over the wire. A port with latency delivers them together. */
    private ReceiverTest send(String hex, long silenceNanos) {
        now += silenceNanos;
        for (String part : inBursts || !port.wire ? List.of(hex) : List.of(hex.split(" ", -1))) {
            deliver(part, now + (port.wire ? HEX.parseHex(part).length * CHARACTER : 0));
        }
        return this;
    }

    private void deliver(String hex, long atNanos) {
        now = atNanos;
        byte[] bytes = HEX.parseHex("EE " + hex + " EE");
        receiver.receive(bytes, 1, bytes.length - 1, now);
    }

    /** Lets the reception end, and returns what the listener has been told. */
    private List<String> end() {
        now = receiver.deadlineNanos();
        receiver.poll(now);
        assertThat(receiver.deadlineNanos()).isEqualTo(Timing.NEVER);
        return port.take();
    }
}
