package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbered procedures of sections 4.4.8 to 4.4.10. */
class Edt101ProtectionTest {
    private static final int USER = 0x4A0C_01C8;
    private static final int SERVICE = 0xF000_0001;
    private static final String LOCKED = "11 90 02";
    private static final String WRONG = "11 85 03";

    private final EdtMaster edt = EdtMaster.of(EdtMaster.setup());

    @BeforeEach
    void setBothPasswords() {
        edt.enter(0).force(17).enter(USER).force(25);
        edt.enter(0).force(18).enter(SERVICE).force(26);
    }

    @Test
    void shipsWithBothSectionsOpen() {
        EdtMaster fresh = EdtMaster.of(EdtMaster.setup());
        assertThat(fresh.write(40_059, 5).write(40_063, 6).read(40_059, 5)).containsExactly(5, 0, 0, 0x11, 6);
    }

    @Test
    void eachRegisterHasTheProtectionOfItsSection() {
        for (int number = 40_001; number <= 40_066; number++) {
            int value = edt.read(number);
            assertThat(edt.tryWrite(number, value)).isEqualTo(LOCKED);
            assertThat(edt.enter(USER).force(17).tryWrite(number, value))
                    .as("%d as a user", number)
                    .startsWith(number < 40_062 ? LOCKED : "11 10");
            assertThat(edt.enter(SERVICE).force(18).tryWrite(number, value))
                    .as("%d in service", number)
                    .startsWith(number < 40_055 ? LOCKED : "11 10");
            edt.reset();
        }
    }

    @Test
    void userSectionIsUnlockedForOneWrite() {
        edt.enter(USER).force(17).write(40_063, 4, 1);
        assertThat(edt.tryWrite(40_063, 8)).isEqualTo(LOCKED);
        assertThat(edt.tryForce(17)).as("step 1 must be repeated too").isEqualTo(WRONG);
        assertThat(edt.read(40_063, 2)).containsExactly(4, 1);
        assertThat(edt.enter(USER).force(17).write(40_063, 8).read(40_063)).isEqualTo(8);
    }

    @Test
    void serviceUnlockOpensBothSectionsForOneWrite() {
        int[] both = {0x8000, 0, 0x8100, 0x1000, 1, 2, 3, 0x11, 4, 1, 5, 6};
        assertThat(edt.enter(SERVICE).force(18).write(40_055, both).read(40_055, 12))
                .isEqualTo(both);
        assertThat(edt.tryWrite(40_055, 0, 0)).isEqualTo(LOCKED);
        assertThat(edt.tryWrite(40_063, 0)).isEqualTo(LOCKED);
    }

    @Test
    void wrongPasswordLeavesTheSectionLocked() {
        assertThat(edt.enter(SERVICE).tryForce(17)).isEqualTo(WRONG);
        assertThat(edt.tryWrite(40_063, 1)).isEqualTo(LOCKED);
        assertThat(edt.enter(USER).tryForce(18)).isEqualTo(WRONG);
        assertThat(edt.tryWrite(40_059, 1)).isEqualTo(LOCKED);
    }

    @Test
    void writeThatIsPartlyProtectedWritesNothing() {
        assertThat(edt.tryWrite(40_066, 1, 2, 3)).isEqualTo(LOCKED);
        assertThat(edt.read(40_066, 3)).containsOnly(0);
        assertThat(edt.enter(USER).force(17).tryWrite(40_061, 1, 9, 9)).isEqualTo(LOCKED);
        assertThat(edt.read(40_061, 3)).containsExactly(0, 0x11, 0);
    }

    @Test
    void readsAndRefusedWritesKeepTheUnlockButAnyOtherWriteOrAResetEndsIt() {
        edt.enter(USER).force(17).status();
        assertThat(edt.tryWrite(40_062, 0)).isEqualTo("11 90 03");
        edt.write(40_063, 2);
        assertThat(edt.enter(USER).force(17).write(40_088, 1).tryWrite(40_063, 4))
                .isEqualTo(LOCKED);
        assertThat(edt.enter(USER).force(17).reset().tryWrite(40_063, 4)).isEqualTo(LOCKED);
    }

    @ParameterizedTest
    @CsvSource({"17, 25, 0x4A0C01C8, 40063", "18, 26, -268435455, 40059"})
    void changedPasswordIsStoredAtOnceWithTheConfiguration(int unlock, int change, int old, int register) {
        edt.enter(old).force(unlock).write(register, 6);
        edt.enter(old).force(unlock).enter(1234).force(change).powerCycle();
        assertThat(edt.read(register)).isEqualTo(6);
        assertThat(edt.enter(old).tryForce(unlock)).isEqualTo(WRONG);
        edt.enter(1234).force(unlock).write(register, 7);
    }

    @Test
    void passwordIsNotChangedWithoutItsOwnUnlock() {
        assertThat(edt.enter(1).tryForce(17)).isEqualTo(WRONG);
        assertThat(edt.enter(2).tryForce(25)).isEqualTo(WRONG);
        assertThat(edt.enter(USER).force(17).enter(2).tryForce(26)).isEqualTo(WRONG);
        assertThat(edt.tryForce(17)).isEqualTo(WRONG);
        assertThat(edt.tryForce(25)).as("a failed unlock disables the change").isEqualTo(WRONG);
        assertThat(edt.enter(USER).force(17).write(40_063, 2).enter(2).tryForce(25))
                .isEqualTo(WRONG);
        edt.enter(USER).force(17).enter(SERVICE).force(18);
    }

    @Test
    void passwordOfZeroOpensItsSectionUntilAnotherIsSet() {
        edt.enter(SERVICE).force(18).enter(0).force(26).powerCycle();
        edt.write(40_059, 1).write(40_059, 2);
        assertThat(edt.tryWrite(40_063, 2)).isEqualTo(LOCKED);
        edt.enter(USER).force(17).enter(0).force(25).write(40_063, 2).write(40_063, 4);
        assertThat(edt.enter(0).force(17).enter(5).force(25).tryWrite(40_063, 8))
                .isEqualTo(LOCKED);
    }

    @Test
    void passwordThatCannotBeStoredIsRefusedAndTheOldOneHolds() {
        edt.enter(USER).force(17).enter(9).bus().eeprom("edt101").failWrites("disk full");
        assertThat(edt.tryForce(25)).isEqualTo("11 85 04");
        edt.enter(USER).force(17);
    }

    @Test
    void factoryResetForgetsThePasswordsAndTheAddress() {
        edt.enter(USER).force(17).write(40_062, 9).at(9).store();
        assertThat(edt.bus().perform("edt101", "factory-reset")).endsWith("at address 17");
        edt.write(40_059, 1).powerCycle().write(40_063, 2);
    }
}
