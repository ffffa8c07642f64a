package pitot.bench.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.SimulatedUart;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.fault.DamagedReply;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.board.fault.Transport;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Counters;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.ReplyMode;

class FaultsTest {
    private static final String READ = "01 03 00 02 00 02";
    private static final String VALUE = "01 03 04 40 60 00 00";
    private static final String WHOLE = Frames.hex(Frames.frame(VALUE));
    private static final String WRITE = "02 06 00 0C 00 05";
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final VirtualBus bus = setup().start();

    @Test
    void noReplyEndsAfterItsCount() {
        bus.fault("no-reply,count=2").uart().takeSwitches();
        assertThat(bus.ask(READ)).isEmpty();
        assertThat(bus.faults().list()).extracting(Faults.Entry::strikes).containsExactly(1L);
        assertThat(bus.ask(READ)).isEmpty();
        assertThat(bus.uart().takeSwitches()).isEmpty();
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.faults().list()).isEmpty();
    }

    @Test
    void faultBeginsAndEndsOnTime() {
        bus.fault("no-reply,after=1s,for=2s");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.pause(SECOND).ask(READ)).isEmpty();
        assertThat(bus.pause(SECOND).pause(SECOND).faults().list()).isEmpty();
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
    }

    @Test
    void faultKeepsToItsInstrumentAndFunction() {
        bus.fault("generic-pt:no-reply,function=0x06");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.ask(WRITE)).isEmpty();
        assertThat(bus.ask("02 03 00 0C 00 01")).as("the write was made").isEqualTo("02 03 02 00 05");
    }

    @Test
    void seedDecidesWhichRequestsAreLost() {
        List<Boolean> lost = losses("no-reply,probability=25%,seed=7");
        assertThat(lost)
                .isEqualTo(losses("no-reply probability=0.25 seed=7"))
                .isNotEqualTo(losses("no-reply,probability=25%,seed=8"));
        // The binomial's mean is 100, and its deviation 8.7.
        assertThat(Collections.frequency(lost, true)).isBetween(70, 130);
    }

    @Test
    void lateReplyIsLateByItsDelayAndHoldsTheDriverOnlyWhileItGoesOut() {
        long usualNanos = turnaround();
        bus.fault("late,delay=500ms").uart().takeSwitches();
        long endNanos = bus.send(Frames.frame(READ)).nowNanos();
        Transmission reply = bus.listen(SECOND).get(0);
        assertThat(reply.hex()).isEqualTo(WHOLE);
        assertThat(reply.startNanos() - endNanos).isEqualTo(usualNanos + 500_000_000);
        assertDrivenFor(reply, reply);
    }

    @Test
    void lateReplyComesBehindTheReplyToTheNextRequest() {
        assertThat(bus.fault("late,delay=500ms,count=1").ask(READ)).isEmpty();
        assertThat(bus.ask(WRITE)).isEqualTo(WRITE);
        assertThat(bus.listen(SECOND)).extracting(Transmission::hex).containsExactly(WHOLE);
    }

    @Test
    void repliesNeverOverlapHoweverTheirTimesFall() {
        for (int millis = 20; millis < 90; millis++) {
            bus.fault("late,count=1,delay=" + millis + "ms")
                    .send(Frames.frame(READ))
                    .pause(Duration.ofMillis(30));
            List<Transmission> sent = bus.send(Frames.frame(WRITE)).listen(SECOND);
            assertThat(sent).hasSize(2);
            assertThat(sent.get(1).startNanos() - sent.get(0).endNanos())
                    .isGreaterThanOrEqualTo(sent.get(0).line().nanos(3.5));
        }
    }

    @Test
    void lateReplyToAChangeOfSpeedGoesOutAtTheOldSpeed() {
        VirtualBus alone = VirtualBus.with("generic-pt")
                .line("9600-8N1")
                .fault("late,delay=300ms,count=1")
                .start();
        assertThat(alone.send(Frames.frame("01 06 00 01 00 04"))
                        .listen(SECOND)
                        .get(0)
                        .line()
                        .baud())
                .isEqualTo(9600);
        assertThat(alone.uart().line().baud()).isEqualTo(19_200);
        assertThat(alone.ask("01 03 00 01 00 01")).isEqualTo("01 03 02 00 04");
    }

    @Test
    void gapPartsTheReplyAndTheDriverStaysOnThroughIt() {
        bus.fault("gap,bytes=3,delay=250ms").uart().takeSwitches();
        List<Transmission> sent = bus.send(Frames.frame(READ)).listen(SECOND);
        assertThat(sent).extracting(Transmission::hex).containsExactly("01 03 04", WHOLE.substring(9));
        assertThat(sent.get(1).startNanos() - sent.get(0).endNanos()).isEqualTo(250_000_000);
        assertDrivenFor(sent.get(0), sent.get(1));
    }

    @Test
    void gapAndDelayHoldOnAPtyToo() {
        VirtualBus pty = setup().delivery(Delivery.PTY)
                .reply(ReplyMode.INSTANT)
                .fault("gap", "late,delay=0.1")
                .start();
        long endNanos = pty.send(Frames.frame(READ)).nowNanos();
        assertThat(pty.listen(SECOND))
                .extracting(part -> part.startNanos() - endNanos)
                .containsExactly(100_000_000L, 150_000_000L);
    }

    @Test
    void badCrcLeavesTheRestAlone() {
        byte[] reply = bus.fault("bad-crc").exchange(Frames.frame(READ));
        assertThat(reply).hasSize(9).startsWith(Frames.bytes(VALUE));
        assertThat(Frames.hasGoodCrc(reply)).isFalse();
    }

    @Test
    void cutReplyAlwaysLacksSomething() {
        assertThat(bus.fault("cut,count=1").exchange(Frames.frame(READ))).isEqualTo(Frames.bytes("01 03 04 40"));
        assertThat(bus.fault("cut,bytes=200").exchange(Frames.frame(READ))).hasSize(8);
    }

    @Test
    void masterMayGoOnAsSoonAsAShortenedReplyIsOver() {
        assertThat(bus.fault("exception,count=1").ask("01 03 00 00 00 20")).isEqualTo("01 83 04");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
    }

    @Test
    void noiseComesBeforeTheWholeReply() {
        bus.fault("noise,bytes=40").uart().takeSwitches();
        Transmission sent = bus.send(Frames.frame(READ)).listen(SECOND).get(0);
        assertThat(Frames.bytes(sent.hex())).hasSize(49).endsWith(Frames.frame(VALUE));
        assertDrivenFor(sent, sent);
    }

    @Test
    void wrongAddressAndExceptionHaveGoodCrcs() {
        assertThat(bus.fault("wrong-address,count=1").ask(READ)).isEqualTo("02 03 04 40 60 00 00");
        assertThat(bus.fault("exception,count=1").ask(READ)).isEqualTo("01 83 04");
        assertThat(bus.fault("wrong-address,address=9")
                        .fault("exception,code=11")
                        .ask(READ))
                .isEqualTo("09 83 0B");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor", "adc", "memory", "oscillator"})
    void hardwareFaultShowsAsTheDeviceShowsItUntilTheLastIsCleared(String kind) {
        bus.fault("sge25:" + kind).fault("sge25:" + kind + ",for=2s");
        assertThat(bus.pause(SECOND).ask(READ)).isEqualTo("01 83 04");
        assertThat(bus.ask("02 03 00 04 00 01")).isEqualTo("02 03 02 00 23");
        assertThat(bus.pause(SECOND).pause(SECOND).ask(READ)).isEqualTo("01 83 04");
        assertThat(bus.faults().clear(1)).isTrue();
        assertThat(bus.faults().clear(1)).isFalse();
        assertThat(bus.pause(SECOND).ask(READ)).isEqualTo(VALUE);
    }

    @Test
    void hardwareFaultGoesByCountAndByFunction() {
        bus.fault("sensor,count=2,function=4");
        List<String> replies = Stream.of("04", "03", "04", "04")
                .map(function -> bus.ask("02 " + function + " 00 04 00 01"))
                .toList();
        assertThat(replies).containsExactly("02 84 04", "02 03 02 00 23", "02 84 04", "02 04 02 00 23");
        bus.fault("sge25:adc,count=2").pause(SECOND);
        assertThat(List.of(bus.ask(READ), bus.ask(READ), bus.ask(READ))).containsExactly("01 83 04", "01 83 04", VALUE);
    }

    @Test
    void powerCycleLosesWhatWasNotSavedAndTheReplyThatWasLate() {
        assertThat(bus.fault("late,count=1").ask(WRITE)).isEmpty();
        assertThat(bus.fault("generic-pt:power-cycle").listen(SECOND)).isEmpty();
        assertThat(bus.ask("02 03 00 0C 00 01")).isEqualTo("02 03 02 00 00");
        assertThat(bus.station("sge25").context().powerUpNanos()).isZero();
        assertThat(bus.faults().list()).isEmpty();
    }

    @Test
    void powerCycleCanWaitForARequest() {
        bus.fault("power-cycle,function=6,count=1");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.ask(WRITE)).isEmpty();
        assertThat(bus.ask("02 03 00 0C 00 01")).isEqualTo("02 03 02 00 00");
    }

    @ParameterizedTest
    @ValueSource(strings = {"late,delay=300ms", "gap,delay=300ms", "wrong-address", "noise", "cut", "no-reply"})
    void portThatEchoesNeverTakesADamagedReplyForARequest(String fault) {
        VirtualBus echoing = setup().echo().fault(fault + ",count=1").start();
        echoing.send(Frames.frame(WRITE)).listen(fault.contains("delay") ? SECOND : Duration.ofMillis(60));
        assertThat(echoing.ask(WRITE)).isEqualTo(WRITE);
        assertThat(Master.count(echoing, "generic-pt", Counters.Counter.BUS_MESSAGES))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 01 03 00 02 00 02, true",
        "3, 01 03 00 02 00 02, true",
        "4, 01 03 00 02 00 02, false",
        "0..1, 01 03 00 02 00 02, false",
        "0x03..0x10, 01 03 00 02 00 02, true",
        "100..120, 02 01 00 5D 00 08, true",
        "100..120, 02 01 00 5C 00 08, false",
        "100..120, 02 05 00 78 FF 00, true",
        "12, 02 06 00 0C 00 05, true",
        "13, 02 06 00 0C 00 05, false",
        "13, 02 10 00 0C 00 02 04 00 01 00 02, true",
        "13, 02 16 00 0C 00 F2 00 25, false",
        "12, 02 17 00 00 00 01 00 0C 00 01 02 00 05, true",
        "0..65535, 02 08 00 00 12 34, false",
        "0..65535, 01 64 00, false"
    })
    void registerLimitsAFaultToRequestsThatTouchIt(String registers, String request, boolean applies) {
        assertThat(bus.fault("no-reply,register=" + registers).ask(request).isEmpty())
                .isEqualTo(applies);
    }

    @Test
    void registerLimitsHardwareFaultsAndPowerCyclesToo() {
        bus.fault("sge25:sensor,register=6").fault("generic-pt:power-cycle,register=12");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.ask("01 03 00 06 00 02")).isEqualTo("01 83 04");
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        assertThat(bus.ask("02 03 00 00 00 01")).isEqualTo("02 03 02 00 02");
        assertThat(bus.ask(WRITE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"120..100, lower address first", "65536, 0 to 65535", "1-5, such as 100..120", "-1, 0 to", "5.., 0 to"})
    void registerThatIsNoAddressIsRefused(String registers, String reason) {
        assertThatThrownBy(() -> FaultSpec.parse("late,register=" + registers)).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource({"'refuse,code=6', 06, 00", "'refuse,code=11', 0B, 00", "refuse, 04, 00", "'exception,code=6', 06, 05"})
    void refusalLeavesAWriteUndoneAndAnExceptionDoesNot(String fault, String code, String held) {
        assertThat(bus.fault(fault + ",count=1").ask(WRITE)).isEqualTo("02 86 " + code);
        assertThat(bus.ask("02 03 00 0C 00 01")).isEqualTo("02 03 02 00 " + held);
    }

    @Test
    void refusedBroadcastIsNotObeyed() {
        assertThat(bus.fault("refuse,function=6").ask("00 06 00 0C 00 05")).isEmpty();
        assertThat(bus.ask("02 03 00 0C 00 01")).isEqualTo("02 03 02 00 00");
    }

    @Test
    void disconnectClosesOnlyTcpConnections() {
        Faults faults = bus.fault("disconnect,count=1").faults();
        assertThat(bus.ask(READ)).isEqualTo(VALUE);
        Frame request = new Frame().set(Frames.frame(READ), 0, 8);
        Frame reply = new Frame().set(Frames.frame(VALUE), 0, 9);
        assertThat(faults.apply(
                        bus.station("sge25"), request, reply, Transport.RTU_OVER_TCP, BusObserver.NONE, bus.nowNanos()))
                .isEqualTo(new DamagedReply(List.of(), true));
    }

    @Test
    void waitingFaultsAllocateNothing() {
        Faults faults = bus.fault("generic-pt:late").faults();
        Frame reply = new Frame().set(Frames.frame(VALUE), 0, 9);
        Station station = bus.station("sge25");
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 10_000; round++) {
            faults.observer().received(reply, round);
            faults.strike(station, reply, true, round);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    }

    @Test
    void jsonMapsToAFaultAndBack() throws IOException {
        ObjectMapper json = new ObjectMapper();
        FaultSpec spec = json.readValue("{\"kind\": \"late\", \"delaySeconds\": 0.8, \"count\": 5}", FaultSpec.class);
        assertThat(spec).isEqualTo(FaultSpec.parse("late,delay=0.8s,count=5"));
        assertThat(json.readValue(json.writeValueAsString(spec), FaultSpec.class))
                .isEqualTo(spec);
        assertThatThrownBy(() -> json.readValue("{}", FaultSpec.class)).hasMessageContaining("there is no fault ''");
    }

    @Test
    void textFormComesBackTheSame() {
        String text = "sge25:gap,function=16,register=100..120,count=3,"
                + "after=1.5s,for=60s,probability=0.1,seed=-4,delay=0.0002s,bytes=2";
        assertThat(FaultSpec.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            noreply              | did you mean no-reply?
            sge52:late           | there is no instrument 'sge52'; did you mean sge25?
            late,cont=2          | did you mean count?
            late,count=0         | for count, give 1 to
            late,delay=2min      | for delay, give 0 to 60
            late,probability=25  | for probability, give 0 to 1
            late,function=read   | for function, write a whole number
            bad-crc,delay=1      | bad-crc has no delay
            """)
    void mistakeNamesItsFixAndAddsNothing(String text, String fix) {
        assertThatThrownBy(() -> bus.fault(text))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(fix);
        assertThat(bus.faults().list()).isEmpty();
    }

    private static BusSetup setup() {
        return VirtualBus.with("sge25@1", "generic-pt@2").line("9600-8E1").set("pressure=3.5");
    }

    private static List<Boolean> losses(String fault) {
        VirtualBus lossy = setup().fault(fault).start();
        return Stream.generate(() -> lossy.ask(READ).isEmpty()).limit(400).toList();
    }

    private long turnaround() {
        long endNanos = bus.send(Frames.frame(READ)).nowNanos();
        return bus.awaitReply().orElseThrow().startNanos() - endNanos;
    }

    private void assertDrivenFor(Transmission first, Transmission last) {
        List<SimulatedUart.Switch> switches = bus.uart().takeSwitches();
        assertThat(switches).extracting(SimulatedUart.Switch::on).containsExactly(true, false);
        assertThat(switches.get(0).atNanos()).isEqualTo(first.startNanos());
        assertThat(switches.get(1).atNanos())
                .isBetween(last.endNanos(), last.endNanos() + last.line().nanos(1.25));
    }
}
