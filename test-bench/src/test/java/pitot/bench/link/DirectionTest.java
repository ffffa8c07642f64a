package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.SimulatedUart;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;

class DirectionTest {
    @ParameterizedTest
    @CsvSource({"1200, 50, 0, true", "9600, 2000, 500, true", "9600, 0, 3000, false", "115200, 100, 100, false"})
    void leadAndLagLieRoundTheReply(int baud, long leadMicros, long lagMicros, boolean emptyEarly) {
        VirtualBus bus = VirtualBus.with("sge25").line(baud + "-8E1").echo().start();
        bus.uart().needMargins(Duration.ofNanos(leadMicros * 1000), Duration.ofNanos(lagMicros * 1000));
        if (emptyEarly) {
            bus.uart().reportEmptyEarly();
        }
        for (int round = 0; round < 2; round++) {
            bus.uart().takeSwitches();
            Transmission reply = bus.send(Frames.frame("01 68 FE")).awaitReply().orElseThrow();
            assertThat(bus.pause(Duration.ofMillis(200)).takeReplies())
                    .as("replies to its own echo")
                    .isEmpty();
            List<SimulatedUart.Switch> switches = bus.uart().takeSwitches();
            assertThat(switches).extracting(SimulatedUart.Switch::on).containsExactly(true, false);
            assertThat(reply.startNanos() - switches.get(0).atNanos()).isEqualTo(leadMicros * 1000);
            assertThat(switches.get(1).atNanos() - reply.endNanos() - lagMicros * 1000)
                    .isBetween(0L, (long) (1.26 * 11e9 / baud));
        }
    }

    @Test
    void uartThatNeverEmptiesDoesNotHoldTheBus() {
        VirtualBus bus = VirtualBus.with("sge25").start();
        bus.uart().startLate(Duration.ofHours(1));
        bus.send(Frames.frame("01 68 FE")).pause(Duration.ofMillis(150));
        assertThat(bus.uart().takeSwitches())
                .extracting(SimulatedUart.Switch::on)
                .containsExactly(false, true, false);
    }
}
