package pitot.bench.device.pem500;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.board.catalog.Models;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Wiring;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.PulseOut;
import pitot.hal.RamEeprom;

/** The instrument with no bus, for what cannot be seen from the line. */
class Pem500HardwareTest {
    private static final long CYCLE_NANOS = 500_000_000;

    private final List<String> pulses = new ArrayList<>();
    private Instrument meter = powerUp(new SimulatedWiring(new RamEeprom()));

    @Test
    void pulsesHaveTheirWidthAndPolarity() {
        meter = powerUp(recordingWiring());
        write(0, 5312, 40);
        write(0, 5314, 0);
        write(0, 5720, Float.floatToIntBits(18));
        write(1, 1060, 1);
        meter.poll(0);
        meter.poll(CYCLE_NANOS);
        write(0, 5704, 7);
        write(1, 1054, 1);
        meter.poll(2 * CYCLE_NANOS);
        write(0, 5702, 1);
        write(0, 5712, 0);
        meter.poll(3 * CYCLE_NANOS);
        assertThat(pulses)
                .containsExactly("rests high", "2 low for 40 ms", "rests low", "1 high for 7 ms", "rests high");
    }

    /** The output pauses for as long as a pulse, so each order must fit the 500 ms twice. */
    @ParameterizedTest
    @CsvSource({
        "250, 1, 1 high for 250 ms",
        "251, 1, 1 low for 249 ms",
        "499, 1, 1 low for 1 ms",
        "400, 0, 1 high for 100 ms"
    })
    void testPulseOfAnyWidthComesEveryHalfSecond(int millis, int polarity, String eachCycle) {
        meter = powerUp(recordingWiring());
        write(0, 5704, millis);
        write(0, 5706, polarity);
        write(1, 1054, 1);
        meter.poll(0);
        pulses.clear();
        meter.poll(CYCLE_NANOS);
        meter.poll(2 * CYCLE_NANOS);
        assertThat(pulses).containsExactly(eachCycle, eachCycle);
    }

    @Test
    void readsAndIdlePollsAllocateNothing() {
        List<Request> requests = Stream.of("03 13 87 00 26", "03 15 AD 00 0C", "03 1B 57 00 20", "01 03 E7 00 3E")
                .map(Pem500HardwareTest::request)
                .toList();
        Reply reply = new Reply();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = 0;
        for (int cycle = 0; cycle < 110; cycle++) {
            before = cycle == 10 ? threads.getCurrentThreadAllocatedBytes() : before;
            meter.poll(cycle * CYCLE_NANOS);
            for (int index = 0; index < requests.size(); index++) {
                reply.begin(5, 3);
                meter.serve(requests.get(index), reply);
            }
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("under one object a cycle")
                .isLessThan(100 * 16);
    }

    private static Instrument powerUp(Wiring wiring) {
        return new Station(Plan.of(Models.named("pem500", Models.all())), wiring, ReplyMode.TYPICAL, 0).instrument();
    }

    private void write(int map, int number, long bits) {
        meter.maps().get(map).at(number - 1).write(bits);
    }

    private static Request request(String hex) {
        Frame frame = new Frame();
        for (byte value : Frames.frame("05 " + hex)) {
            frame.add(value);
        }
        Request request = new Request();
        request.wrap(frame, 0);
        return request;
    }

    /** Simulated wiring, but for a pulse output that takes notes. */
    private Wiring recordingWiring() {
        Wiring simulated = new SimulatedWiring(new RamEeprom());
        PulseOut recorder = new PulseOut() {
            @Override
            public void pulse(long count, long widthNanos, boolean activeHigh) {
                pulses.add(
                        count == 0
                                ? "rests " + (activeHigh ? "low" : "high")
                                : count + (activeHigh ? " high" : " low") + " for " + widthNanos / 1_000_000 + " ms");
            }

            @Override
            public void frequency(double hertz) {}
        };
        return (Wiring) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Wiring.class},
                (proxy, method, arguments) ->
                        method.getName().equals("pulseOutput") ? recorder : method.invoke(simulated, arguments));
    }
}
