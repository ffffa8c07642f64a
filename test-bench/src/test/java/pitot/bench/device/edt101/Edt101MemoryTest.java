package pitot.bench.device.edt101;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static pitot.bench.device.edt101.EdtMaster.MS;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

/** RAM against EEPROM, and the reset (sections 4.4.2 to 4.4.4). */
class Edt101MemoryTest {
    private static final int EEPROM_ERROR = 0x8000;
    private static final long T35 = 1_750_000;
    private static final int[] CONFIGURATION = {0x84C8, 0, 0x8249, 0x0E56, 1, 2, 3, 9, 0x84, 0, 4, 5};

    private final EdtMaster edt = EdtMaster.of(EdtMaster.setup());
    private final VirtualBus bus = edt.bus();

    @Test
    void whatIsOnlyInRamIsLostAtAResetAPowerCutOrAReadOfTheEeprom() {
        int[] factory = edt.read(40_055, 12);
        for (Consumer<EdtMaster> loss :
                List.<Consumer<EdtMaster>>of(EdtMaster::reset, EdtMaster::powerCycle, moved -> moved.force(3))) {
            loss.accept(edt.write(40_055, CONFIGURATION).at(9));
            assertThat(edt.read(40_055, 12)).isEqualTo(factory);
        }
        assertThat(bus.eeprom("edt101").bytesWritten()).isZero();
    }

    @Test
    void writeEepromKeepsTheConfigurationAndNothingElse() {
        EdtMaster moved =
                edt.write(40_055, CONFIGURATION).at(9).write(40_067, 1, 2, 3).store();
        assertThat(moved.write(40_063, 0).force(3).read(40_055, 12)).isEqualTo(CONFIGURATION);
        assertThat(moved.powerCycle().read(40_055, 12)).isEqualTo(CONFIGURATION);
        assertThat(moved.read(40_067, 3)).containsOnly(0);
    }

