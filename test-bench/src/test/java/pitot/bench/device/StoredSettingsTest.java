package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readInt16;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.VirtualBus;
import pitot.firmware.store.Memory;
import pitot.firmware.store.Settings;
import pitot.hal.RamEeprom;

/** An image that is opened again with other options. */
class StoredSettingsTest {
    @ParameterizedTest
    @CsvSource({"sge25", "apc2000"})
    void storedAlarmMaskLeavesTheLevelAndNamurToTheOptions(String model) {
        VirtualBus bus = VirtualBus.with(model).start();
        bus.perform(model, "set-alarms", "alarms=sensor");
        VirtualBus again = reopen(bus, model, "alarm-level=low", "namur=on");
        assertThat(alarmByte(again)).isEqualTo("C2");
        assertThat(conflicts(again)).containsExactly("alarms=sensor overrides the option alarms=all");
    }

    @Test
    void alarmByteOfTheFirstReleaseKeepsItsLevels() {
        VirtualBus bus = withStored("sge25", Map.of("alarm-mode", "66"), "namur=on");
        assertThat(alarmByte(bus)).isEqualTo("42");
        assertThat(conflicts(bus))
                .containsExactly(
                        "alarms=sensor overrides the option alarms=all",
                        "alarm-level=low overrides the option alarm-level=high",
                        "namur=off overrides the option namur=on");
        bus.perform("sge25", "set-alarms", "alarms=adc");
        assertThat(alarmByte(bus.powerCycle())).isEqualTo("41");
        bus.perform("sge25", "factory-reset");
        assertThat(alarmByte(bus.pause(Duration.ofSeconds(2)))).isEqualTo("8F");
    }

    @Test
    void savingAZeroOffsetLeavesTheAddressToTheCommandLine() {
        VirtualBus bus = VirtualBus.with("generic-pt").start();
        confirm(bus, "01 06 00 0C 00 05");
        confirm(bus, "01 06 00 0F 00 00");
        assertThat(reopen(bus, "generic-pt@7").ask("07 03 00 0C 00 01")).isEqualTo("07 03 02 00 05");
    }

