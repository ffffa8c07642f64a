package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.Hart.FIRST;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;

class HartLinkTest {
    private static final byte[] IDENTIFY = Frames.bytes("FF FF FF FF FF 02 80 00 00 82");
    private static final Duration SETTLE = Duration.ofMillis(300);

    private final VirtualBus bus = hart().start();

    private static BusSetup hart() {
        return VirtualBus.with("sge25").option("mode=hart").set("pressure=3.5");
    }

    @Test
    void portRunsAt1200OddAndTheReplyKeepsTheModelsDelay() {
        long endNanos = bus.send(IDENTIFY).nowNanos();
        Transmission reply = bus.awaitReply().orElseThrow();
        assertThat(reply.line()).hasToString("1200-8O1");
        assertThat(reply.hex())
                .isEqualTo(Frames.hex(Hart.frame("06 80 00 0E 00 20 FE BC 7D 05 05 01 12 42 01 00 00 01")));
        assertThat((reply.startNanos() - endNanos) / 1e6).isCloseTo(3.5 * 11 / 1.2 + 2, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "80, 06 80",
        "00, 06 00",
        "C0, 06 80",
        "BC 7D 00 00 01, 86 BC 7D 00 00 01",
        "3C 7D 00 00 01, 86 3C 7D 00 00 01"
    })
    void eitherMasterIsAnsweredInTheFrameThatItUsed(String address, String head) {
        assertThat(Frames.hex(bus.exchange(Hart.request(address, 1, ""))))
                .isEqualTo(Frames.hex(Hart.frame(head + " 01 07 00 20 0C 40 60 00 00")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"81", "BC 7D 00 00 02", "BC 7B 00 00 01", "BD 7D 00 00 01", "80 00 00 00 00"})
    void otherAddressesGetSilence(String address) {
        assertThat(bus.exchange(Hart.request(address, 0, ""))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "FF FF, '', true",
        "00 FF FF, 00, true",
        "FF, '', false",
        "01 10 FF FF FF, '', false",
        "FF FF, 00 00, false"
    })
    void twoPreamblesSufficeAndOneStrayByteAtEachEndIsBorne(String before, String behind, boolean answered) {
        assertThat(bus.exchange(Frames.bytes(before + "02 80 00 00 82" + behind)).length > 0)
                .isEqualTo(answered);
        assertThat(bus.exchange(IDENTIFY)).isNotEmpty();
    }

    @Test
    void broadcastFindsOneOf32TransmittersByItsTag() {
        VirtualBus many = VirtualBus.with("apc2000@1-32")
                .option("mode=hart", "apc2000-17:tag=mytag")
                .start();
        byte[] reply = many.exchange(Hart.request("80 00 00 00 00", 11, "35 95 01 1E 08 20"));
        assertThat(Hart.parse(reply).data()).endsWith("00 00 11");
        assertThat(many.exchange(Hart.request("80 00 00 00 00", 11, Hart.packed("OTHER", 8))))
                .isEmpty();
        assertThat(many.exchange(Hart.request("80 00 00 00 00", 11, "35 95 01")))
                .isEmpty();
        assertThat(many.exchange(Hart.request(FIRST, 11, "35 95 01 1E 08 20"))).isEmpty();
        assertThat(many.exchange(IDENTIFY)).as("all 32 have polling address 0").isEmpty();
    }

    @Test
    void badChecksumIsReportedAndChangesNothing() {
        byte[] request = Hart.request(FIRST, 44, "07");
        request[request.length - 1] ^= 1;
        assertThat(Hart.parse(bus.exchange(request))).isEqualTo(new Hart.Response(0x88, 0, ""));
        assertThat(Hart.ask(bus, 1)).isEqualTo(new Hart.Response(0, 0x20, "0C 40 60 00 00"));
    }

    @Test
    void noDamagedOrShortenedWriteChangesAnything() {
        byte[] request = Hart.request(FIRST, 35, "0C " + Hart.floats(60, 20));
        for (int at = 5; at < request.length; at++) {
            assertThat(bus.exchange(Arrays.copyOf(request, at))).isEmpty();
            for (int bit = 0; bit < 8; bit++) {
                byte[] damaged = request.clone();
                damaged[at] ^= (byte) (1 << bit);
                byte[] reply = bus.exchange(damaged);
                assertThat(reply.length == 0 || Hart.parse(reply).code() == 0x88)
                        .isTrue();
            }
        }
        assertThat(bus.eeprom("sge25").bytesWritten()).isZero();
    }

    @Test
    void randomCommandsGetWellFormedRepliesAndTheSameOnesEachTime() {
        assertThat(fuzz()).isEqualTo(fuzz());
    }

    private static List<Hart.Response> fuzz() {
        VirtualBus fuzzed = VirtualBus.with("apc2000")
                .option("mode=hart")
                .delivery(Delivery.PTY)
                .start();
        Random random = new Random(5);
        List<Hart.Response> responses = new ArrayList<>();
        for (int round = 0; round < 1500; round++) {
            byte[] data = new byte[random.nextInt(round % 50 == 0 ? 256 : 30)];
            random.nextBytes(data);
            int command = random.nextInt(64);
            if (command != 11 && command != 42) {
                Hart.Response response = Hart.ask(fuzzed, command, Frames.hex(data));
                assertThat(response.code() == 0
                                || response.code() == 14
                                || response.data().isEmpty())
                        .isTrue();
                responses.add(response);
            }
        }
        return responses;
    }

    @Test
    void silenceInsideAFrameVoidsItUnlessThePortIsKnownToBeLate() {
        VirtualBus late = hart().rxLatency(RxLatency.of(Duration.ofMillis(25))).start();
        for (VirtualBus each : List.of(bus, late)) {
            each.send(Arrays.copyOf(IDENTIFY, 7)).pause(Duration.ofMillis(15));
        }
        assertThat(bus.exchange(Arrays.copyOfRange(IDENTIFY, 7, 10))).isEmpty();
        assertThat(late.exchange(Arrays.copyOfRange(IDENTIFY, 7, 10))).isNotEmpty();
    }

    @Test
    void worksBehindAFifoAUsbAdapterAndAnEcho() {
        List<BusSetup> ports = List.of(
                hart().delivery(Delivery.fifo(8, 4)).rxLatency(new RxLatency(12, 0)),
                hart().delivery(Delivery.usb(Duration.ofMillis(16)))
                        .rxLatency(RxLatency.of(Duration.ofMillis(25)))
                        .echo(),
                hart().echo(),
                hart().delivery(Delivery.PTY).reply(ReplyMode.INSTANT));
        for (BusSetup port : ports) {
            VirtualBus started = port.start();
            Hart.write(started, 17, Hart.packed("A LONG FRAME", 32));
            assertThat(Hart.ask(started, 1).floatAt(1)).isEqualTo(3.5f);
            assertThat(started.pause(SETTLE).takeReplies()).isEmpty();
        }
    }

    @Test
    void repliesAndBurstsOfOtherDevicesAreNeverAnswered() {
        assertThat(bus.exchange(Hart.frame("06 80 00 02 00 00"))).isEmpty();
        assertThat(bus.exchange(Hart.frame("01 C0 01 0C 00 00" + Frames.hex(IDENTIFY))))
                .isEmpty();
    }

    @Test
    void eachProtocolIsDeafToTheOtherOnOneBus() {
        VirtualBus mixed = VirtualBus.with("sge25", "apc2000@2")
                .option("sge25:mode=hart")
                .delivery(Delivery.PTY)
                .start();
        assertThat(mixed.ask("01 03 00 1F 00 01")).isEmpty();
        assertThat(mixed.ask("00 68 FD")).isEmpty();
        assertThat(mixed.ask("09 10 00 00 00 05 0A " + Frames.hex(IDENTIFY))).isEmpty();
        assertThat(mixed.ask("02 64 82")).isEqualTo("02 64 82 00 00 00 01");
        assertThat(Hart.ask(mixed, 15).data())
                .as("only the sge25 answers, and it is not protected")
                .endsWith("00 FA");
        assertThat(mixed.ask("02 03 00 1F 00 01")).isEqualTo("02 03 02 00 02");
        assertThat(VirtualBus.with("sge25").line("1200-8O1").start().exchange(IDENTIFY))
                .isEmpty();
    }

    @Test
    void replyWaitsUntilTheSettingIsDurable() {
        bus.eeprom("sge25").setWriteTime(Duration.ofMillis(120));
        long endNanos = bus.send(Hart.request(FIRST, 44, "07")).nowNanos();
        assertThat(bus.awaitReply().orElseThrow().startNanos() - endNanos).isGreaterThan(120_000_000);
        assertThat(Hart.ask(bus.powerCycle(), 1).data()).startsWith("07");
    }

    @Test
    void failedWriteIsADeviceErrorAndLeavesTheOldSetting() {
        bus.eeprom("sge25").failWrites("the disk is full");
        assertThat(Hart.ask(bus, 44, "07")).isEqualTo(new Hart.Response(6, 0x20, ""));
        assertThat(Hart.ask(bus, 1).data()).startsWith("0C");
    }

    @Test
    void traceExplainsFramesAndSilences() {
        List<String> lines = new ArrayList<>();
        VirtualBus traced = hart().observer(new Trace(lines::add)).start();
        traced.exchange(Hart.request("80", 1, ""));
        Hart.ask(traced, 44, "63");
        traced.exchange(Hart.request("85", 0, ""));
        traced.exchange(Arrays.copyOf(IDENTIFY, 8));
        traced.ask("01 64 00");
        assertThat(lines)
                .map(line -> line.replaceFirst("^ +[\\d.]* ", ""))
                .containsExactly(
                        "<- 02 80 01 00 83  HART address 0: command 1, read pressure",
                        "-> FF FF FF FF FF 06 80 01 07 00 20 0C 40 60 00 00 8C  sge25 after 34.08 ms: 3.5; cold-start",
                        "<- 82 BC 7D 00 00 01 2C 01 63 0C  HART address 0x3C7D000001: command 44, write unit",
                        "-> FF FF FF FF FF 86 BC 7D 00 00 01 2C 02 02 00 6A  sge25 after 34.08 ms:"
                                + " response code 2 (there is no such unit of pressure)",
                        "<- 02 85 00 00 87  HART address 5: command 0",
                        "no reply: no instrument here has this address",
                        "<- 02 80 00",
                        "no reply: the rest of the HART frame never came",
                        "<- " + Frames.hex(Frames.frame("01 64 00")) + "  address 1: function 0x64",
                        "no reply: the instrument speaks HART now");
    }
}
