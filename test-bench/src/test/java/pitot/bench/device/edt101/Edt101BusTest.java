package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.Master.byteHex;
import static pitot.bench.device.edt101.EdtMaster.MS;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;

/** A full bus of 32 transducers. */
class Edt101BusTest {
    private final VirtualBus bus = VirtualBus.with("edt101@1-32").start();
    private final List<EdtMaster> all = IntStream.range(0, 32)
            .mapToObj(index -> new EdtMaster(bus, 101 + index))
            .toList();

    /** First moves them all to one address, as new ones are, and then tells them apart by serial number. */
    @BeforeEach
    void commission() {
        assertThat(bus.ask("00 10 00 3D 00 01 02 00 01")).isEmpty();
        assertThat(bus.ask("01 03 00 02 00 02")).as("32 replies collide").isEmpty();
        for (int index = 0; index < 32; index++) {
            String address = byteHex(101 + index);
            assertThat(bus.ask("F8 48 00 01 " + Master.wordHex(0x0285 + index) + " " + address))
                    .isEqualTo(address + " 48");
            bus.set("edt101-" + (index + 1) + ":temperature=" + index);
        }
    }

    @Test
    void oneBroadcastStoresTheAddressesAndOneStartsThemAll() {
        assertThat(bus.ask("00 05 00 01 FF 00")).isEmpty();
        bus.powerCycle().send(Frames.frame("00 45 01")).pause(122 * MS).set("temperature=60");
        assertThat(bus.takeReplies()).isEmpty();
        for (int index = 0; index < 32; index++) {
            int[] words = all.get(index).read(40_082, 2);
            assertThat(EdtMaster.celsius(words[0])).isCloseTo(index, within(EdtMaster.STEP));
            assertThat(words[1]).isEqualTo(0x04);
            assertThat(all.get(index).read(40_003, 2)).containsExactly(1, 0x0285 + index);
        }
    }

    @Test
    void maskExampleStartsGroups2And7() {
        IntStream.range(0, 32).forEach(index -> all.get(index).write(40_063, 1 << (index % 8)));
        assertThat(bus.ask("00 45 84")).isEmpty();
        assertThat(IntStream.range(0, 32).filter(index -> all.get(index).status() == 0x04))
                .containsExactly(2, 7, 10, 15, 18, 23, 26, 31);
    }

    @Test
    void broadcastsSynchronizeAndEraseEveryLog() {
        assertThat(bus.ask("00 46 00 00 00 7F")).isEmpty();
        bus.pause(4300 * MS).ask("00 05 00 03 FF 00");
        assertThat(bus.ask("00 47 02")).isEmpty();
        assertThat(all).allSatisfy(edt -> assertThat(edt.read(40_087)).isEqualTo(3));
    }

    @Test
    void busyNeighbourDoesNotGarbleTheReplyToASerialNumber() {
        all.get(1).force(2);
        assertThat(bus.ask("F8 48 00 01 02 85 07")).isEqualTo("07 48");
    }
}
