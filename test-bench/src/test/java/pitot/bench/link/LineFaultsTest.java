package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Frames.bytes;
import static pitot.bench.Frames.frame;
import static pitot.bench.Frames.join;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.count;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Gadget;
import pitot.bench.Master;
import pitot.bench.SimulatedUart;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.firmware.modbus.Counters.Counter;
import pitot.firmware.rtu.RxLatency;

/** What goes wrong on real lines, on each kind of port. */
class LineFaultsTest {
    private static final byte[] REQUEST = frame("01 03 00 02 00 02");
    private static final String REPLY = "01 03 04 40 60 00 00";
    private static final Duration T35 = Duration.ofNanos(4_010_417);
    private static final Duration SILENCE = Duration.ofMillis(80);

    enum Kind {
        EXACT(Delivery.EXACT, RxLatency.NONE),
        PTY(Delivery.PTY, RxLatency.NONE),
        PL011(Delivery.fifo(16, 2.9), new RxLatency(36, 5_000_000)),
        SC16IS752(Delivery.fifo(8, 4), new RxLatency(20, 5_000_000)),
        USB(Delivery.usb(Duration.ofMillis(16)), new RxLatency(4, 21_000_000));

        private final Delivery delivery;
        private final RxLatency latency;

        Kind(Delivery delivery, RxLatency latency) {
            this.delivery = delivery;
            this.latency = latency;
        }

        BusSetup on(BusSetup setup) {
            return setup.delivery(delivery).rxLatency(latency);
        }

        VirtualBus sge25() {
            return on(VirtualBus.with("sge25").set("pressure=3.5")).start();
        }
    }

    @ParameterizedTest
    @EnumSource
    void neighboursTrafficIsNoErrorAndHidesNoRequest(Kind kind) {
        VirtualBus bus = kind.sge25();
        List<List<String>> conversations = List.of(
                List.of("02 03 00 00 00 14", "02 03 28" + " 12 34".repeat(20)),
                List.of("02 03 00 00 00 01", "02 83 02"),
                List.of("02 10 00 00 00 02 04 00 01 00 02", "02 10 00 00 00 02"),
                List.of("02 41 01 02 03", "02 41" + " 55".repeat(30)),
                List.of("02 2B 0E 01 00", "02 2B 0E 01 01 00 00 01 00 02 41 42"),
                List.of("63 03 00 00 00 01"));
        for (List<String> conversation : conversations) {
            conversation.forEach(message -> bus.send(frame(message)).pause(T35));
            assertThat(Frames.body(bus.exchange(REQUEST)))
                    .as("after %s", conversation)
                    .isEqualTo(REPLY);
        }
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isZero();
        assertThat(count(bus, "sge25", Counter.BUS_MESSAGES)).isEqualTo(17);
    }

