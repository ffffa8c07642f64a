package pitot.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.count;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import pitot.firmware.modbus.Counters.Counter;

class PersonalityInterfaceTest {
    private final VirtualBus bus = Gadget.onBus("gadget").start();

    @Test
    void serviceAddressIsAnsweredFromTheRealOne() {
        assertThat(bus.ask("F8 03 00 02 00 02")).isEqualTo("01 03 04 00 00 00 07");
    }

    @Test
    void vendorBroadcastCanBeAnsweredFromANewAddress() {
        assertThat(bus.ask("00 48 07")).isEqualTo("07 48");
        confirm(bus, "07 41 12 34");
    }

    @Test
    void wordsOf32BitsAreReadAndWrittenWhole() {
        assertThat(bus.ask("01 10 00 02 00 02 04 FF FE 79 60")).isEqualTo("01 10 00 02 00 02");
        assertThat(Master.read(bus, 1, 2, 2).getInt()).isEqualTo(-100_000);
        assertThat(bus.ask("01 03 00 01 00 02")).isEqualTo("01 83 02");
        assertThat(bus.ask("01 03 00 00 00 03")).isEqualTo("01 83 03");
        assertThat(bus.ask("01 10 00 02 00 01 02 00 00")).isEqualTo("01 90 03");
    }

    @Test
    void coilIsACommandThatMakesTheDeviceBusyForAWhile() {
        confirm(bus, "01 05 00 00 FF 00");
        assertThat(bus.ask("01 03 00 02 00 02")).isEqualTo("01 83 06");
        assertThat(bus.pause(Duration.ofMillis(50)).ask("01 03 00 02 00 02")).startsWith("01 03");
        assertThat(count(bus, "gadget", Counter.BUSY_REPLIES)).isEqualTo(1);
    }

    @Test
    void coilTakesOnlyOnAndOffAndOnlyIfWritable() {
        assertThat(bus.ask("01 05 00 00 12 34")).isEqualTo("01 85 03");
        assertThat(bus.ask("01 05 00 01 FF 00")).isEqualTo("01 85 02");
        assertThat(bus.ask("01 01 00 00 00 03")).isEqualTo("01 81 02");
    }

    @Test
    void timedWorkGoesOnWithoutTrafficAndWithoutDrift() {
        assertThat(bus.ask("01 01 00 00 00 02")).isEqualTo("01 01 01 00");
        bus.pause(Duration.ofDays(1));
        assertThat(Master.read(bus, 1, 0, 2).getInt()).isEqualTo(86_400);
        assertThat(bus.ask("01 01 00 00 00 02")).isEqualTo("01 01 01 02");
    }

    @Test
    void refusedRequestLeavesNoSettingChanged() {
        assertThat(bus.ask("01 42")).isEqualTo("01 C2 06");
        assertThat(Master.read(bus, 1, 2, 2).getInt()).isEqualTo(7);
        assertThat(bus.eeprom("gadget").bytesWritten()).isZero();
    }

    @Test
    void actionIsStoredUnlessItIsRefused() {
        assertThat(bus.perform("gadget", "set-limit", "to=12")).isEqualTo("done");
        assertThatThrownBy(() -> bus.perform("gadget", "set-limit", "to=13")).hasMessage("unlucky");
        assertThatThrownBy(() -> bus.perform("gadget", "set-limit", "too=1")).hasMessageEndingWith("did you mean to?");
        assertThatThrownBy(() -> bus.perform("gadget", "setlimit")).hasMessageEndingWith("did you mean set-limit?");
        assertThat(Master.read(bus.powerCycle(), 1, 2, 2).getInt()).isEqualTo(12);
    }

    @Test
    void personalityThatThrowsGetsException04AndChangesNothing() {
        VirtualBus tolerant = Gadget.onBus("gadget").tolerateCrashes().start();
        assertThat(tolerant.ask("01 43")).isEqualTo("01 C3 04");
        assertThat(Master.read(tolerant, 1, 2, 2).getInt()).isEqualTo(7);
    }
}
