package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import pitot.bench.BusSetup;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.run.trace.Trace;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.RxLatency;

/** Plays parts on a virtual line. The first chooses the port; each other is a burst of bytes and a pause. */
final class Line {
    /** The argument of a burst whose pause is long enough for any reply. */
    static final int WAIT = 255;

    static final List<String> MODELS = List.of("sge25", "apc2000", "generic-pt", "edt101", "pem500");

    private static final Duration LONGEST_RESTART = Duration.ofSeconds(3);
    private static final List<Delivery> DELIVERIES =
            List.of(Delivery.PTY, Delivery.EXACT, Delivery.fifo(16, 2.9), Delivery.usb(Duration.ofMillis(16)));

    private Line() {}

    static VirtualBus start(BusSetup setup, Part first) {
        int port = first.argument();
        setup.delivery(Part.pick(DELIVERIES, port))
                .rxLatency(RxLatency.of(Duration.ofMillis((port & 2) == 0 ? 0 : 25)))
                .reply(Part.pick(List.of(ReplyMode.values()), port >> 3))
                .observer(new Trace(line -> {}));
        return ((port & 4) == 0 ? setup : setup.echo()).start();
    }

    /** Three bursts in four are sealed with a good checksum, which a fuzzer would seldom find. */
    static List<Transmission> play(VirtualBus bus, List<Part> parts, UnaryOperator<byte[]> seal) {
        for (Part burst : parts.subList(1, parts.size())) {
            bus.send(burst.kind() % 4 == 3 ? burst.bytes() : seal.apply(burst.bytes()))
                    .pause(10_000L * burst.argument() * burst.argument());
        }
        return bus.listen(LONGEST_RESTART);
    }

    /** Waits first, or the new start would take the late echo of a reply for a request. */
    static VirtualBus restart(VirtualBus bus) {
        return bus.pause(Duration.ofMillis(100)).restart();
    }

    /** An exception is an answer too, and the address is whatever the instrument has by now. */
    static void assertAnswers(VirtualBus bus, String model) {
        String address = Master.byteHex(bus.station(model).instrument().address());
        assertThat(Frames.body(bus.exchange(Frames.frame(address + " 03 00 02 00 02"))))
                .startsWith(address);
    }
}
