package pitot.firmware.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.hal.Write;

/** Commits, their order on the EEPROM, and what damage does to them. */
class SettingsTest {
    private static final int SECOND_SLOT = 4096;

    /** Header 10, model 2 + 1, sequence number 8, name 2 + 1, value 2 + 1, checksum 4. */
    private static final List<String> BOTH_SLOTS = List.of("4096+31", "0+31");

    private static final int IN_THE_RECORD = 20;

    private final TestEeprom eeprom = new TestEeprom();
    private Memory memory = new Memory(eeprom, "m");
    private Settings group = memory.settings();
    private Setting<Integer> setting = group.integer("n", 0);

    @Test
    void recordGoesToTheSecondSlotFirstAndIsDurableThen() {
        eeprom.hold();
        setting.set(1);
        Write write = memory.commit();
        assertThat(memory.poll()).isTrue();
        assertThat(eeprom.writes).containsExactly(BOTH_SLOTS.get(0));
        assertThat(write.isPending()).isTrue();
        assertThat(write.failure()).isEmpty();

        eeprom.finishOne();
        assertThat(memory.poll()).as("the other copy is under way").isTrue();
        assertThat(write.isPending()).isFalse();
        eeprom.finishOne();
        assertThat(memory.poll()).isFalse();
        assertThat(eeprom.writes).isEqualTo(BOTH_SLOTS);
    }

    @Test
    void sameValueAgainWaitsForTheFirstWriteAndWritesNothing() {
        eeprom.hold();
        store(1);
        assertThat(store(1).isPending()).isTrue();
        eeprom.release();
        memory.poll();
        assertThat(store(1).isPending()).isFalse();
        assertThat(eeprom.writes).isEqualTo(BOTH_SLOTS);
    }

    @Test
    void failedWriteTakesTheCommitAfterItAlongAndNeitherComesBack() {
        store(1);
        eeprom.hold();
        eeprom.failing = true;
        List<Write> writes = List.of(store(2), store(3));
        eeprom.failing = false;
        eeprom.release();
        memory.poll();
        assertThat(writes).allSatisfy(write -> assertThat(write.failure()).contains("disk full"));
        assertThat(memory.failedWrites()).isEqualTo(1);
        assertThat(memory.nextFailure()).contains("disk full");
        assertThat(memory.nextFailure()).isEmpty();
        assertThat(setting.get()).isEqualTo(1);
        assertThat(powerUp()).isEqualTo(1);
    }

    @Test
    void commitOfTwoGroupsWaitsForBothAndFailsWithEither() {
        Setting<Integer> other = memory.settings().integer("n", 0);
        eeprom.hold();
        eeprom.failing = true;
        other.set(5);
        Write write = store(1);
        eeprom.finishOne();
        memory.poll();
        assertThat(write.isPending()).isTrue();
        assertThat(write.failure()).isEmpty();
        eeprom.release();
        memory.poll();
        assertThat(write.failure()).isPresent();
    }

    @Test
    void rollBackUndoesOnlyWhatWasNotCommitted() {
        store(1);
        setting.set(2);
        memory.rollBack();
        assertThat(setting.get()).isEqualTo(1);
        assertThat(memory.commit()).isSameAs(Write.DURABLE);
    }

    @Test
    void committedSettingNoLongerCountsAsChanged() {
        eeprom.hold();
        store(1);
        assertThat(memory.commit().isPending()).isFalse();
    }

    @Test
    void resetSettingFollowsTheFactoryAgain() {
        store(0);
        powerUp();
        assertThat(setting.isStored()).isTrue();
        group.resetAll();
        memory.commit();
        memory.poll();
        powerUp();
        assertThat(setting.isStored()).isFalse();
    }

    @Test
    void everyTypeComesBackAndUnknownNamesAreKept() {
        group.number("number", 0).set(0.1);
        group.flag("flag", false).set(true);
        group.choice("day", DayOfWeek.MONDAY).set(DayOfWeek.FRIDAY);
        group.add("text", "", text -> text).set("\u20AC".repeat(100));
        store(1);
        powerUp();
        store(2);
        powerUp();
        assertThat(group.number("number", 0).get()).isEqualTo(0.1);
        assertThat(group.flag("flag", false).get()).isTrue();
        assertThat(group.choice("day", DayOfWeek.MONDAY).get()).isEqualTo(DayOfWeek.FRIDAY);
        assertThat(group.add("text", "", text -> text).get()).isEqualTo("\u20AC".repeat(100));
        assertThatIllegalStateException().isThrownBy(() -> group.integer("n", 0));
    }

    @Test
    void unusableImageIsRefused() {
        store(7);
        assertThat(setting.only(n -> n == 7)).isSameAs(setting);
        assertThatThrownBy(() -> setting.only(n -> n < 7)).hasMessageStartingWith("holds n=7");
        assertThatThrownBy(() -> new Memory(eeprom, "m").settings().choice("n", DayOfWeek.MONDAY))
                .isInstanceOf(ImageRefusedException.class);
        assertThatThrownBy(() -> new Memory(eeprom, "other").settings()).isInstanceOf(ImageRefusedException.class);
    }

