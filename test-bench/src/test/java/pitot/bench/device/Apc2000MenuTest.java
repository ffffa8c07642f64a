package pitot.bench.device;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;
import static pitot.bench.Master.readFloat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.BusSetup;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.VirtualBus;

/** Section 9.1.2 and table 4, by key presses alone. */
class Apc2000MenuTest {
    private static final String NAME = "apc2000";
    private static final Duration SHORT = Duration.ofMillis(500);
    private static final Duration LONG = Duration.ofSeconds(2);

    private VirtualBus bus = VirtualBus.with(NAME).start();

    private String figure() {
        return bus.wiring(NAME).rows().get(1);
    }

    private String label() {
        return bus.wiring(NAME).rows().get(2);
    }

    private String hold(Duration time, String... keys) {
        bus.press(NAME, time, keys).pause(Duration.ofMillis(40));
        return label();
    }

    /** Scrolls to each label in turn and confirms it. Returns what LCD3 then shows. */
    private String choose(String... path) {
        for (String wanted : path) {
            for (int step = 0; step < 30 && !label().equals(wanted); step++) {
                hold(SHORT, "down");
            }
            assertThat(label()).isEqualTo(wanted);
            hold(SHORT, "enter");
        }
        return label();
    }

    private String menu(String... path) {
        assertThat(hold(LONG, "enter")).isEqualTo("EXIT");
        return choose(path);
    }

    private String type(String number) {
        hold(SHORT, "enter");
        for (char character : number.toCharArray()) {
            for (int step = 0; step < 11 && !figure().endsWith(String.valueOf(character)); step++) {
                hold(SHORT, "up");
            }
            hold(SHORT, "enter");
        }
        return label();
    }

    private String labelsRoundTheList() {
        List<String> labels = new ArrayList<>(List.of(label()));
        while (labels.size() < 30 && !hold(SHORT, "down").equals(labels.get(0))) {
            labels.add(label());
        }
        return String.join(",", labels);
    }

    private void apply(double kilopascals) {
        bus.set("pressure=" + kilopascals).pause(Duration.ofMillis(50));
    }

    private void assertRange(float lower, float upper) {
        assertThat(bus.ask("01 64 05")).endsWith(Frames.hex(lower));
        assertThat(bus.ask("01 64 04")).endsWith(Frames.hex(upper));
    }

