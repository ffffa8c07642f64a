package pitot.bench.link;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.count;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.modbus.Counters.Counter;

class ManyInstrumentsTest {
    @Test
    void fullBusAnswersAtEveryAddressWithItsOwnSerialNumber() {
        VirtualBus bus = VirtualBus.with("sge25@1-247")
                .line("115200-8E1")
                .set("sge25-200:pressure=42")
                .start();
        for (int address = 1; address <= 247; address++) {
            ByteBuffer registers = Master.read(bus, address, 0, 36);
            assertThat(registers.getFloat(2 * 0x02)).isEqualTo(address == 200 ? 42 : 0);
            assertThat(registers.getShort(2 * 0x22)).isEqualTo((short) address);
        }
    }

    @Test
    void broadcastReachesEveryInstrumentThatHasTheFunction() {
        VirtualBus bus =
                VirtualBus.with("sge25@1-2", "generic-pt@3").line("9600-8E1").start();
        assertThat(bus.ask("00 65 80 00 00 00 07")).isEmpty();
        assertThat(List.of(1, 2))
                .allMatch(address -> Master.read(bus, address, 0x16, 1).getShort() == 7);
        assertThat(bus.ask("03 03 00 02 00 01")).isEqualTo("03 03 02 00 01");
    }

    @Test
    void instrumentWithOtherLineSettingsIsDeafOnAWireButNotOnAPty() {
        assertThat(VirtualBus.with("sge25", "generic-pt@2").start().ask("02 03 00 00 00 01"))
                .isEmpty();
        assertThat(VirtualBus.with("sge25", "generic-pt@2")
                        .delivery(Delivery.PTY)
                        .start()
                        .ask("02 03 00 00 00 01"))
                .isEqualTo("02 03 02 00 02");
    }

    @Test
    void portFollowsOnlyOnceAllInstrumentsAgree() {
        VirtualBus bus = VirtualBus.with("sge25@1-2").start();
        confirm(bus, "01 67 02 00 00");
        assertThat(bus.uart().line()).hasToString("9600-8E1");
        assertThat(bus.ask("01 64 82")).isEmpty();
        confirm(bus, "02 67 02 00 00");
        assertThat(bus.uart().line()).hasToString("19200-8E1");
        assertThat(bus.ask("01 64 82")).isNotEmpty();
    }

    @Test
    void twoInstrumentsMovedToOneAddressBothActAndNoReplySurvives() {
        VirtualBus bus = VirtualBus.with("sge25@1-2").start();
        bus.ask("02 69 01");
        assertThat(bus.ask("01 68 FF")).isEmpty();
        bus.pause(Duration.ofSeconds(2));
        assertThat(List.of(bus.ask("01 64 82"), bus.ask("02 64 82"))).doesNotContain("");
    }

    @Test
    void eachInstrumentKeepsTheStandardCounters() {
        VirtualBus bus = VirtualBus.with("sge25@1-2").start();
        List.of("01 64 82", "01 64 99", "02 64 82", "09 64 82", "00 68 FE").forEach(bus::ask);
        bus.exchange(Frames.bytes("01 64 82 00 00"));
        bus.exchange(Frames.bytes("01"));
        Map<Counter, Integer> expected = Map.of(
                Counter.BUS_MESSAGES,
                5,
                Counter.BUS_ERRORS,
                2,
                Counter.CRC_ERRORS,
                1,
                Counter.OWN_MESSAGES,
                3,
                Counter.EXCEPTIONS,
                1,
                Counter.NO_RESPONSES,
                1,
                Counter.BROADCASTS,
                1);
        for (Counter counter : Counter.values()) {
            assertThat(count(bus, "sge25-1", counter)).as("%s", counter).isEqualTo(expected.getOrDefault(counter, 0));
        }
        assertThat(count(bus, "sge25-2", Counter.OWN_MESSAGES)).isEqualTo(2);
        assertThat(count(bus, "sge25-2", Counter.EXCEPTIONS)).isZero();
    }
}