    @Test
    void newerCopyWinsWhenPowerIsLostBetweenTheTwo() {
        for (int value = 1; value <= 3; value++) {
            eeprom.hold();
            store(value);
            eeprom.release();
            assertThat(powerUp()).isEqualTo(value);
            memory.poll();
            assertThat(eeprom.read(0, 31)).isEqualTo(eeprom.read(SECOND_SLOT, 31));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, SECOND_SLOT})
    void damageToAnyByteOfOneCopyIsRepairedFromTheOther(int slot) {
        store(1);
        for (int offset = 0; offset < 31; offset++) {
            eeprom.damage(slot + offset);
            eeprom.writes.clear();
            assertThat(powerUp()).isEqualTo(1);
            assertThat(memory.isDamaged()).isFalse();
            memory.poll();
            assertThat(eeprom.writes).containsExactly(slot + "+31");
        }
    }

    @Test
    void damageToBothCopiesIsReportedOnceAndWrittenOver() {
        store(1);
        damageBoth();
        assertThat(powerUp()).isZero();
        assertThat(memory.isDamaged()).isTrue();
        memory.poll();
        powerUp();
        assertThat(memory.isDamaged()).isFalse();
    }

    @Test
    void firstWriteThatIsCutShortIsNoDamage() {
        eeprom.damage(SECOND_SLOT);
        assertThat(verifiesAsDamaged()).isFalse();
        assertThat(eeprom.writes).isEmpty();
        powerUp();
        assertThat(memory.isDamaged()).isFalse();
        eeprom.damage(0);
        assertThat(verifiesAsDamaged()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, SECOND_SLOT})
    void verifyRepairsOneCopyAndLeavesTheGoodOneAlone(int slot) {
        store(1);
        assertThat(verifiesAsDamaged()).isFalse();
        eeprom.damage(slot + IN_THE_RECORD);
        assertThat(verifiesAsDamaged()).isFalse();
        eeprom.damage(SECOND_SLOT - slot + IN_THE_RECORD);
        assertThat(verifiesAsDamaged()).isFalse();
        assertThat(eeprom.writes.subList(2, eeprom.writes.size()))
                .containsExactly(slot + "+31", SECOND_SLOT - slot + "+31");
    }

    @Test
    void verifyAlsoRepairsTheOnlyCopyThatWasKnownToBeGood() {
        eeprom.hold();
        store(1);
        eeprom.failing = true;
        eeprom.release();
        memory.poll();
        eeprom.failing = false;
        eeprom.damage(SECOND_SLOT + IN_THE_RECORD);
        assertThat(verifiesAsDamaged()).isFalse();
        assertThat(eeprom.writes).containsExactly("4096+31", "0+31", "4096+31");
    }

    @Test
    void verifyWaitsForTheWritesAndThenForBothReads() {
        eeprom.hold();
        store(1);
        memory.verify();
        Write write = memory.commit();
        for (int operation = 0; operation < 4; operation++) {
            assertThat(memory.poll()).isTrue();
            assertThat(write.isPending()).isTrue();
            eeprom.finishOne();
        }
        assertThat(memory.poll()).isFalse();
        assertThat(write.isPending()).isFalse();
        assertThat(memory.isDamaged()).isFalse();
    }

    @Test
    void damageFoundWhileRunningStaysUntilAWriteOfTheSameValuesSucceeds() {
        store(1);
        damageBoth();
        assertThat(verifiesAsDamaged()).isTrue();
        assertThat(eeprom.writes).isEqualTo(BOTH_SLOTS);
        for (boolean failing : List.of(true, false)) {
            eeprom.failing = failing;
            memory.clearDamage();
            Write write = memory.commit();
            memory.poll();
            assertThat(write.failure().isPresent()).isEqualTo(failing);
            assertThat(write).isNotSameAs(Write.DURABLE);
        }
        assertThat(verifiesAsDamaged()).isFalse();
        assertThat(powerUp()).isEqualTo(1);
    }

    @Test
    void conflictsAndUnusedValuesAreListedForTheStartUpText() {
        memory.noteOverride("unit", "bar", "bar");
        memory.noteOverride("unit", "bar", "kPa");
        memory.noteMisfit("zero", "5", "the range is 0..1");
        memory.passOver("level=7");
        assertThat(memory.conflicts())
                .containsExactly("unit=bar overrides the option unit=kPa", "zero=5 no longer fits: the range is 0..1");
        assertThat(memory.passedOver()).containsExactly("level=7");
    }

    private Write store(int value) {
        setting.set(value);
        Write write = memory.commit();
        memory.poll();
        return write;
    }

    private int powerUp() {
        memory = new Memory(eeprom, "m");
        group = memory.settings();
        setting = group.integer("n", 0);
        return setting.get();
    }

    private void damageBoth() {
        eeprom.damage(IN_THE_RECORD);
        eeprom.damage(SECOND_SLOT + IN_THE_RECORD);
    }

    private boolean verifiesAsDamaged() {
        memory.verify();
        memory.commit();
        memory.poll();
        return memory.isDamaged();
    }
}