    @Test
    void topLevelIsInTheOrderOfTable4() {
        menu();
        assertThat(labelsRoundTheList())
                .isEqualTo("EXIT,PVZERO,SETLRV,SETURV,UNIT,DAMPING,TRANSF,"
                        + "%SQRT,LCD1VR,LCD2VR,LCD2DP,MODBUS,FACTORY,RESET");
        assertThat(hold(SHORT, "up")).isEqualTo("RESET");
        assertThat(choose("EXIT")).isEqualTo("KPA");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "PVZERO | EXEC",
                "SETLRV | BYPRES,BYVALU",
                "SETURV | BYPRES,BYVALU",
                "UNIT | INH2O,INHG,FTH2O,MMH2O,MMHG,PSI,BAR,MBAR,GSQCM,KGSQCM,PA,KPA,TORR,ATM,"
                        + "MH2O4,MPA,INH2O4,MMH2O4,MA,SENS\u00B0C,CPU\u00B0C,NOUNIT",
                "DAMPING | 0 [s],2 [s],5 [s],10 [s],30 [s],60 [s]",
                "TRANSF | LINEAR,SQROOT,FUNC_1,FUNC_2,USER'S,SQUARE",
                "%SQRT | 0.2 %,0.4 %,0.6 %,0.8 %,1 %,2 %",
                "LCD1VR | BITRT,PERCENT",
                "LCD2VR | PRESSU,USER'S,SENS_T,CPU_T",
                "LCD2DP | .XXXXX,X.XXXX,XX.XXX,XXX.XX,XXXX.X,XXXXX.",
                "MODBUS | 1200,2400,4800,9600,19200,28800,38400,57600,115200,8N1,8N2,8O1,8E1,RUN",
                "FACTORY | RECALL",
                "RESET | RESET"
            })
    void branchListsItsChoicesAndLeadsBack(String branch, String choices) {
        menu(branch);
        assertThat(labelsRoundTheList()).isEqualTo("BACK," + choices);
        assertThat(choose("BACK")).isEqualTo(branch);
        assertThat(bus.eeprom(NAME).bytesWritten()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "UNIT | INH2O,INHG,FTH2O,MMH2O,MMHG,PSI,BAR,MBAR,GSQCM | 80 01 0F 00 # | 01,02,03,04,05,06,07,08,09",
                "UNIT | KGSQCM,PA,KPA,TORR,ATM,MH2O4,MPA,INH2O4,MMH2O4 | 80 01 0F 00 # | 0A,0B,0C,0D,0E,AB,ED,EE,EF",
                "UNIT | SENS\u00B0C,CPU\u00B0C | 83 00 01 # 04 | 04,06",
                "DAMPING | 2 [s],5 [s],10 [s],30 [s],60 [s],0 [s] | 00 # 00 00 | 40 00,40 A0,41 20,41 F0,42 70,00 00",
                "TRANSF | SQROOT,FUNC_1,FUNC_2,USER'S,SQUARE,LINEAR | 80 01 0F # 0C | 01,F0,F1,04,05,00",
                "LCD1VR | PERCENT,BITRT | 83 00 01 # 04 | 01,00",
                "LCD2VR | USER'S,SENS_T,CPU_T,PRESSU | 83 00 01 # 04 | 02,04,06,00",
                "LCD2DP | .XXXXX,X.XXXX,XX.XXX,XXX.XX,XXXX.X,XXXXX. | 83 00 01 00 # | 01,02,03,04,05,06"
            })
    void eachChoiceIsStoredAndShowsInItsCoefficient(String branch, String choices, String coefficient, String values) {
        String[] labels = choices.split(",");
        for (int index = 0; index < labels.length; index++) {
            assertThat(menu(branch, labels[index])).isEqualTo("DONE");
            assertThat(bus.powerCycle().ask("01 64 " + coefficient.substring(0, 2)))
                    .isEqualTo("01 64 " + coefficient.replace("#", values.split(",")[index]));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.2", "0.4", "0.6", "0.8", "1", "2"})
    void cutOffIsWhereTheRootStarts(String percent) {
        menu("TRANSF", "SQROOT");
        assertThat(menu("%SQRT", percent + " %")).isEqualTo("DONE");
        apply(Double.parseDouble(percent) - 0.01);
        assertThat(readFloat(bus, 0)).isZero();
        apply(Double.parseDouble(percent) + 0.01);
        assertThat(readFloat(bus, 0)).isGreaterThan(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"up", "down", "enter"})
    void anyKeyOpensItAfterTwoSeconds(String key) {
        assertThat(hold(Duration.ofMillis(1900), key)).isEqualTo("KPA");
        assertThat(hold(Duration.ofSeconds(4), key)).isEqualTo("EXIT");
    }

    @Test
    void keyActsAfterHalfASecondAndOnlyTheArrowsRepeat() {
        menu();
        assertThat(hold(Duration.ofMillis(450), "down")).isEqualTo("EXIT");
        assertThat(hold(Duration.ofMillis(2200), "down")).isEqualTo("UNIT");
        assertThat(hold(Duration.ofMillis(1200), "enter")).isEqualTo("BACK");
    }

    @Test
    void bothArrowsLeaveFromAnywhereAfterTwoSeconds() {
        menu("SETURV", "BYVALU");
        type("+5");
        hold(Duration.ofMillis(1900), "up", "down");
        assertThat(figure()).isEqualTo("+50");
        hold(Duration.ofSeconds(5), "up", "down");
        assertThat(figure()).isEqualTo("0.00");
        assertRange(0, 100);
    }

    @Test
    void twoIdleMinutesLeaveIt() {
        menu();
        bus.pause(Duration.ofSeconds(100));
        hold(SHORT, "down");
        bus.pause(Duration.ofSeconds(119));
        assertThat(label()).isEqualTo("PVZERO");
        bus.pause(Duration.ofSeconds(1));
        assertThat(label()).isEqualTo("KPA");
    }

    @ParameterizedTest
    @CsvSource({
        "gauge, 2, DONE, 0.00",
        "gauge, 11, ER_L09, 11.00",
        "differential, -11, ER_L10, -11.00",
        "absolute, 2, ER_L16, 2.00"
    })
    void zeroingEndsInAMessageAndThenTheReading(String variant, double pressure, String message, String reading) {
        bus = VirtualBus.with(NAME)
                .option("variant=" + variant)
                .set("pressure=" + pressure)
                .start();
        assertThat(menu("PVZERO", "EXEC")).isEqualTo(message);
        assertThat(bus.pause(LONG).wiring(NAME).rows()).endsWith(reading, "KPA");
    }

    @ParameterizedTest
    @CsvSource({
        "SETLRV, 5, +5.0000, DONE, 5, 45",
        "SETLRV, 70, +00070, WG_L14, 70, 100",
        "SETLRV, 101, +101.00, ER_L09, 20, 60",
        "SETLRV, -0.5, -.50000, ER_L10, 20, 60",
        "SETURV, 87.125, +87.125, DONE, 20, 87.125",
        "SETURV, 10, +0010.0, DONE, 20, 10",
        "SETURV, 29, +29.000, ER_L14, 20, 60",
        "SETURV, 120, +00120, ER_L09, 20, 60",
        "SETURV, -3, -00003, ER_L10, 20, 60"
    })
    void rangeIsSetByPressureOrByValue(
            String end, double pressure, String typed, String message, float lower, float upper) {
        BusSetup setup = VirtualBus.with(NAME).option("set-range=20..60");
        bus = setup.start();
        menu(end, "BYVALU");
        assertThat(figure()).isEqualTo(end.equals("SETLRV") ? "20.000" : "60.000");
        assertThat(type(typed)).isEqualTo(message);
        assertRange(lower, upper);
        bus = setup.set("pressure=" + pressure).start();
        assertThat(menu(end, "BYPRES")).isEqualTo(message);
        assertRange(lower, upper);
    }

    @Test
    void valueIsTypedInTheSelectedUnit() {
        menu("UNIT", "MBAR");
        assertThat(menu("SETURV", "BYVALU")).isEqualTo("MBAR");
        assertThat(figure()).isEqualTo("1000.0");
        type("+00250");
        menu("UNIT", "KPA");
        assertRange(0, 25);
    }

    @ParameterizedTest
    @CsvSource({
        "PVZERO, EXEC",
        "SETLRV, BYPRES",
        "SETURV, BYPRES",
        "UNIT, BAR",
        "DAMPING, 2 [s]",
        "TRANSF, SQUARE",
        "%SQRT, 2 %",
        "LCD1VR, PERCENT",
        "LCD2VR, CPU_T",
        "LCD2DP, XXXXX.",
        "MODBUS, 8N1",
        "FACTORY, RECALL"
    })
    void writeProtectionIsError7(String branch, String choice) {
        confirm(bus, "01 68 FD");
        byte[] before = bus.eeprom(NAME).image();
        assertThat(menu(branch, choice)).isEqualTo("ER_L07");
        assertThat(bus.eeprom(NAME).image()).isEqualTo(before);
    }

    @Test
    void whatIsUnavailableIsError16() {
        assertThat(menu("UNIT", "MA")).isEqualTo("ER_L16");
        assertThat(menu("UNIT", "NOUNIT")).isEqualTo("ER_L16");
        confirm(bus, "01 65 83 01 01 00 04");
        bus.pause(LONG);
        assertThat(hold(LONG, "up")).isEqualTo("ER_L16");
        assertThat(bus.pause(LONG).wiring(NAME).rows()).endsWith("KPA");
    }

    @Test
    void doneWaitsUntilTheSettingIsDurable() {
        bus.eeprom(NAME).setWriteTime(Duration.ofMillis(300));
        assertThat(menu("UNIT", "BAR")).isEqualTo("BAR");
        assertThat(bus.pause(SHORT).wiring(NAME).rows()).endsWith("DONE");
        bus.eeprom(NAME).failWrites("the disk is full");
        menu("UNIT", "PSI");
        assertThat(bus.pause(SHORT).wiring(NAME).rows()).endsWith("ER_L06");
        assertThat(bus.pause(LONG).wiring(NAME).rows()).endsWith("BAR");
    }

    @ParameterizedTest
    @CsvSource({
        "1200, 8N1",
        "2400, 8N2",
        "4800, 8O1",
        "9600, 8N1",
        "19200, 8E1",
        "28800, 8N2",
        "38400, 8O1",
        "57600, 8E1",
        "115200, 8N1"
    })
    void lineSettingsStayInTheMenuAndWaitForRun(String speed, String format) {
        assertThat(menu("MODBUS", format)).isEqualTo("DONE");
        assertThat(bus.pause(LONG).wiring(NAME).rows()).endsWith(format);
        assertThat(choose(speed)).isEqualTo("DONE");
        assertThat(bus.uart().line()).hasToString("9600-8E1");
        assertThat(choose("RUN")).isEqualTo("DONE");
        assertThat(bus.uart().line()).hasToString(speed + "-" + format);
    }

    @Test
    void resetOrAPowerCutAlsoPutsThemInForce() {
        menu("MODBUS", "4800", "BACK");
        assertThat(choose("RESET")).isEqualTo("BACK");
        choose("RESET");
        assertThat(bus.uart().line()).hasToString("4800-8E1");
        assertThat(bus.ask("01 64 00")).as("while it restarts").isEmpty();
        menu("MODBUS", "2400");
        assertThat(bus.powerCycle().uart().line()).hasToString("2400-8E1");
    }

    @Test
    void runLeavesConfigurationMode() {
        bus = VirtualBus.with(NAME).option("mode=hart").start();
        menu("MODBUS", "RUN");
        assertThat(bus.powerCycle().ask("01 03 00 1F 00 01")).isEqualTo("01 03 02 00 01");
    }

    @Test
    void factoryRecallUndoesTheCalibrationsAndGoesTo247At9600Even() {
        bus = VirtualBus.with("apc2000@5").line("38400-8N1").set("pressure=2").start();
        bus.perform(NAME, "zero");
        apply(50);
        bus.perform(NAME, "calibrate-upper", "reference=45");
        confirm(bus, "05 65 80 00 00 00 07");
        bus.perform(NAME, "set-mode", "mode=hart");
        Hart.write(bus, 40, Hart.floats(4));
        Hart.write(bus, 45, Hart.floats(4.2f));
        assertThat(menu("FACTORY", "RECALL")).isEqualTo("DONE");
        assertThat(bus.pause(LONG).uart().line()).hasToString("9600-8E1");
        assertThat(bus.ask("F7 03 00 02 00 02")).as("still in bar").isEqualTo("F7 03 04 " + Frames.hex(0.5f));
        assertThat(bus.output(NAME, "loop")).isEqualTo(12);
    }
}
