package pitot.tools.listen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;

/** What {@code pitot bench listen} makes of a line. */
class ListenTest {
    private static final String REQUEST = "01 03 00 02 00 02 65 CB";
    private static final String REPLY = "01 03 04 40 60 00 00 EF ED";

    private final Drawing line = new Drawing();

    @TempDir
    Path folder;

    private Listening listen(String options) throws IOException {
        return Listening.to(
                Files.writeString(folder.resolve("bus.vcd"), line.vcd()), "--line " + Drawing.LINE + " " + options);
    }

    @Test
    void jsonIsOneObjectForEachFrameAndNothingElse() throws IOException {
        line.bytes(REQUEST).silence(2.75).bytes(REPLY);
        assertThat(listen("--json").out()).isEqualTo("""
                {"seconds":0.011000,"bytes":"01 03 00 02 00 02 65 CB","silenceCharacters":null,"errors":[]}
                {"seconds":0.022825,"bytes":"01 03 04 40 60 00 00 EF ED","silenceCharacters":2.75,"errors":["t3.5"]}
                """);
    }

    @ParameterizedTest
    @CsvSource({"1.5, []", "1.55, [t1.5]", "3.4, [t1.5]"})
    void frameWithAGapInsideIsOneFrame(double gap, String errors) throws IOException {
        line.bytes("01 03 00").silence(gap).bytes("02 00 02 65 CB");
        assertThat(listen("--json").frames()).containsExactly(REQUEST + " " + errors);
    }

