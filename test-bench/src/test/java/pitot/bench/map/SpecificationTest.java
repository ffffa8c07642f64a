package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.Master.confirm;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Fault;

/** The Modbus Application Protocol Specification V1.1b3. Its examples count from 1, and the wire from 0. */
class SpecificationTest {
    private static final String HEADER = "table,address,name,type,access,value\n";

    @RegisterExtension
    final Maps maps = new Maps();

    @Test
    void section61ReadsCoils20To38() {
        VirtualBus bus = maps.start(HEADER + bits("coil", 19, "rw", "10110011" + "11010110" + "101"));
        assertThat(bus.ask("01 01 00 13 00 13")).isEqualTo("01 01 03 CD 6B 05");
    }

    @Test
    void section62ReadsDiscreteInputs197To218() {
        VirtualBus bus = maps.start(HEADER + bits("discrete", 196, "r", "00110101" + "11011011" + "101011"));
        assertThat(bus.ask("01 02 00 C4 00 16")).isEqualTo("01 02 03 AC DB 35");
    }

    @Test
    void section63ReadsHoldingRegisters108To110() {
        assertThat(maps.start(HEADER + holding(107, 555, 0, 100)).ask("01 03 00 6B 00 03"))
                .isEqualTo("01 03 06 02 2B 00 00 00 64");
    }

    @Test
    void section64ReadsInputRegister9() {
        assertThat(maps.start(HEADER + "input,8,a,uint16,r,10").ask("01 04 00 08 00 01"))
                .isEqualTo("01 04 02 00 0A");
    }

    @Test
    void section65TurnsCoil173On() {
        VirtualBus bus = maps.start(HEADER + bits("coil", 172, "rw", "0"));
        confirm(bus, "01 05 00 AC FF 00");
        assertThat(bus.ask("01 01 00 AC 00 01")).isEqualTo("01 01 01 01");
    }

    @Test
    void section66Writes3ToRegister2() {
        VirtualBus bus = maps.start(HEADER + holding(1, 0));
        confirm(bus, "01 06 00 01 00 03");
        assertThat(bus.ask("01 03 00 01 00 01")).isEqualTo("01 03 02 00 03");
    }

    @Test
    void section68ReturnsTheQueryData() {
        confirm(maps.start(HEADER + holding(0, 0)), "01 08 00 00 A5 37");
    }

    @Test
    void section68ListenOnlyModeEndsOnlyWithARestart() {
        VirtualBus bus = maps.start(HEADER + holding(0, 7));
        for (String request :
                List.of("01 08 00 04 00 00", "01 06 00 00 00 09", "01 63", "01 08 00 01 12 34", "01 08 00 01 00 00")) {
            assertThat(bus.ask(request)).as(request).isEmpty();
        }
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 07");
        confirm(bus, "01 08 00 01 FF 00");
    }

    @Test
    void section68CountsAndHasADiagnosticRegister() {
        VirtualBus bus = maps.start(HEADER + holding(0, 7));
        bus.ask("01 03 00 09 00 01");
        bus.ask("02 03 00 00 00 01");
        assertThat(bus.ask("01 08 00 0B 00 00")).isEqualTo("01 08 00 0B 00 03");
        assertThat(bus.ask("01 08 00 0D 00 00")).isEqualTo("01 08 00 0D 00 01");
        bus.exchange(new byte[300]);
        assertThat(bus.ask("01 08 00 12 00 00")).isEqualTo("01 08 00 12 00 01");
        confirm(bus, "01 08 00 14 00 00");
        confirm(bus, "01 08 00 12 00 00");
        confirm(bus, "01 08 00 0A 00 00");
        confirm(bus, "01 08 00 0D 00 00");
        confirm(bus, "01 08 00 02 00 00");
        bus.wiring("map").setFault(Fault.SENSOR, true);
        assertThat(bus.ask("01 08 00 02 00 00")).isEqualTo("01 08 00 02 00 02");
    }

    @Test
    void section611WritesTenCoilsFrom20() {
        VirtualBus bus = maps.start(HEADER + bits("coil", 19, "rw", "00000000011"));
        assertThat(bus.ask("01 0F 00 13 00 0A 02 CD 01")).isEqualTo("01 0F 00 13 00 0A");
        assertThat(bus.ask("01 01 00 13 00 0B")).isEqualTo("01 01 02 CD 05");
    }

    @Test
    void section612WritesTwoRegistersFrom2() {
        VirtualBus bus = maps.start(HEADER + holding(1, 0, 0));
        assertThat(bus.ask("01 10 00 01 00 02 04 00 0A 01 02")).isEqualTo("01 10 00 01 00 02");
        assertThat(bus.ask("01 03 00 01 00 02")).isEqualTo("01 03 04 00 0A 01 02");
    }

    @Test
    void section613ReportsAnIdAndThatItRuns() {
        VirtualBus bus =
                maps.setup(HEADER + holding(0, 0)).option("server-id=0x2A").start();
        assertThat(bus.ask("01 11")).isEqualTo("01 11 05 2A FF " + ascii("map"));
    }

