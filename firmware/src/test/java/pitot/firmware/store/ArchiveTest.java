package pitot.firmware.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pitot.hal.Eeprom;
import pitot.hal.RamEeprom;

class ArchiveTest {
    private static final int CAPACITY = 300;
    private static final int BLOCK = 4096;

    /** The archive lies behind one group of settings, which has two blocks. */
    private static final int FIRST_BLOCK = 2;

    @Test
    void keepsTheNewestEntriesOldestFirst() {
        assertThat(entries(new RamEeprom(filled(700)))).isEqualTo(range(400, 700));
    }

    @Test
    void anyOneBlockMayBeLostAgainAndAgain() {
        byte[] image = filled(700);
        for (int block = FIRST_BLOCK; block < FIRST_BLOCK + 4; block++) {
            Arrays.fill(image, block * BLOCK, Math.min(image.length, (block + 1) * BLOCK), (byte) 0);
            RamEeprom eeprom = new RamEeprom(image);
            assertThat(entries(eeprom)).isEqualTo(range(400, 700));
            image = eeprom.image();
        }
    }

    @Test
    void entryWithNoGoodCopyReadsAsZero() {
        byte[] image = filled(3);
        image[FIRST_BLOCK * BLOCK + 20]++;
        image[(FIRST_BLOCK + 1) * BLOCK + 20]++;
        assertThat(entries(new RamEeprom(image))).containsExactly(1000L, 0L, 1002L);
    }

    @Test
    void erasureIsUndoneWithARefusedRequest() {
        Memory memory = new Memory(new RamEeprom(filled(3)), "any");
        Archive archive = memory.archive("log", CAPACITY, memory.settings());
        archive.erase();
        assertThat(archive.size()).isZero();
        memory.rollBack();
        assertThat(archive.size()).isEqualTo(3);
    }

    private static byte[] filled(int count) {
        RamEeprom eeprom = new RamEeprom();
        Memory memory = new Memory(eeprom, "any");
        Archive archive = memory.archive("log", CAPACITY, memory.settings());
        range(0, count).forEach(archive::append);
        memory.poll();
        return eeprom.image();
    }

    private static List<Long> entries(Eeprom eeprom) {
        Memory memory = new Memory(eeprom, "any");
        Archive archive = memory.archive("log", CAPACITY, memory.settings());
        memory.poll();
        return IntStream.range(0, archive.size()).mapToObj(archive::get).toList();
    }

    private static List<Long> range(int from, int to) {
        return IntStream.range(from, to).mapToObj(number -> 1000L + number).toList();
    }
}
