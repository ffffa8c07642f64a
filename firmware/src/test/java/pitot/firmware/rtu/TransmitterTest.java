package pitot.firmware.rtu;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.firmware.rtu.TestPort.CHARACTER;
import static pitot.firmware.rtu.TestPort.MS;

import org.junit.jupiter.api.Test;
import pitot.hal.DirectionControl;

/** When the RS485 driver goes on and off. */
class TransmitterTest {
    private static final long START = 1000 * MS;

    private final TestPort port = new TestPort();
    private final DirectionControl driver = on -> port.events.add(on ? "on" : "off");

    @Test
    void driverLeadsTheFirstBitAndLagsTheLast() {
        Transmitter transmitter = new Transmitter(port, driver.withMargins(2 * MS, 3 * MS));
        transmitter.send(new byte[8], 4, START);
        assertThat(transmitter.endNanos()).isEqualTo(START + 42 * MS);
        transmitter.poll(START + 2 * MS - 1);
        assertThat(port.take()).containsExactly("off", "on");
        assertThat(next(transmitter)).isEqualTo(START + 32 * MS);
        assertThat(port.take()).containsExactly("write 4");
        port.sending = true;
        assertThat(next(transmitter)).isEqualTo(START + 32 * MS + CHARACTER / 4);
        port.sending = false;
        assertThat(next(transmitter)).isEqualTo(START + 45 * MS + CHARACTER / 4);
        assertThat(transmitter.isIdle()).isFalse();
        assertThat(next(transmitter)).isEqualTo(Timing.NEVER);
        assertThat(port.take()).containsExactly("off");
        assertThat(transmitter.isIdle()).isTrue();
    }

    @Test
    void uartThatNeverEmptiesHoldsTheBusFor100MillisecondsMore() {
        Transmitter transmitter = new Transmitter(port, driver);
        port.sending = true;
        transmitter.send(new byte[4], 4, START);
        transmitter.poll(START + 140 * MS);
        assertThat(port.take()).containsExactly("off", "on", "write 4");
        next(transmitter);
        assertThat(port.take()).containsExactly("off");
    }

    @Test
    void portWithNoWireIsFreeAtOnce() {
        port.wire = false;
        Transmitter transmitter = new Transmitter(port, driver);
        transmitter.send(new byte[4], 4, START);
        assertThat(port.take()).containsExactly("off", "on", "write 4", "off");
        assertThat(transmitter.endNanos()).isEqualTo(START);
    }

    private static long next(Transmitter transmitter) {
        transmitter.poll(transmitter.deadlineNanos());
        return transmitter.deadlineNanos();
    }
}
