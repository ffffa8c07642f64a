package pitot.bench.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.Replay;
import pitot.bench.VirtualBus;
import pitot.board.boundary.Change;
import pitot.board.recording.Recorder;
import pitot.firmware.rtu.LinkTimes;
import pitot.hal.LineError;

/** What a recording holds, shown by what its replay does. */
class ReplayTest {
    private static final String READ = "01 03 00 02 00 02";
    private static final String NOISY = "pressure=sine,20..80,period=3s,noise=0.5";

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("run.rec");
    }

    private static String writeDamping(float seconds) {
        return "01 65 00 " + Frames.hex(seconds);
    }

    private void assertSame(int requests) {
        try (Replay replay = VirtualBus.replay(file()).run()) {
            assertThat(replay.differences()).isEmpty();
            assertThat(replay.requests()).isEqualTo(requests);
        }
    }

    @Test
    void dampedNoiseComesBackToTheBitThoughTheMachineWasLate() {
        Set<String> replies = new HashSet<>();
        try (RecordedRun run = new RecordedRun(file(), "sge25").set(NOISY)) {
            run.ask(writeDamping(1));
            IntStream.range(0, 200).forEach(count -> replies.add(run.ask(READ)));
        }
        assertThat(replies).hasSize(200);
        assertSame(201);
        // A substitute that is no different must be polled just as late.
        try (Replay replay = VirtualBus.replay(file()).with("sge25=sge25").run()) {
            assertThat(replay.differences()).isEmpty();
        }
    }

    @Test
    void writeThatFailedFailsAgainOnTheLineAndOverTcp() {
        try (RecordedRun run = new RecordedRun(file(), "sge25")) {
            assertThat(run.askOverTcp(writeDamping(1))).startsWith(writeDamping(1));
            run.pause(100).writeFailure = Optional.of("no space left on device");
            assertThat(run.ask(writeDamping(2))).isEqualTo("01 E5 04");
            assertThat(run.askOverTcp(writeDamping(3))).startsWith("01 E5 04");
            assertThat(run.askOverTcp("09 03 00 00 00 01")).startsWith("09 83 0B");
        }
        assertSame(4);
    }

    @Test
    void faultsActionsAndPowerCyclesComeAgain() {
        List<String> replies = new ArrayList<>();
        try (RecordedRun run = new RecordedRun(file(), "sge25").set(NOISY)) {
            for (String fault : List.of("noise", "late,delay=150ms", "sensor", "gap", "power-cycle", "no-reply")) {
                run.apply(new Change.AddFault(fault + ",probability=0.5,for=1s"));
                IntStream.range(0, 10).forEach(count -> replies.add(run.ask(READ)));
            }
            run.apply(new Change.ClearFaults());
            run.set("pressure=1").pause(500).apply(new Change.Perform("sge25", "zero", Map.of()));
            assertThat(run.pause(500).ask(READ)).isEqualTo("01 03 04 00 00 00 00");
        }
        assertThat(replies).contains("");
        assertSame(61);
    }

    @ParameterizedTest
    @ValueSource(strings = {"offline", "power-off"})
    void outageTakesAReplyThatWaitsForItsWriteAndComesAgain(String kind) {
        try (RecordedRun run = new RecordedRun(file(), "sge25").set(NOISY)) {
            run.apply(new Change.AddFault(kind + ",after=3ms,for=1s"));
            assertThat(run.askOverTcp(writeDamping(1))).isEmpty();
            assertThat(run.ask(READ)).isEmpty();
            assertThat(run.pause(2000).ask(READ)).startsWith("01 03 04");
        }
        assertSame(3);
    }

    @Test
    void everyKindOfChangeReadsBackFromItsWords() {
        List<Change<?>> changes = List.of(
                new Change.Perform("a", "zero", Map.of("reference", "1 bar")),
                new Change.SetRegister("a", 1, 2, "level", "00ff"),
                new Change.AddFault("late,delay=1s"),
                new Change.ClearFault(3),
                new Change.ClearFaults(),
                new Change.HoldTime(),
                new Change.ReleaseTime(),
                new Change.Reset(),
                new Change.ShutDown());
        assertThat(changes.stream().<Class<?>>map(Object::getClass))
                .containsExactlyInAnyOrder(Change.class.getPermittedSubclasses());
        assertThat(changes)
                .allSatisfy(change -> assertThat(Change.parse(change.words())).isEqualTo(change));
    }

    @Test
    void edgesAndLineErrorsVoidTheSameFrames() {
        try (RecordedRun run = new RecordedRun(
                file(), Recorder.USUAL_MAX_BYTES, true, LinkTimes.STANDARD, RecordedRun.plans("sge25"))) {
            byte[] frame = Frames.frame(READ);
            drawEdges(run, frame, 0);
            assertThat(run.exchange(frame)).isEqualTo(9);
            drawEdges(run, frame, 2.5);
            assertThat(run.exchange(frame)).as("a gap that only the edges show").isZero();
            run.bus.receiveError(LineError.PARITY, (byte) 1, run.nowNanos());
            assertThat(run.exchange(Arrays.copyOfRange(frame, 1, frame.length))).isZero();
            run.bus.countErrors(LineError.FRAMING, 1);
            run.exchange(Frames.bytes("01 03 00 00 00 02 65 CB"));
        }
        assertSame(1);
    }

    /** Queues the falling edges of a frame at 9600-8E1 that has just ended, and that pauses after its fourth byte. */
    private static void drawEdges(RecordedRun run, byte[] frame, double gapCharacters) {
        double bitNanos = 1e9 / 9600;
        for (int index = 0; index < frame.length; index++) {
            double startNanos =
                    run.nowNanos() - 11 * bitNanos * (frame.length - index + (index < 4 ? gapCharacters : 0));
            int value = frame[index] & 0xFF;
            int levels = 1 | value << 2 | (Integer.bitCount(value) & 1) << 10;
            for (int bit = 0; bit < 10; bit++) {
                if ((levels >> bit & 3) == 1) {
                    run.edges.add(Math.round(startNanos + bit * bitNanos));
                }
            }
        }
    }

    @Test
    void portThatKeptItsSettingsLeavesTheInstrumentDeafAgain() {
        try (RecordedRun run = new RecordedRun(
                file(), Recorder.USUAL_MAX_BYTES, true, LinkTimes.STANDARD, RecordedRun.plans("generic-pt"))) {
            run.portRefusesSettings = true;
            assertThat(run.ask("01 03 00 04 00 01")).isNotEmpty();
            run.ask("01 06 00 01 00 04");
            assertThat(run.pause(500).ask("01 03 00 04 00 01")).isEmpty();
        }
        assertSame(3);
    }

    @Test
    void linkTimesThatAreOffTheStandardAreKept() {
        LinkTimes slow = new LinkTimes(new LinkTimes.Length(0, 200_000_000), new LinkTimes.Length(250.5, 0));
        try (RecordedRun run =
                new RecordedRun(file(), Recorder.USUAL_MAX_BYTES, false, slow, RecordedRun.plans("sge25"))) {
            byte[] frame = Frames.frame(READ);
            run.pause(300).exchange(Arrays.copyOf(frame, 4));
            run.exchange(Arrays.copyOfRange(frame, 4, 8));
            run.pause(500);
        }
        assertSame(1);
    }

    @Test
    void anotherFirmwareReadsItsSensorsAtItsOwnTimes() throws IOException {
        String header = "table,address,name,type,access,input\n";
        Path first =
                Files.writeString(folder.resolve("first.csv"), header + "input,0,a,uint16,r,a\ninput,1,b,uint16,r,b\n");
        Path swapped = Files.writeString(folder.resolve("swapped.csv"), header + "input,0,a,uint16,r,b\n");
        try (RecordedRun run = new RecordedRun(file(), first.toString())) {
            assertThat(run.set("a=5").set("b=12").pause(1500).ask("01 04 00 00 00 01"))
                    .isEqualTo("01 04 02 00 05");
        }
        Files.delete(first);
        assertSame(1);
        try (Replay replay = VirtualBus.replay(file()).with("first=" + swapped).run()) {
            assertThat(replay.differences()).singleElement().asString().contains("a=5", "a=12");
            assertThat(replay.differencesByRegister()).containsExactly(entry("first:a", 1L));
        }
    }

    @Test
    void firmwareThatRepliesLaterIsPolledWhenItAsks() {
        try (RecordedRun run =
                new RecordedRun(file(), "sge25").set("pressure=3.5").pause(100)) {
            IntStream.range(0, 20).forEach(count -> run.ask(READ));
        }
        try (Replay replay = VirtualBus.replay(file()).with("sge25=apc2000").run()) {
            assertThat(replay.differences()).isEmpty();
        }
    }

    @Test
    void testGoesOnByHandFromWhereItStopped() {
        try (RecordedRun run = new RecordedRun(file(), "sge25").set("pressure=3.5")) {
            run.pause(1000).apply(new Change.AddFault("no-reply,count=1,after=1s"));
            run.pause(3000).set("pressure=7").ask(writeDamping(2));
        }
        try (Replay replay = VirtualBus.replay(file()).runUntil(Duration.ofSeconds(3))) {
            VirtualBus bus = replay.bus();
            assertThat(bus.nowNanos()).isEqualTo(3_000_000_000L);
            assertThat(bus.ask(READ)).as("the fault is still there").isEmpty();
            assertThat(Master.readFloat(bus, 2)).isEqualTo(3.5f);
            assertThat(Master.readFloat(bus.set("pressure=9").pause(Duration.ofSeconds(1)), 2))
                    .isEqualTo(9);
            assertThat(bus.ask(writeDamping(4))).isEqualTo(writeDamping(4));
            assertThat(bus.powerCycle().ask("01 64 00")).endsWith(Frames.hex(4f));
            assertThatIllegalStateException().isThrownBy(replay::run);
        }
    }

    @Test
    void recordingOfTheFirstFormatStillReplays() {
        try (Replay replay = VirtualBus.replay(Path.of("src/test/resources/recordings/format-1/rig.rec"))
                .run()) {
            assertThat(replay.differences()).isEmpty();
            assertThat(replay.requests()).isEqualTo(10);
        }
    }
}