    @Test
    void silenceOfT35EndsAFrameWhateverItsCrc() throws IOException {
        line.bytes("01 03 00").silence(3.5).bytes("02 00 02 65 CB");
        assertThat(listen("--json").frames()).containsExactly("01 03 00 [crc]", "02 00 02 65 CB [crc]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2.6, 3.45})
    void wholeFrameThatFollowsTooSoonIsAFrameOfItsOwn(double silence) throws IOException {
        String vendors = Frames.hex(Frames.frame("07 41 01 02 03"));
        line.bytes("55 AA 55").silence(silence).bytes(REQUEST).silence(3.5);
        line.bytes(vendors).silence(silence).bytes(REQUEST).silence(silence).bytes(REPLY);
        assertThat(listen("--json").frames())
                .containsExactly(
                        "55 AA 55 [crc]", REQUEST + " [t3.5]", vendors + " []", REQUEST + " [t3.5]", REPLY + " [t3.5]");
    }

    @Test
    void requestInModbusAsciiIsNamedAndTheLineIsNotDoubted() throws IOException {
        String ascii = "3A 30 31 30 33 30 30 30 30 30 30 30 31 46 42 0D 0A";
        line.bytes(ascii);
        assertThat(listen("--json").frames()).containsExactly(ascii + " [ascii]");
        assertThat(listen("").text()).contains("seems to speak Modbus ASCII").doesNotContain("crc", "check --line");
    }

    @Test
    void frameInsideAnotherFramesDataIsNotFound() throws IOException {
        line.bytes("02 10 00 00 00 04 08 " + REQUEST + " 12 34");
        assertThat(listen("--json").frames()).singleElement().asString().endsWith("65 CB 12 34 [crc]");
    }

    @ParameterizedTest
    @CsvSource({"0 00000000 1 1, [parity]", "0 00000000 0 0, [break]"})
    void lineErrorsAreNamed(String zero, String errors) throws IOException {
        line.bytes("01 03").bits(zero).silence(0.2).bytes("02 00 02 65 CB");
        assertThat(listen("--json").frames()).containsExactly(REQUEST + " " + errors);
    }

    @Test
    void lowStopBitIsAFramingErrorAndALongLowIsOneBreak() throws IOException {
        line.bytes("01").bits("0 11000000 0 0").silence(0.2).bytes("00 02 00 02 65 CB");
        line.silence(5).bits("0".repeat(200)).silence(5).pulse(1070).silence(5).pulse(30);
        assertThat(listen("--json").frames())
                .containsExactly(REQUEST + " [framing]", "00 [break,crc]", "00 [framing,crc]");
    }

    @Test
    void trafficThatNeverPausesStillComesOutFrameByFrame() throws IOException {
        line.bytes("55".repeat(300));
        line.silence(2).bytes(String.join(" ", Collections.nCopies(200, REQUEST)));
        assertThat(listen("--json").frames())
                .hasSize(202)
                .containsOnly("55 ".repeat(256) + "[crc]", "55 ".repeat(44) + "[crc]", REQUEST + " [t3.5]");
    }

    @Test
    void framesAreDecodedAndEachAddressIsSummedUp() throws IOException {
        line.bytes(REPLY).silence(10);
        line.bytes(REQUEST).silence(10).bytes(REQUEST).silence(3).bytes(REPLY).silence(10);
        line.frame("01 06 00 07 00 2A").silence(5).frame("01 06 00 07 00 2A").silence(10);
        line.frame("09 01 00 10 00 03").silence(4).frame("09 01 01 06").silence(10);
        line.frame("09 41 00").silence(4).frame("09 C1 01").silence(10);
        line.frame("09 04 00 00 00 01").silence(4).bytes("09 04 02").silence(2).bytes("00 00 00 00");
        line.silence(10).frame("00 10 00 01 00 01 02 12 34").silence(10).bytes("FF");
        assertThat(listen("").text())
                .contains(
                        "10.00 " + REQUEST + " to 1: read holding registers 2 from 0x0002\n",
                        "3.00 " + REPLY + " from 1: 0x4060 0x0000 [t3.5]\n",
                        "to 1: write register at 0x0007: 0x002A\n",
                        "from 1: done\n",
                        "from 9: 0 1 1\n",
                        "to 9: function 0x41\n",
                        "from 9: exception 01, illegal function\n",
                        "from 9: a damaged reply [t1.5, crc]\n",
                        "broadcast: write registers 1 from 0x0001: 0x1234\n",
                        "FF not a frame [crc]\n")
                .endsWith("""
                        address requests replies exceptions unanswered early gaps errors turnaround min, mean, max (ms)
                         0 1 0 0 - 0 0 0 -
                         1 3 3 0 1 1 0 0 3.300, 4.400, 5.500
                         9 3 3 1 0 0 1 1 4.400, 4.400, 4.400
                         noise 0 0 0 0 0 0 1 -
                        """);
    }

    @Test
    void modelNamesTheRegistersAtItsAddressOrAtAll() throws IOException {
        line.bytes(REQUEST).silence(4).bytes(REPLY).silence(4);
        line.frame("07 03 00 02 00 02").silence(4).frame("07 03 04 41 20 00 00").silence(4);
        line.frame("07 03 70 00 00 01").silence(4).frame("07 03 02 12 34");
        assertThat(listen("--model sge25@7").text())
                .contains("from 1: 0x4060 0x0000", "from 7: pressure=10", "from 7: 0x1234");
        assertThat(listen("--model sge25").text()).contains("from 1: pressure=3.5", "from 7: pressure=10");
        assertThat(listen("--model sge25 --model pem500").refusal()).contains("MODEL@ADDRESS");
    }

    @Test
    void captureReadsBackWithTheSameFramesAndSilences() throws IOException {
        line.bytes(REQUEST).silence(2.75).bytes(REPLY).silence(8).bytes("01 03 00");
        Path pcap = folder.resolve("bus.pcap");
        Listening first = listen("--json --capture " + pcap);
        Listening again = Listening.to(pcap, "--json --line " + Drawing.LINE);
        assertThat(again.frames()).isEqualTo(first.frames()).hasSize(3);
        assertThat(again.out()).contains(":2.75,", ":8.00,");
        assertThat(Listening.to(pcap, "").text()).contains("cannot show a gap", "3.025, 3.025, 3.025");

        assertThat(Listening.to(pcap, "--capture " + pcap).refusal()).contains("would replace");
        assertThat(Listening.to(pcap, "--json --count 2").frames()).hasSize(2);
        assertThat(listen("--capture " + folder.resolve("bus.vcd")).refusal()).contains("would replace");
    }

    @Test
    void waveformThatDoesNotDecodeGetsAdvice() throws IOException {
        line.bytes(REQUEST).silence(50);
        assertThat(listen("--invert").text()).contains("leave out --invert");
        assertThat(Listening.to(folder.resolve("bus.vcd"), "--line 19200-8E1").text())
                .contains("about 10000 baud, so check --line");
    }
}
