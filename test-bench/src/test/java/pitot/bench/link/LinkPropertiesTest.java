package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Reply;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;

/** What holds for any bytes at any times. */
class LinkPropertiesTest {
    private static final long T35_NANOS = 4_010_417;

    record Burst(String hex, long pauseNanos) {}

    record Rig(Delivery delivery, int latencyMillis, ReplyMode mode, boolean echo) {
        BusSetup setup() {
            BusSetup setup = VirtualBus.with("sge25@1", "generic-pt@2")
                    .line("9600-8E1")
                    .delivery(delivery)
                    .reply(mode)
                    .rxLatency(RxLatency.of(Duration.ofMillis(latencyMillis)));
            return echo ? setup.echo() : setup;
        }
    }

    @Provide
    Arbitrary<Rig> rigs() {
        Arbitrary<ReplyMode> modes = Arbitraries.of(ReplyMode.TYPICAL, ReplyMode.EARLIEST);
        Arbitrary<Boolean> echoes = Arbitraries.of(false, true);
        Arbitrary<Delivery> late =
                Arbitraries.of(Delivery.PTY, Delivery.fifo(16, 2.9), Delivery.usb(Duration.ofMillis(16)));
        return Arbitraries.oneOf(
                Combinators.combine(Arbitraries.of(Delivery.EXACT, Delivery.PTY), Arbitraries.just(0), modes, echoes)
                        .as(Rig::new),
                Combinators.combine(late, Arbitraries.just(25), modes, echoes).as(Rig::new));
    }

    @Provide
    Arbitrary<List<Burst>> anyTraffic() {
        return traffic(Arbitraries.oneOf(noise(), requests(), corrupted()));
    }

    @Provide
    Arbitrary<List<Burst>> badTraffic() {
        return traffic(Arbitraries.oneOf(noise(), corrupted()));
    }

    @Property(seed = "1", tries = 400)
    void everyReplyIsAGoodFrameAtLeastT35AfterAGoodRequest(
            @ForAll("rigs") Rig rig, @ForAll("anyTraffic") List<Burst> traffic) {
        List<Long> turnarounds = new ArrayList<>();
        VirtualBus bus = rig.setup()
                .observer(new Trace(line -> {}))
                .observer(new BusObserver() {
                    private long arrivalNanos;

                    @Override
                    public void received(Frame frame, long atNanos) {
                        assertThat(Frames.hasGoodCrc(Frames.bytes(frame.toString())))
                                .isTrue();
                        arrivalNanos = atNanos;
                    }

                    @Override
                    public void replied(Station station, Frame frame, Reply reply, long startNanos) {
                        turnarounds.add(startNanos - arrivalNanos);
                    }
                })
                .start();
        List<Transmission> replies = play(bus, traffic);
        assertThat(replies).hasSameSizeAs(turnarounds).allMatch(reply -> Frames.hasGoodCrc(Frames.bytes(reply.hex())));
        for (int index = 0; index < replies.size(); index++) {
            assertThat(turnarounds.get(index))
                    .isGreaterThanOrEqualTo(replies.get(index).line().baud() == 9600 ? T35_NANOS : 1_750_000);
        }
    }

    @Property(seed = "2", tries = 600)
    void badCrcDrawsNoReplyAndAfterSilenceTheNextRequestIsAnswered(
            @ForAll("rigs") Rig rig, @ForAll("badTraffic") List<Burst> traffic) {
        byte[] stream = Frames.join(
                traffic.stream().map(burst -> Frames.bytes(burst.hex())).toArray(byte[][]::new));
        Assume.that(!holdsRequestByChance(stream));
        VirtualBus bus = rig.setup().start();
        assertThat(play(bus, traffic)).isEmpty();
        assertThat(bus.ask("01 03 00 1F 00 01")).isEqualTo("01 03 02 00 01");
        assertThat(bus.ask("02 03 00 00 00 01")).isEqualTo("02 03 02 00 02");
    }

    @Property(seed = "3", tries = 100)
    void sameBytesAtTheSameTimesGiveTheSameBytesAtTheSameTimes(
            @ForAll("rigs") Rig rig, @ForAll("anyTraffic") List<Burst> traffic) {
        assertThat(play(rig.setup().start(), traffic))
                .isEqualTo(play(rig.setup().start(), traffic));
    }

    @Property(seed = "4", tries = 600)
    void refusedRequestStoresNothing(@ForAll("requests") byte[] request) {
        VirtualBus bus =
                VirtualBus.with("sge25@1", "generic-pt@2").line("9600-8E1").start();
        byte[] reply = bus.exchange(request);
        if (request[0] != 0) {
            assertThat(reply[0]).isEqualTo(request[0]);
            assertThat(reply[1] & 0x7F).isEqualTo(request[1]);
        }
        if (reply.length > 0 && reply[1] < 0) {
            assertThat(bus.eeprom("sge25").bytesWritten()
                            + bus.eeprom("generic-pt").bytesWritten())
                    .isZero();
        }
    }

    /** Frames with a good CRC, whose data are small often enough to get past the first checks. */
    @Provide
    Arbitrary<byte[]> requests() {
        Arbitrary<Byte> data =
                Arbitraries.oneOf(Arbitraries.bytes(), Arbitraries.bytes().between((byte) 0, (byte) 2));
        return Combinators.combine(
                        Arbitraries.of("00", "01", "02"),
                        Arbitraries.of("03", "04", "06", "10", "2B", "41", "64", "65", "66", "67", "68", "69"),
                        data.array(byte[].class).ofMaxSize(7))
                .as((address, function, rest) -> Frames.frame(address + function + Frames.hex(rest)));
    }

    private Arbitrary<byte[]> corrupted() {
        return Combinators.combine(requests(), Arbitraries.integers().between(0, 87))
                .as((request, bit) -> {
                    byte[] wrong = request.clone();
                    wrong[bit / 8 % wrong.length] ^= (byte) (1 << bit % 8);
                    return wrong;
                });
    }

    private static Arbitrary<byte[]> noise() {
        return Arbitraries.bytes().array(byte[].class).ofMinSize(1).ofMaxSize(300);
    }

    private static Arbitrary<List<Burst>> traffic(Arbitrary<byte[]> bytes) {
        Arbitrary<Long> pauses = Arbitraries.oneOf(
                Arbitraries.longs().between(0, 8_000_000), Arbitraries.longs().between(0, 60_000_000));
        return Combinators.combine(bytes.map(Frames::hex), pauses)
                .as(Burst::new)
                .list()
                .ofMaxSize(12);
    }

    /** Whether some stretch of the bytes, starting with an address of ours, passes the CRC. */
    private static boolean holdsRequestByChance(byte[] stream) {
        return IntStream.range(0, stream.length)
                .filter(start -> stream[start] >= 0 && stream[start] <= 2)
                .anyMatch(start -> IntStream.rangeClosed(start + 4, Math.min(stream.length, start + 16))
                        .anyMatch(end -> Frames.hasGoodCrc(Arrays.copyOfRange(stream, start, end))));
    }

    private static List<Transmission> play(VirtualBus bus, List<Burst> traffic) {
        traffic.forEach(burst -> bus.send(Frames.bytes(burst.hex())).pause(burst.pauseNanos()));
        return bus.pause(Duration.ofMillis(200)).takeReplies();
    }
}