    @Test
    void section616MasksRegister5() {
        VirtualBus bus = maps.start(HEADER + holding(4, 0x12));
        confirm(bus, "01 16 00 04 00 F2 00 25");
        assertThat(bus.ask("01 03 00 04 00 01")).isEqualTo("01 03 02 00 17");
    }

    @Test
    void section617ReadsSixRegistersFrom4AndWritesThreeFrom15() {
        VirtualBus bus = maps.start(HEADER + holding(3, 0xFE, 0xACD, 1, 3, 0xD, 0xFF) + holding(14, 0, 0, 0));
        assertThat(bus.ask("01 17 00 03 00 06 00 0E 00 03 06 00 FF 00 FF 00 FF"))
                .isEqualTo("01 17 0C 00 FE 0A CD 00 01 00 03 00 0D 00 FF");
        assertThat(bus.ask("01 17 00 0E 00 03 00 0F 00 01 02 12 34"))
                .as("the write comes before the read")
                .isEqualTo("01 17 06 00 FF 12 34 00 FF");
    }

    /** The example prints 0x0D as the length of its product code, which has 15 characters. */
    @Test
    void section621ReadsTheBasicIdentification() {
        VirtualBus bus = maps.setup(HEADER + holding(0, 0))
                .option("vendor=Company identification", "product=Product code XX", "revision=V2.11")
                .start();
        assertThat(bus.ask("01 2B 0E 01 00"))
                .isEqualTo("01 2B 0E 01 01 00 00 03 00 16 " + ascii("Company identification") + " 01 0F "
                        + ascii("Product code XX") + " 02 05 " + ascii("V2.11"));
    }

    @ParameterizedTest
    @CsvSource({
        "01 04 A1 00 01, 81 02", // The example of section 7.
        "01 00 00 07 D1, 81 03",
        "02 00 00 00 00, 82 03",
        "02 00 00 00 01, 82 02",
        "03 00 00 00 7E, 83 03",
        "03 FF FF 00 02, 83 02",
        "04 00 00 00 01, 84 02",
        "05 00 00 12 34, 85 03",
        "06 00 02 00 01, 86 02",
        "07, 87 01",
        "08 00 03 0A 00, 88 01",
        "08 00 04 00 01, 88 03",
        "0F 00 00 07 B1 01 00, 8F 03",
        "0F 00 00 00 02 02 03 00, 8F 03",
        "0F 00 00 00 03 01 07, 8F 02",
        "10 00 00 00 7C 02 00 00, 90 03",
        "10 00 01 00 02 04 00 09 00 09, 90 02",
        "11 00, 91 03",
        "16 00 02 00 00 00 01, 96 02",
        "17 00 00 00 7E 00 00 00 01 02 00 09, 97 03",
        "17 00 00 00 01 00 00 00 7A 02 00 09, 97 03",
        "17 00 00 00 01 00 00 00 01 04 00 09 00 09, 97 03",
        "17 00 01 00 02 00 00 00 01 02 00 09, 97 02",
        "2B 0E 05 00, AB 03"
    })
    void refusedRequestGetsItsExceptionAndChangesNothing(String request, String exception) {
        VirtualBus bus = maps.start(HEADER + holding(0, 1, 2) + holding(0xFFFF, 0) + bits("coil", 0, "rw", "00"));
        assertThat(bus.ask("01 " + request)).isEqualTo("01 " + exception);
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 01 00 02");
        assertThat(bus.ask("01 01 00 00 00 02")).isEqualTo("01 01 01 00");
    }

    @Test
    void broadcastWritesAreObeyedAndNothingIsAnswered() {
        VirtualBus bus = maps.start(HEADER + holding(0, 0, 0, 0, 0) + bits("coil", 0, "rw", "000"));
        for (String request : List.of(
                "05 00 00 FF 00",
                "0F 00 01 00 02 01 02",
                "06 00 00 00 01",
                "10 00 01 00 01 02 00 02",
                "16 00 02 00 00 00 03",
                "17 00 00 00 01 00 03 00 01 02 00 04",
                "03 00 00 00 01",
                "06 00 09 00 01")) {
            assertThat(bus.ask("00 " + request)).as(request).isEmpty();
        }
        assertThat(bus.ask("01 03 00 00 00 04")).isEqualTo("01 03 08 00 01 00 02 00 03 00 00");
        assertThat(bus.ask("01 01 00 00 00 03")).isEqualTo("01 01 01 05");
    }

    private static String holding(int first, int... values) {
        return Maps.rows(values.length, n -> "holding," + (first + n) + ",h" + (first + n) + ",uint16,rw," + values[n]);
    }

    private static String bits(String table, int first, String access, String states) {
        return Maps.rows(
                states.length(),
                n -> table + "," + (first + n) + ",b" + n + ",bool," + access + "," + states.charAt(n));
    }

    private static String ascii(String text) {
        return Frames.hex(text.getBytes(StandardCharsets.US_ASCII));
    }
}