    /** One frame in 256 ends in a zero, and passes the CRC without it. */
    @ParameterizedTest
    @EnumSource
    void frameWhoseCrcEndsInZeroIsNotCutShort(Kind kind) {
        VirtualBus bus = kind.sge25();
        bus.send(endingInZero("02 03 04 40 5F")).pause(SILENCE);
        byte[] write = endingInZero("01 65 00 3F 80");
        assertThat(bus.exchange(write)).isEqualTo(write);
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void noiseThenSilenceIsOneErrorAndHidesNoRequest(Kind kind) {
        byte[] burst = new byte[3000];
        new Random(1).nextBytes(burst);
        for (byte[] noise :
                List.of(bytes("55"), bytes("00"), bytes("01 03 00"), bytes("02 10 00 00 00 7B F6 01"), burst)) {
            VirtualBus bus = kind.sge25();
            assertThat(Frames.body(bus.send(noise).pause(SILENCE).exchange(REQUEST)))
                    .isEqualTo(REPLY);
            assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void badCrcIsCountedAndNotAnswered(Kind kind) {
        VirtualBus bus = kind.sge25();
        assertThat(bus.exchange(bytes("01 03 00 02 00 02 65 CA"))).isEmpty();
        assertThat(bus.ask("01 64 88")).isEqualTo("01 64 88 00 01 00 00");
        assertThat(bus.ask("01 64 89")).isEqualTo("01 64 89 00 00 00 01");
    }

    @ParameterizedTest
    @EnumSource
    void noBroadcastIsAnsweredAndOnlyValidWritesAct(Kind kind) {
        VirtualBus bus = kind.sge25();
        for (String broadcast : List.of(
                "00 65 00 40 00 00 00",
                "00 03 00 02 00 02",
                "00 41 01",
                "00 65 00 BF 80 00 00",
                "00 65 00 40 40",
                "00 69 00")) {
            assertThat(bus.ask(broadcast)).isEmpty();
        }
        assertThat(bus.ask("01 64 00")).isEqualTo("01 64 00 40 00 00 00");
    }

    @ParameterizedTest
    @EnumSource
    void unknownFunctionWithDataIsException01(Kind kind) {
        assertThat(kind.sge25().ask("01 41 01 02 03 04 05")).isEqualTo("01 C1 01");
        assertThat(kind.sge25().ask("01 06 00 01 00 02")).isEqualTo("01 86 01");
    }

    @ParameterizedTest
    @EnumSource
    void wrongQuantityByteCountOrLengthIsException03AndWritesNothing(Kind kind) {
        VirtualBus bus = kind.on(Gadget.onBus("gadget")).start();
        for (String read : List.of("9C 40 00 00", "9C 40 00 7E", "9C 40 00", "9C 40 00 01 55", "")) {
            assertThat(bus.ask("01 03 " + read)).as(read).isEqualTo("01 83 03");
        }
        for (String write : List.of(
                "00 00 00", "00 7C 02 11 11", "00 01 04 11 11 22 22", "00 02 04 11 11", "00 01 02 11 11 22", "00")) {
            assertThat(bus.ask("01 10 9C 40 " + write)).as(write).isEqualTo("01 90 03");
        }
        assertThat(bus.ask("01 03 9C 40 00 02")).isEqualTo("01 03 04 00 00 00 00");
    }

    @ParameterizedTest
    @EnumSource
    void highAddressesAndTheLargestFramesWork(Kind kind) {
        VirtualBus bus = kind.on(Gadget.onBus("gadget")).start();
        String values = IntStream.range(0, 123)
                .mapToObj(n -> " " + Master.wordHex(0x8000 + n))
                .collect(Collectors.joining());
        assertThat(bus.send(frame("01 10 9C 40 00 7B F6" + values))
                        .awaitReply()
                        .orElseThrow()
                        .body())
                .isEqualTo("01 10 9C 40 00 7B");
        assertThat(bus.ask("01 03 9C 40 00 7D")).isEqualTo("01 03 FA" + values + " 00 00 00 00");
        confirm(bus, "01 41" + " A5".repeat(252));
        assertThat(bus.ask("01 41" + " A5".repeat(253))).isEmpty();
        assertThat(count(bus, "gadget", Counter.OVERRUNS)).isEqualTo(1);
    }

    @Test
    void plainTimerBreaksALongFrameThatComesInBursts() {
        VirtualBus bus = Gadget.onBus("gadget").delivery(Delivery.fifo(16, 2.9)).start();
        assertThat(bus.ask("01 41" + " A5".repeat(40))).isEmpty();
    }

    @Test
    void requestSplitAnywhereWithinTheLatencyIsAnsweredOnce() {
        VirtualBus bus = latePty();
        for (int split = 1; split < REQUEST.length; split++) {
            bus.send(Arrays.copyOf(REQUEST, split)).pause(Duration.ofMillis(25));
            bus.send(Arrays.copyOfRange(REQUEST, split, REQUEST.length)).pause(SILENCE);
            assertThat(bus.takeReplies()).extracting(Transmission::body).containsExactly(REPLY);
        }
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isZero();
    }

    @Test
    void framesInOneReadAreEachActedOnAndOnlyTheLastIsAnswered() {
        VirtualBus bus = latePty();
        byte[] glued = join(frame("02 41 07"), frame("00 65 00 40 00 00 00"), frame("01 69 05"), frame("05 64 00"));
        assertThat(Frames.body(bus.exchange(glued))).isEqualTo("05 64 00 40 00 00 00");
        assertThat(bus.exchange(join(frame("05 69 01"), frame("02 03 00 00 00 01"))))
                .isEmpty();
        assertThat(Frames.body(bus.exchange(REQUEST))).isEqualTo(REPLY);
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isZero();
    }

    @Test
    void readLargerThanTheBacklogLosesNoFrame() {
        VirtualBus bus = latePty();
        byte[][] frames = Collections.nCopies(400, frame("02 03 00 00 00 01")).toArray(byte[][]::new);
        assertThat(Frames.body(bus.exchange(join(join(frames), REQUEST)))).isEqualTo(REPLY);
        assertThat(count(bus, "sge25", Counter.BUS_MESSAGES)).isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"02 10 00 00 00 04 08", "02 03 08", "02 41"})
    void requestInsideANeighboursDataIsNotAnswered(String header) {
        VirtualBus bus = latePty();
        byte[] whole = frame(join(bytes(header), REQUEST));
        assertThat(bus.exchange(whole)).isEmpty();
        bus.send(bytes(header)).pause(Duration.ofMillis(16)).send(REQUEST).pause(Duration.ofMillis(16));
        assertThat(bus.exchange(Arrays.copyOfRange(whole, whole.length - 2, whole.length)))
                .isEmpty();
        assertThat(bus.exchange(Arrays.copyOf(whole, whole.length - 2))).isEmpty();
        assertThat(count(bus, "sge25", Counter.OWN_MESSAGES)).isZero();
    }

    @Test
    void requestAfterNoiseAndT35IsAnsweredEvenWithinTheLatency() {
        VirtualBus bus = latePty();
        assertThat(Frames.body(bus.send(bytes("01 03 00")).pause(T35).exchange(REQUEST)))
                .isEqualTo(REPLY);
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isEqualTo(1);
    }

    @Test
    void zeroFromADriverSwitchingIsPassedOver() {
        VirtualBus bus = latePty();
        assertThat(Frames.body(bus.exchange(join(bytes("00"), REQUEST)))).isEqualTo(REPLY);
        assertThat(Frames.body(bus.send(bytes("00")).pause(T35).exchange(REQUEST)))
                .isEqualTo(REPLY);
        assertThat(Frames.body(bus.exchange(join(REQUEST, bytes("00"))))).isEqualTo(REPLY);
        assertThat(bus.exchange(join(bytes("00"), frame("00 69 09")))).isEmpty();
        assertThat(bus.ask("09 64 82")).isNotEmpty();
        assertThat(count(bus, "sge25", Counter.BUS_ERRORS)).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void ownEchoIsIgnoredAndARealRepeatIsAnswered(Kind kind) {
        VirtualBus bus = kind.on(VirtualBus.with("generic-pt")).echo().start();
        for (int repeat = 0; repeat < 3; repeat++) {
            confirm(bus, "01 06 00 0C 00 05");
        }
        assertThat(bus.pause(SILENCE).takeReplies()).isEmpty();
        assertThat(count(bus, "generic-pt", Counter.BUS_MESSAGES)).isEqualTo(3);
        assertThat(count(bus, "generic-pt", Counter.BUS_ERRORS)).isZero();
    }

    @Test
    void exceptionReplyThatComesBackIsNotAnswered() {
        assertThat(Kind.PTY.sge25().ask("01 83 02")).isEmpty();
    }

    @Test
    void replyIsDroppedIfTheMasterStartsAgainFirst() {
        VirtualBus bus = Kind.EXACT.sge25();
        bus.send(frame("01 69 05")).pause(T35);
        assertThat(bus.ask("05 64 82")).isEqualTo("05 64 82 00 00 00 00");
        assertThat(count(bus, "sge25", Counter.NO_RESPONSES)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"true, 0", "true, 3", "false, 0", "false, 3"})
    void driverIsOnFromTheFirstStartBitToTheLastStopBit(boolean emptyEarly, int lagMillis) {
        VirtualBus bus = Kind.EXACT.sge25();
        assertThat(bus.uart().takeSwitches())
                .extracting(SimulatedUart.Switch::on)
                .containsExactly(false);
        bus.uart().startLate(Duration.ofMillis(lagMillis));
        if (emptyEarly) {
            bus.uart().reportEmptyEarly();
        }
        Transmission reply = bus.send(REQUEST).awaitReply().orElseThrow();
        List<SimulatedUart.Switch> switches = bus.uart().takeSwitches();
        assertThat(switches).extracting(SimulatedUart.Switch::on).containsExactly(true, false);
        assertThat(switches.get(0).atNanos()).isLessThanOrEqualTo(reply.startNanos());
        assertThat(switches.get(1).atNanos() - reply.endNanos())
                .as("within t1.5")
                .isBetween(0L, 1_718_750L);
    }

    private static VirtualBus latePty() {
        return VirtualBus.with("sge25")
                .set("pressure=3.5")
                .delivery(Delivery.PTY)
                .rxLatency(RxLatency.of(Duration.ofMillis(25)))
                .start();
    }

    /** Finds two more bytes that make the frame's last byte 0. */
    private static byte[] endingInZero(String start) {
        return IntStream.range(0, 0x10000)
                .mapToObj(rest -> frame(start + " " + Master.wordHex(rest)))
                .filter(candidate -> candidate[candidate.length - 1] == 0)
                .findFirst()
                .orElseThrow();
    }
}
