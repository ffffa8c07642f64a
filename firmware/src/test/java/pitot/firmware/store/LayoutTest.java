package pitot.firmware.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.ByteBuffer;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.hal.Write;

/** Where the bytes lie. The offsets are worked out from docs/storage.md. */
class LayoutTest {
    /** A record of the model m with one value named t, without that value's own bytes. */
    private static final int RECORD_BYTES = 30;

    private final TestEeprom eeprom = new TestEeprom();
    private final Memory memory = new Memory(eeprom, "m");

    @ParameterizedTest
    @ValueSource(ints = {257, 512})
    void groupsAndArchivesFollowEachOther(int entries) {
        memory.archive("log", entries, memory.settings(2));
        store(memory.settings(), 1);
        assertThat(eeprom.writes).as("4 blocks of settings, 4 of the archive").containsExactly("36864+31", "32768+31");
    }

    @Test
    void growingGroupAlternatesExtentsOf4And4And8KiB() {
        store(memory.growingSettings("m", 0), 9000 - RECORD_BYTES);
        assertThat(eeprom.writes)
                .containsExactly("4096+4096", "12288+4096", "24576+808", "0+4096", "8192+4096", "16384+808");
        assertThat(text(new Memory(eeprom, "any").growingSettings("m", 0)).get())
                .hasSize(9000 - RECORD_BYTES);
        assertThatIllegalStateException().isThrownBy(memory::settings);
    }

    @Test
    void growingGroupReadsAsFarAsItMayGrow() {
        memory.growingSettings("m", 5000);
        assertThat(eeprom.readEnd).as("in the second extent of slot 1").isBetween(12_288 + 925, 12_288 + 935);
    }

    @ParameterizedTest
    @CsvSource({"4066, true", "4067, false"})
    void recordMayFillItsSlotExactly(int characters, boolean fits) {
        assertThat(store(memory.settings(), characters).failure().isEmpty()).isEqualTo(fits);
        assertThat(text(new Memory(eeprom, "m").settings()).get()).hasSize(fits ? characters : 0);
    }

    @ParameterizedTest
    @CsvSource({"65535, true", "65536, false"})
    void valueMustFitItsTwoBytesOfLength(int characters, boolean fits) {
        assertThat(store(memory.growingSettings("m", 0), characters).failure().isEmpty())
                .isEqualTo(fits);
    }

    @Test
    void recordOfANewerFormatIsRefusedEvenWithNoBody() {
        ByteBuffer record =
                ByteBuffer.allocate(14).putInt(0x50544F54).putChar((char) 2).putInt(0);
        CRC32 crc = new CRC32();
        crc.update(record.array(), 0, 10);
        eeprom.write(0, record.putInt((int) crc.getValue()).array());
        assertThatThrownBy(memory::settings).isInstanceOf(ImageRefusedException.class);
    }

    @Test
    void recordThatClaimsToEndPastItsSlotIsDamage() {
        eeprom.write(
                0,
                ByteBuffer.allocate(10)
                        .putInt(0x50544F54)
                        .putChar((char) 1)
                        .putInt(4083)
                        .array());
        memory.settings();
        assertThat(memory.isDamaged()).isTrue();
    }

    @Test
    void archiveWritesABlockWholeOnlyForItsFirstEntryEver() {
        Archive archive = memory.archive("log", 257, memory.settings());
        assertThat(memory.poll()).isFalse();
        LongStream.range(0, 258).forEach(archive::append);
        memory.poll();
        assertThat(eeprom.writes)
                .hasSize(2 * 258)
                .startsWith("8192+4096", "12288+4096", "8208+16", "12304+16")
                .endsWith("16384+4096", "20480+4096", "8192+16", "12288+16");
        assertThat(eeprom.read(16_384 + 16, 4096 - 16)).containsOnly(-1);
    }

    @Test
    void archiveWritesOneCopyAtATimeAndReportsAFailure() {
        Archive archive = memory.archive("log", 2, memory.settings());
        eeprom.hold();
        eeprom.failing = true;
        archive.append(7);
        assertThat(memory.poll()).isTrue();
        assertThat(eeprom.writes).hasSize(1);
        eeprom.release();
        assertThat(memory.poll() || memory.poll()).isFalse();
        assertThat(memory.failedWrites()).isEqualTo(2);
    }

    @Test
    void archiveCountsFromItsErasure() {
        Archive archive = memory.archive("log", 2, memory.settings());
        LongStream.range(0, 3).forEach(archive::append);
        assertThat(archive.isFull()).isTrue();
        archive.erase();
        archive.append(9);
        memory.commit();
        memory.poll();

        Memory again = new Memory(eeprom, "m");
        Archive loaded = again.archive("log", 2, again.settings());
        assertThat(loaded.isFull()).isFalse();
        assertThat(loaded.appended()).isEqualTo(1);
        assertThat(loaded.get(0)).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({"-1, true", "0, false", "4294967295, false", "4294967296, true"})
    void erasureMustBeTheNumberOfAnEntry(long number, boolean refused) {
        memory.settings().add("log-erased", 0L, Long::valueOf).set(number);
        memory.commit();
        memory.poll();
        Memory again = new Memory(eeprom, "m");
        Settings group = again.settings();
        assertThat(catchThrowable(() -> again.archive("log", 2, group)) instanceof ImageRefusedException)
                .isEqualTo(refused);
    }

    private static Setting<String> text(Settings group) {
        return group.add("t", "", text -> text);
    }

    private Write store(Settings group, int characters) {
        text(group).set("x".repeat(characters));
        Write write = memory.commit();
        memory.poll();
        return write;
    }
}
