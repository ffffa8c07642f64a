package pitot.bench.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import pitot.bench.Master;
import pitot.bench.VirtualBus;

class SignalsOnTheBusTest {
    @Test
    void signalsTimeStartsWhenItIsSet() {
        VirtualBus bus = VirtualBus.with("sge25").set("pressure=5").start().pause(Duration.ofSeconds(30));
        bus.set("pressure=step,10..20,after=10s").pause(Duration.ofSeconds(9));
        assertThat(Master.readFloat(bus, 2)).isEqualTo(10);
        assertThat(Master.readFloat(bus.pause(Duration.ofSeconds(2)), 2)).isEqualTo(20);
    }

    @Test
    void signalRunsOnThroughAPowerCycle() {
        VirtualBus bus =
                VirtualBus.with("sge25").set("pressure=ramp,0..1bar,over=100s").start();
        bus.pause(Duration.ofSeconds(30)).powerCycle().pause(Duration.ofSeconds(10));
        assertThat(Master.readFloat(bus, 2)).isCloseTo(40, within(0.5f));
    }
}