    @Test
    void addressSetBySerialNumberNeedsAWriteOfTheEeprom() {
        assertThat(bus.ask("F8 48 00 01 02 85 07")).isEqualTo("07 48");
        assertThat(edt.powerCycle().ask("48 00 01 02 85 08")).isEqualTo("08 48");
        assertThat(edt.at(8).store().powerCycle().read(40_062)).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"9999999, 11 90 06, 0", "10000000, 11 10 00 3E 00 01, 2"})
    void isBusyForTenMillisecondsBehindItsReply(long nanos, String reply, int groups) {
        long endNanos = bus.send(Frames.frame("11 05 00 01 FF 00"))
                .awaitReply()
                .orElseThrow()
                .endNanos();
        assertThat(edt.until(endNanos + nanos - T35).tryWrite(40_063, 2)).isEqualTo(reply);
        assertThat(edt.read(40_063)).isEqualTo(groups);
    }

    @Test
    void masterOnARealLineThatAsksAgainAtOnceFindsItBusy() {
        EdtMaster wired = EdtMaster.of(VirtualBus.with("edt101@17"));
        assertThat(wired.force(2).ask("03 00 52 00 01")).isEqualTo("11 83 06");
        assertThat(wired.status()).isZero();
    }

    @Test
    void staysBusyUntilASlowDiskIsDone() {
        bus.eeprom("edt101").setWriteTime(Duration.ofMillis(100));
        long startNanos = bus.nowNanos();
        edt.force(2);
        assertThat(bus.nowNanos() - startNanos).isLessThan(10 * MS);
        assertThat(edt.until(startNanos + 90 * MS).tryForce(1)).isEqualTo("11 85 06");
        assertThat(edt.after(20 * MS).status()).isZero();
    }

    @Test
    void failedWriteShowsAsTheEepromErrorUntilOneSucceeds() {
        edt.write(40_063, 2).store();
        bus.eeprom("edt101").failWrites("disk full");
        assertThat(edt.write(40_063, 4).store().status()).isEqualTo(EEPROM_ERROR);
        assertThat(edt.force(3).read(40_063)).isEqualTo(2);
        bus.eeprom("edt101").mend();
        assertThat(edt.write(40_063, 4).store().status()).isZero();
    }

    @Test
    void badChecksumSetsTheEepromErrorUntilTheEepromIsWritten() {
        edt.write(40_063, 2).store();
        byte[] image = bus.eeprom("edt101").image();
        image[30] ^= 1;
        image[4096 + 30] ^= 1;
        EdtMaster damaged = EdtMaster.of(EdtMaster.setup().image("edt101", image));
        assertThat(damaged.status()).isEqualTo(EEPROM_ERROR);
        assertThat(damaged.force(3).reset().status()).isEqualTo(EEPROM_ERROR);
        assertThat(damaged.read(40_063)).isZero();
        assertThat(damaged.store().force(3).status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, 3", "false, 3", "true, 1"})
    void readEepromAndResetFindDamageDoneWhileRunning(boolean stored, int coil) {
        if (stored) {
            edt.write(40_063, 2).store();
        }
        assertThat(edt.force(3).status()).isZero();
        bus.eeprom("edt101").write(0, new byte[8192]);
        long written = bus.eeprom("edt101").bytesWritten();
        assertThat(edt.status()).isZero();
        assertThat((coil == 1 ? edt.reset() : edt.force(3)).status()).isEqualTo(EEPROM_ERROR);
        assertThat(edt.force(3).status()).isEqualTo(EEPROM_ERROR);
        assertThat(bus.eeprom("edt101").bytesWritten()).isEqualTo(written);

        assertThat(edt.store().force(3).status())
                .as("written again, with no change")
                .isZero();
        assertThat(edt.powerCycle().status()).isZero();
        assertThat(edt.read(40_063)).isEqualTo(stored ? 2 : 0);
    }

    @ParameterizedTest
    @CsvSource({"30", "4126"})
    void readEepromRepairsOneDamagedCopy(int offset) {
        byte[] image = edt.write(40_063, 2).store().bus().eeprom("edt101").image();
        bus.eeprom("edt101").write(offset, new byte[] {(byte) ~image[offset]});
        assertThat(edt.force(3).status()).isZero();
        assertThat(bus.eeprom("edt101").image()).isEqualTo(image);
    }

    @Test
    void readEepromFindsAMemoryFault() {
        bus.wiring("edt101").setFault(Fault.MEMORY, true);
        assertThat(edt.force(3).status()).isEqualTo(EEPROM_ERROR);
    }

    @ParameterizedTest
    @CsvSource({"19999999, ''", "20000000, 11 03 02 00 00"})
    void resetIsNotAnsweredAndTakesTwentyMilliseconds(long nanos, String reply) {
        bus.send(Frames.frame("11 05 00 00 FF 00")).pause(nanos);
        assertThat(bus.takeReplies()).isEmpty();
        assertThat(edt.ask("03 00 52 00 01")).isEqualTo(reply);
    }

    @Test
    void resetStopsAndForgetsEverything() {
        bus.set("temperature=90").ask("11 46 00 01 00 02");
        edt.force(6).after(11_000 * MS).enter(5).force(5).reset();
        assertThat(edt.readAll(40_067, 101)).containsOnly(0);
    }

    @Test
    void defaultModeStartsContinuousMeasurementOnlyOnceStored() {
        assertThat(edt.write(40_064, 1).status()).isZero();
        assertThat(edt.reset().status()).isZero();
        assertThat(edt.write(40_064, 1).store().reset().status() & 0x08).isNotZero();
        assertThat(edt.powerCycle().after(120 * MS).temperature()).isCloseTo(20, within(EdtMaster.STEP));
    }

    @Test
    void format1ImageOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/images/format-1/edt101.eeprom")) {
            EdtMaster stored = EdtMaster.of(EdtMaster.setup().image("edt101", in.readAllBytes()))
                    .at(7);
            assertThat(stored.read(40_062, 5)).containsExactly(7, 0x84, 1, 0, 0x1234);
            assertThat(stored.tryWrite(40_063, 0)).isEqualTo("07 90 02");
            stored.enter(0x4A0C_01C8).force(17).enter(0xF000_0001).force(18);
            assertThat(stored.measure()).as("calibrated at 20 C").isCloseTo(20.5, within(EdtMaster.STEP));
        }
    }
}