    @Test
    void writeEepromLeavesWhatWasNotWrittenToTheCommandLine() {
        VirtualBus bus = VirtualBus.with("edt101").start();
        bus.ask("01 10 00 3E 00 01 02 00 04");
        confirm(bus, "01 05 00 01 FF 00");
        assertThat(reopen(bus, "edt101@7", "default-mode=continuous").ask("07 03 00 3D 00 03"))
                .isEqualTo("07 03 06 00 07 00 04 00 01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            sge25; unit; BAR; unit=psi; unit=bar overrides the option unit=psi
            sge25; damping; 2.5; damping=1; damping=2.5 overrides the option damping=1
            sge25; filter; 62.0; filter=102; filter=62 overrides the option filter=102
            sge25; transfer; SQUARE; transfer=table; transfer=square overrides the option transfer=table
            sge25; cut-off; 0.02; cut-off=5; cut-off=2 overrides the option cut-off=5
            sge25; mode; MODBUS; mode=hart; mode=modbus overrides the option mode=hart
            sge25; polling-address; 3; polling-address=4; polling-address=3 overrides the option polling-address=4
            sge25; address; 9; mode=hart; address=9 overrides the option address=1
            sge25; tag; PT1; tag=PT2; tag='PT1' overrides the option tag='PT2'
            sge25; set-range; 0.0..8e4; set-range=0..50; set-range=0..80 kPa overrides the option set-range=0..50 kPa
            sge25; set-range; 0.0..8e4; range=0..10; set-range=0..80 kPa no longer fits: the sensor's range is now 0..10
            sge25; set-range; 0.0..8e4; range=0..1000; set-range=0..80 kPa no longer fits
            sge25; zero; 5000.0; range=0..10; zero=5 kPa no longer fits: the sensor's range is now 0..10 kPa
            sge25; zero; 5000.0; variant=absolute; zero=5 kPa no longer fits: an absolute sensor cannot be zeroed
            sge25; trim; 0.0..9.9e4 0.0..1e5; range=0..10; calibration=0..100 kPa no longer fits
            apc2000; user-range; 0.0..8.0; user-range=0..9; user-range=0..8 overrides the option user-range=0..9
            apc2000; user-unit; M3; user-unit=L; user-unit='M3' overrides the option user-unit='L'
            apc2000; table; 0:0,9:9; table=0:0,8:8; table=0.0:0.0,9.0:9.0 overrides the option table=
            edt101; default-mode; 0.0; default-mode=continuous; default-mode=standby overrides the option default-mode=c
            generic-pt; unit-code; 2; dialect=level-first; unit=mm overrides the option unit=kPa
            generic-pt; decimals; 0; dialect=level-first; decimals=0 overrides the option decimals=1
            generic-pt; zero-offset; 200; range=0..10; zero-offset=200 no longer fits: the whole range is 100 counts
            pem500; forward; 8.0E35 0.0; serial=4230001; forward-total=8
            """)
    void conflictIsNamed(String model, String setting, String stored, String option, String conflict) {
        assertThat(conflicts(withStored(model, Map.of(setting, stored), option)))
                .singleElement()
                .asString()
                .startsWith(conflict);
    }

    @Test
    void flowmeterNamesEachOptionThatAMasterHasOverridden() {
        VirtualBus bus = VirtualBus.with("pem500").start();
        bus.ask("05 10 14 51 00 02 04 00 00 00 0C");
        bus.ask("05 10 15 4F 00 02 04 00 00 00 02");
        bus.perform("pem500", "lock-writes");
        assertThat(conflicts(reopen(bus, "pem500", "diameter=DN80")))
                .containsExactlyInAnyOrder(
                        "diameter=DN100 overrides the option diameter=DN80",
                        "byte-order=2 overrides the option byte-order=1",
                        "write-lock=on overrides the option write-lock=off");
        assertThat(conflicts(reopen(bus, "pem500", "diameter=DN100", "byte-order=2", "write-lock=on")))
                .isEmpty();
    }

    @Test
    void factoryResetRepairsATotalThatCanNoLongerCount() {
        VirtualBus bus = withStored("pem500", Map.of("forward", "8.0E39 0.0", "reverse", "2.0 0.0"));
        assertThat(bus.ask("05 03 0F A5 00 04")).isEqualTo("05 03 08 7F 7F FF FF 40 00 00 00");
        bus.perform("pem500", "factory-reset");
        assertThat(bus.pause(Duration.ofSeconds(2)).ask("05 03 0F A5 00 04"))
                .isEqualTo("05 03 08 00 00 00 00 40 00 00 00");
        assertThat(conflicts(bus.powerCycle())).isEmpty();
    }

    @Test
    void smallAdjustmentsAreNamedOnlyOnceTheRangeHasChanged() {
        VirtualBus bus = VirtualBus.with("sge25").set("pressure=0.5").start();
        bus.perform("sge25", "zero");
        bus.perform("sge25", "calibrate-lower", "reference=0.1");
        assertThat(conflicts(reopen(bus, "sge25"))).isEmpty();
        assertThat(conflicts(reopen(bus, "sge25", "range=0..200")))
                .containsExactly(
                        "zero=0.5 kPa no longer fits: the sensor's range is now 0..200 kPa",
                        "calibration=0.6..100 kPa no longer fits: the sensor's range is now 0..200 kPa");
    }

    @Test
    void zeroOffsetIsNamedOnceItsCountHasAnotherSize() {
        VirtualBus bus = VirtualBus.with("generic-pt").start();
        confirm(bus, "01 06 00 0C 00 05");
        confirm(bus, "01 06 00 0F 00 00");
        assertThat(conflicts(reopen(bus, "generic-pt"))).isEmpty();
        assertThat(conflicts(reopen(bus, "generic-pt", "unit=bar")))
                .containsExactly("zero-offset=5 no longer fits: a count was 0.1 kPa, and is now 0.1 bar");
    }

    @Test
    void unitOfTheOtherDialectIsNotUsed() {
        VirtualBus bus = withStored("generic-pt", Map.of("unit-code", "2"));
        assertThat(readInt16(bus, 2)).isEqualTo(1);
        assertThat(memory(bus).passedOver()).containsExactly("unit-code=2 (it needs dialect=level-first)");
    }

    private static VirtualBus withStored(String model, Map<String, String> values, String... options) {
        RamEeprom eeprom = new RamEeprom();
        Memory memory = new Memory(eeprom, model);
        Settings group = memory.settings();
        values.forEach((name, value) -> group.add(name, "", text -> text).set(value));
        memory.commit();
        memory.poll();
        return VirtualBus.with(model)
                .option(options)
                .image(model, eeprom.image())
                .start();
    }

    private static VirtualBus reopen(VirtualBus bus, String entry, String... options) {
        String name = bus.plans().get(0).name();
        return VirtualBus.with(entry)
                .option(options)
                .image(name, bus.eeprom(name).image())
                .start();
    }

    private static Memory memory(VirtualBus bus) {
        return bus.station(bus.plans().get(0).name()).context().memory();
    }

    private static List<String> conflicts(VirtualBus bus) {
        return memory(bus).conflicts();
    }

    private static String alarmByte(VirtualBus bus) {
        return Arrays.asList(bus.ask("01 64 80").split(" ")).get(4);
    }
}
