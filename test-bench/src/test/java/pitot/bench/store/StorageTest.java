package pitot.bench.store;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pitot.bench.Delivery;
import pitot.bench.Frames;
import pitot.bench.SimulatedEeprom;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Station;

class StorageTest {
    private static final int SLOT_BYTES = 4096;

    private final List<String> failures = new ArrayList<>();
    private final VirtualBus bus = VirtualBus.with("sge25")
            .observer(new BusObserver() {
                @Override
                public void writeFailed(Station station, String cause) {
                    failures.add(station.name() + ": " + cause);
                }
            })
            .start();
    private final SimulatedEeprom eeprom = bus.eeprom("sge25");

    @Test
    @Tag("slow")
    void powerCutAtEveryByteLeavesTheOldOrTheNewSettings() {
        for (byte[] image : List.of(new byte[0], imageWithDamping(1))) {
            List<byte[]> torn = imagesAfterEveryCut(image, 2);
            // Then again, on some of the images that those cuts left.
            for (int index = 0; index < torn.size(); index += 10) {
                imagesAfterEveryCut(torn.get(index), 3);
            }
        }
    }

    @Test
    void settingIsAcknowledgedOnlyOnceItIsDurable() {
        eeprom.setWriteTime(Duration.ofMillis(50));
        long end = bus.send(Frames.frame(damping(2))).nowNanos();
        assertThat(bus.awaitReply().orElseThrow().startNanos() - end).isBetween(54_010_417L, 54_300_000L);
    }

    @Test
    void repeatOfAWriteThatIsUnderWayWaitsForItToo() {
        eeprom.setWriteTime(Duration.ofMillis(100));
        long end = bus.send(Frames.frame(damping(2))).nowNanos();
        bus.pause(Duration.ofMillis(20)).send(Frames.frame(damping(2)));
        assertThat(bus.awaitReply().orElseThrow().startNanos() - end).isGreaterThan(100_000_000);
    }

    @Test
    void writeUnderWayDelaysNoRead() {
        eeprom.setWriteTime(Duration.ofSeconds(1));
        bus.send(Frames.frame("00 65 00 40 00 00 00")).pause(Duration.ofMillis(5));
        bus.send(Frames.frame("00 65 80 00 00 00 07")).pause(Duration.ofMillis(5));
        long end = bus.send(Frames.frame("01 64 00")).nowNanos();
        assertThat(bus.awaitReply().orElseThrow().startNanos() - end).isEqualTo(6_010_417);
        bus.pause(Duration.ofSeconds(3)).powerCycle();
        assertThat(List.of(bus.ask("01 64 00"), bus.ask("01 64 80")))
                .containsExactly("01 64 00 40 00 00 00", "01 64 80 01 0F 00 07");
    }

    @Test
    void failedWriteIsException04AndOneLogLineAndChangesNothing() {
        confirm(bus, damping(1));
        eeprom.failWrites("no space left");
        assertThat(bus.ask(damping(2))).isEqualTo("01 E5 04");
        assertThat(failures).containsExactly("sge25: no space left");
        assertThat(List.of(bus.ask("01 66 09"), bus.ask("01 67 02 00 00"))).containsExactly("01 E6 04", "01 E7 04");
        assertThat(readFloat(bus, 0x1C)).isEqualTo(1);
        assertThat(bus.powerCycle().ask("01 64 81")).isEqualTo("01 64 81 01 01 00 00");
        eeprom.mend();
        confirm(bus, damping(3));
        assertThat(readFloat(bus.powerCycle(), 0x1C)).isEqualTo(3);
    }

    @Test
    void writingTheSameValueAgainWearsNothing() {
        confirm(bus, damping(1));
        long written = eeprom.bytesWritten();
        confirm(bus, damping(1));
        assertThat(eeprom.bytesWritten()).isEqualTo(written);
    }

    @Test
    void damageToAnyByteOfOneCopyLosesNothingAndIsRepaired() {
        byte[] good = imageWithDamping(2);
        int recordBytes = good.length - SLOT_BYTES;
        for (int at = 0; at < 2 * recordBytes; at++) {
            byte[] image = good.clone();
            image[at / recordBytes * SLOT_BYTES + at % recordBytes] ^= 0x10;
            VirtualBus restarted =
                    VirtualBus.with("sge25").image("sge25", image).start();
            assertThat(readFloat(restarted, 0x1C)).isEqualTo(2);
            assertThat(restarted.eeprom("sge25").image()).isEqualTo(good);
        }
    }

    @Test
    void damagedImageIsTheProbesMemoryFaultUntilItIsReset() {
        byte[] good = imageWithDamping(2);
        for (byte[] image : List.of(
                new byte[good.length], Arrays.copyOf(good, 20), "not an image".getBytes(StandardCharsets.UTF_8))) {
            VirtualBus damaged = VirtualBus.with("sge25").image("sge25", image).start();
            assertThat(damaged.ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
            confirm(damaged, "01 68 FF");
            assertThat(readFloat(damaged.pause(Duration.ofSeconds(2)), 0x1C)).isZero();
        }
    }

    @Test
    void damagedImageIsException04OnTheGenericProbeUntilItIsSaved() {
        VirtualBus damaged =
                VirtualBus.with("generic-pt").image("generic-pt", new byte[100]).start();
        assertThat(damaged.ask("01 03 00 04 00 01")).isEqualTo("01 83 04");
        confirm(damaged, "01 06 00 0F 00 00");
        assertThat(damaged.ask("01 03 00 04 00 01")).isEqualTo("01 03 02 00 00");
    }

    @Test
    void settingsThatWereNeverStoredFollowTheFactory() {
        VirtualBus moved = VirtualBus.with("sge25@7")
                .option("damping=9")
                .image("sge25", imageWithDamping(2))
                .start();
        assertThat(moved.ask("07 64 00")).isEqualTo("07 64 00 40 00 00 00");
    }

    /** Cuts the power after each byte of a write in turn, and checks what the next power-up finds. */
    private static List<byte[]> imagesAfterEveryCut(byte[] image, float damping) {
        float old = readFloat(VirtualBus.with("sge25").image("sge25", image).start(), 0x1C);
        List<byte[]> images = new ArrayList<>();
        Set<Float> outcomes = new HashSet<>();
        for (long bytes = 0; ; bytes++) {
            VirtualBus bus = VirtualBus.with("sge25")
                    .delivery(Delivery.PTY)
                    .image("sge25", image)
                    .start();
            SimulatedEeprom eeprom = bus.eeprom("sge25");
            long before = eeprom.bytesWritten();
            eeprom.cutPowerAfter(bytes);
            boolean acknowledged = !bus.ask(damping(damping)).isEmpty();
            boolean whole = bytes > 0 && eeprom.bytesWritten() - before == bytes && outcomes.contains(damping);
            images.add(eeprom.image());
            eeprom.mend();
            float found = readFloat(bus.powerCycle(), 0x1C);
            assertThat(found).as("cut after %d bytes", bytes).isEqualTo(acknowledged ? damping : old);
            outcomes.add(found);
            if (whole) {
                assertThat(outcomes).containsExactlyInAnyOrder(old, damping);
                return images;
            }
        }
    }

    private static byte[] imageWithDamping(float seconds) {
        VirtualBus bus = VirtualBus.with("sge25").start();
        confirm(bus, damping(seconds));
        return bus.eeprom("sge25").image();
    }

    private static String damping(float seconds) {
        return "01 65 00 " + Frames.hex(seconds);
    }
}
