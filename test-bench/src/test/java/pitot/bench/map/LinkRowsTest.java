package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.MapFile;
import pitot.hal.LineSettings;

/** The registers that set a map's address and its speed. */
class LinkRowsTest {
    private static final String METER = """
            address,name,type,access,value,max,persist
            #pitot address-row=Unit
            #pitot speed-row=baud
            #pitot speed-codes=0:2400 2:9600 5:76800
            0,unit,uint16,rw,,247,yes
            1,baud,uint16,rw,,,yes
            """;

    @RegisterExtension
    final Maps maps = new Maps();

    @Test
    void replyComesFromTheOldAddressAndTheNewOneHoldsAfterARestart() {
        VirtualBus bus = maps.start(METER);
        assertThat(bus.ask("01 06 00 00 00 09")).isEqualTo("01 06 00 00 00 09");
        assertThat(bus.ask("01 03 00 00 00 01")).isEmpty();
        assertThat(bus.ask("09 03 00 00 00 01")).isEqualTo("09 03 02 00 09");
        assertThat(bus.restart().ask("09 03 00 00 00 01")).isEqualTo("09 03 02 00 09");
        bus.perform("map", "factory-reset");
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 01");
    }

    @Test
    void addressInRamIsForgottenAtPowerUp() {
        VirtualBus bus = maps.start(METER.replace("yes", "no"));
        bus.ask("00 06 00 00 00 09");
        assertThat(bus.ask("09 03 00 00 00 01")).isEqualTo("09 03 02 00 09");
        assertThat(bus.powerCycle().ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 01");
    }

    @Test
    void replyGoesOutAtTheOldSpeedAndThePortThenFollows() {
        VirtualBus bus = maps.start(METER);
        assertThat(bus.ask("01 06 00 01 00 05")).isEqualTo("01 06 00 01 00 05");
        assertThat(bus.pause(Duration.ofSeconds(1)).uart().line()).isEqualTo(LineSettings.parse("76800-8E1"));
        assertThat(bus.restart().station("map").instrument().line()).isEqualTo(LineSettings.parse("76800-8E1"));
    }

    @ParameterizedTest
    @CsvSource({"00 00 00 00", "00 00 00 F8", "00 01 00 01", "00 01 00 06"})
    void valueThatMeansNothingIsRefused(String write) {
        VirtualBus bus = maps.start(METER);
        assertThat(bus.ask("01 06 " + write)).isEqualTo("01 86 03");
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 01 00 02");
    }

    @Test
    void rowsShowWhatTheCommandLineGave() {
        String map = maps.write(METER).toString();
        VirtualBus bus = VirtualBus.with(map + "@7").line("2400-8N1").start();
        assertThat(bus.ask("07 03 00 00 00 02")).isEqualTo("07 03 04 00 07 00 00");
        assertThatThrownBy(() -> VirtualBus.with(map + "@250").start())
                .hasMessageContaining("the address row 'unit' cannot show the address 250");
        assertThatThrownBy(() -> VirtualBus.with(map).line("4800-8N1").start())
                .hasMessageContaining("choose 2400, 9600 or 76800 baud");
    }

    @Test
    void floatRowsGiveTheMapItsAddressAndSpeedAndTakeOnlyWholeNumbers() {
        VirtualBus bus = maps.start("""
                address,name,type,access,value
                #pitot address-row=unit
                #pitot speed-row=baud
                "#pitot speed-codes=0 = 2400, 0x2 = 9600"
                0,unit,float32,rw,5
                2,baud,float32,rw,0
                """);
        assertThat(bus.uart().line()).isEqualTo(LineSettings.parse("2400-8E1"));
        assertThat(bus.ask("05 10 00 00 00 02 04 40 20 00 00")).isEqualTo("05 90 03");
        assertThat(bus.ask("05 10 00 00 00 02 04 40 00 00 00")).isEqualTo("05 10 00 00 00 02");
        assertThat(bus.ask("02 03 00 00 00 02")).isEqualTo("02 03 04 40 00 00 00");
    }

    @Test
    void addressAndSpeedMayShareARegister() {
        VirtualBus bus = maps.start(
                METER.replace("unit,uint16", "unit,bits(8..15)").replace("1,baud,uint16", "0,baud,bits(0..3)"));
        assertThat(bus.ask("01 06 00 00 04 02")).isEqualTo("01 06 00 00 04 02");
        assertThat(bus.ask("04 03 00 00 00 01")).isEqualTo("04 03 02 04 02");
    }

    @Test
    void addressThatCannotBeStoredIsNotTaken() {
        VirtualBus bus = maps.start(METER);
        bus.pause(Duration.ofSeconds(1)).eeprom("map").failWrites("worn out");
        assertThat(bus.ask("01 06 00 00 00 09")).isEqualTo("01 86 04");
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 01");
    }

    @Test
    void memoryFaultLeavesItAtItsAddress() {
        VirtualBus bus = maps.start(METER);
        bus.ask("01 06 00 00 00 09");
        assertThat(bus.fault("memory").ask("09 03 00 00 00 01")).isEqualTo("09 83 04");
    }

    @Test
    void valueStoredBeforeTheRowSetTheAddressIsPassedOverIfItIsNone() {
        VirtualBus before = maps.start("address,name,type,access,value,persist\n0,unit,uint16,rw,3,yes");
        before.ask("01 06 00 00 03 E8");
        assertThat(maps.edit(before, METER).ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 01");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            row=Unit            | row=unti                          | row 2: the map has no holding register 'unti'
            row=baud            | row=unit                          | one row cannot set both the address and the speed
            baud,uint16         | baud,string(2)                    | speed-row names must hold a number
            rw,,247             | rw,0,247                          | write an address from 1 to 255, or empty the cell
            rw,,247,yes         | rw,5,247,yes;#pitot address=7     | row 6 has address=7; make the two agree
            rw,,247,yes         | rw,,247,yes;#pitot address=250    | cannot show the address 250
            rw,,,yes            | rw,1,,yes                         | write one of the speed-codes
            rw,,,yes            | rw,0,,yes;#pitot line=9600-8N1    | row 7 has line=9600-8N1; make the two agree
            rw,,,yes            | rw,,4,yes                         | the speed row cannot take the code 5
            2:9600              | 2:4800                            | speed-codes has no code for the map's speed, 9600
            2:9600              | 0:9600                            | it has the code 0 twice
            2:9600              | 9600                              | write each code with its speed
            speed-codes=        | was                               | speed-row needs speed-codes
            speed-row=          | was                               | speed-codes needs speed-row
            """)
    void mistakeIsNamed(String right, String wrong, String mistake) {
        String map = METER.replace(right, wrong.replace(';', '\n'));
        assertThatThrownBy(() -> MapFile.read(maps.write(map))).hasMessageContaining(mistake);
    }
}
