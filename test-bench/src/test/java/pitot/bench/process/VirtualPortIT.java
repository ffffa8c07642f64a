package pitot.bench.process;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Frames.bytes;
import static pitot.bench.Frames.frame;
import static pitot.bench.Frames.join;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults of a line that a pty can show, against the running program. */
class VirtualPortIT {
    private static final String RUN = "sge25 --virtual ttyPITOT --set pressure=3.5 ";
    private static final String REQUEST = "01 03 00 02 00 02";
    private static final String REPLY = "01 03 04 40 60 00 00";

    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    void otherTrafficAndNoiseGetNoReplyAndHideNoRequest() throws Exception {
        Program pitot = bench.run(RUN + "--trace");
        byte[] burst = new byte[300];
        new Random(1).nextBytes(burst);
        List<byte[]> unanswered = List.of(
                frame("02 03 00 00 00 01"),
                frame("02 03 02 00 07"),
                frame("02 83 02"),
                frame("02 41 01"),
                frame("00 65 00 40 00 00 00"),
                frame("00 03 00 02 00 02"),
                bytes("55"),
                bytes("01 03 00"),
                bytes("02 00 02 65 CB"),
                bytes("01 03 00 02 00 02 65 CA"),
                burst);
        try (Client client = bench.client("ttyPITOT")) {
            for (byte[] bytes : unanswered) {
                long silences = silences(pitot);
                client.send(bytes);
                Program.await(() -> silences(pitot) > silences, pitot::toString);
            }
            assertThat(client.listen()).isEmpty();
            assertThat(client.ask(REQUEST)).isEqualTo(REPLY);
            assertThat(client.ask("01 64 00")).isEqualTo("01 64 00 40 00 00 00");
            assertThat(client.ask("01 64 88")).isEqualTo("01 64 88 00 05 00 01");
            assertThat(client.ask("01 41" + " 00".repeat(252))).isEqualTo("01 C1 01");
            assertThat(client.ask("01 03 9C 41 00 00")).isEqualTo("01 83 03");
        }
    }

    @Test
    void withRxLatencySplitAndGluedFramesAreAnsweredOnce() throws Exception {
        bench.run(RUN + "--rx-latency 5s");
        try (Client client = bench.client("ttyPITOT")) {
            assertThat(client.send(bytes("01 03 00")).listen()).isEmpty();
            assertThat(client.send(bytes("02 00 02 65 CB")).reply()).isEqualTo(REPLY);
            assertThat(client.send(join(bytes("00"), frame(REQUEST))).reply()).isEqualTo(REPLY);
            assertThat(client.send(join(frame("01 69 05"), frame("02 03 00 00 00 01")))
                            .listen())
                    .isEmpty();
            assertThat(client.send(join(frame("00 69 01"), frame(REQUEST))).reply())
                    .isEqualTo(REPLY);
            assertThat(client.listen()).isEmpty();
        }
    }

    @Test
    void echoIsIgnoredAndARepeatIsAnswered() throws Exception {
        bench.run(RUN + "--echo --rx-latency 5s");
        try (Client client = bench.client("ttyPITOT")) {
            for (int repeat = 0; repeat < 2; repeat++) {
                assertThat(client.ask("01 68 FE")).isEqualTo("01 68 FE");
                assertThat(client.send(frame("01 68 FE")).listen()).isEmpty();
            }
        }
    }

    /** A slow machine can only make a reply later, so this cannot fail by chance. */
    @ParameterizedTest
    @CsvSource({"115200-8E1, earliest, 1750000", "9600-8E1, typical, 6010416"})
    void noReplyComesEarly(String line, String mode, long leastNanos) throws IOException {
        bench.run(RUN + "--line " + line + " --reply " + mode);
        try (Client client = bench.client("ttyPITOT")) {
            byte[] request = frame(REQUEST);
            for (int poll = 0; poll < 200; poll++) {
                long start = System.nanoTime();
                client.send(request);
                while (!client.hasBytesWaiting() && System.nanoTime() - start < leastNanos) {
                    Thread.onSpinWait();
                }
                assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(leastNanos);
                assertThat(client.reply()).isEqualTo(REPLY);
            }
        }
    }

    @Test
    void idleLineIsNotBusyWaitedOnWithOrWithoutAClient() throws Exception {
        Program pitot = bench.run(RUN);
        try (Client client = bench.client("ttyPITOT")) {
            client.ask(REQUEST);
            assertThat(pitot.load()).isLessThan(0.25);
        }
        assertThat(pitot.load()).isLessThan(0.25);
    }

    @Test
    void clientThatNeverReadsStallsNothingAndLeavesNothingBehind() throws Exception {
        bench.run(RUN + "--reply instant --rx-latency 1ms");
        try (Client deaf = bench.client("ttyPITOT")) {
            for (int request = 0; request < 2500; request++) {
                deaf.send(frame("01 03 00 00 00 24"));
                LockSupport.parkNanos(200_000);
            }
            deaf.send(frame("01 65 00 40 00 00 00"));
            Program.await(() -> Files.exists(bench.image("sge25")), () -> "the last request to be served");
        }
        try (Client next = bench.client("ttyPITOT")) {
            Thread.sleep(250);
            assertThat(next.listen()).isEmpty();
            assertThat(next.ask(REQUEST)).isEqualTo(REPLY);
        }
    }

    @Test
    void replyToAClientThatLeftDoesNotReachTheNext() throws Exception {
        Program pitot = bench.run(RUN + "--line 1200-8E1 --trace");
        bench.client("ttyPITOT").send(frame("01 69 05")).close();
        try (Client next = bench.client("ttyPITOT")) {
            pitot.awaitText("->");
            assertThat(next.listen()).isEmpty();
            assertThat(next.ask("05 64 82")).isEqualTo("05 64 82 00 00 00 00");
        }
    }

    @Test
    void clientCanReopenWithEvenParity() throws IOException {
        List<String> script = Tool.PYSERIAL.command("-c", """
                import serial, time
                for attempt in range(20):
                    with serial.Serial("ttyPITOT", 9600, parity="E", timeout=5) as port:
                        port.write(bytes.fromhex("01030002000265CB"))
                        print(port.read(9).hex())
                for attempt in range(3):
                    serial.Serial("ttyPITOT", 9600, parity="E").close()
                    time.sleep(0.3)
                """);
        bench.run(RUN);
        assertThat(bench.start(script).result().lines()).hasSize(20).containsOnly("01030440600000efed");
    }

    /** pyserial sets all of the line again, parity included, when its time-out changes. */
    @Test
    void clientCanSetEvenParityAgainAfterEachReply() throws IOException {
        List<String> script = Tool.PYSERIAL.command("-c", """
                import serial
                with serial.Serial("ttyPITOT", 9600, parity="E", timeout=5) as port:
                    for attempt in range(40):
                        port.write(bytes.fromhex("01030002000265CB"))
                        print(port.read(9).hex())
                        if attempt % 4:
                            port.timeout += 1
                            port.reset_input_buffer()
                """);
        bench.run(RUN);
        assertThat(bench.start(script).result().lines()).hasSize(40).containsOnly("01030440600000efed");
    }

    private static long silences(Program pitot) {
        return pitot.out().lines().filter(line -> line.contains("no reply")).count();
    }
}
