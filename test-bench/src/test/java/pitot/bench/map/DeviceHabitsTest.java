package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.MapFile;

/** What masters count on in a real device, and a map does once it is asked to. */
class DeviceHabitsTest {
    private static final String SHARED = """
            table,address,name,type,access,value,persist,input
            holding+input,0,limit,uint16,rw,3,yes,
            Input / Holding,1,run,bit(0),rw,,,
            input,1,ready,bit(1),r,1,,
            holding+input,2,level,uint16,r,7,,level
            holding,3,secret,uint16,rw,,,
            """;

    private static final String LONG = """
            address,name,type,access,value,max,persist
            0,total,uint32,rw,0x00010002,0x00FFFFFF,yes
            2,gain,float32,rw,1,,
            """;

    @RegisterExtension
    final Maps maps = new Maps();

    @Test
    void rowInBothTablesIsOneValue() {
        VirtualBus bus = maps.start(SHARED);
        bus.ask("01 06 00 00 00 0A");
        assertThat(bus.ask("01 04 00 00 00 01")).isEqualTo("01 04 02 00 0A");
        bus.ask("01 06 00 01 00 01");
        bus.set("level=9");
        assertThat(bus.ask("01 03 00 00 00 03")).isEqualTo("01 03 06 00 0A 00 01 00 09");
        assertThat(bus.ask("01 04 00 00 00 03")).isEqualTo("01 04 06 00 0A 00 03 00 09");
        assertThat(bus.ask("01 04 00 03 00 01")).isEqualTo("01 84 02");
        assertThat(bus.restart().ask("01 04 00 00 00 01")).isEqualTo("01 04 02 00 0A");
    }

    @Test
    void eitherModiconNumberPlacesARowInBothTables() {
        VirtualBus bus = maps.start("""
                table,register,name,type,access,value
                holding+input,30001,a,uint16,rw,1
                holding+input,40002,b,uint16,r,2
                """);
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 01 00 02");
        assertThat(bus.ask("01 04 00 00 00 02")).isEqualTo("01 04 04 00 01 00 02");
    }

    @Test
    void plantReadsARowInBothTablesByItsNameAlone(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("meter.csv"), SHARED);
        Path rig = Files.writeString(folder.resolve("rig.yaml"), """
                plant:
                  both: register("meter", "limit") + register("meter", "limit", "input")
                buses:
                  - instruments: [{model: meter.csv}]
                """);
        try (VirtualBus bus = VirtualBus.with(rig.toString()).start()) {
            bus.ask("01 06 00 00 00 0A");
            assertThat(bus.pause(Duration.ofSeconds(1)).variable("both")).isEqualTo(20);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            input,0,other,uint16,r,,,          | 'other' overlaps 'limit' of row 2 at address 0
            input,9,limit,uint16,r,,,          | row 2 has the name 'limit' too
            holding+input,0,other,uint16,r,,,  | row 7: 'other' overlaps 'limit'
            holding+input,9,ready,uint16,r,,,  | row 4 has the name 'ready' too
            holding+input,9,other,uint16,w,,,  | an input register can always be read
            coil+discrete,9,other,bool,r,,,    | write holding, input, holding+input, coil or discrete
            """)
    void rowInBothTablesIsCheckedInBoth(String row, String mistake) {
        assertThatThrownBy(() -> MapFile.read(maps.write(SHARED + row)))
                .hasMessageContaining(mistake)
                .hasMessageNotContaining("mistakes");
    }

    @Test
    void partialWriteLeavesTheOtherHalf() {
        VirtualBus bus = maps.start(LONG + "#pitot partial-writes=yes");
        assertThat(bus.ask("01 06 00 00 00 AB")).isEqualTo("01 06 00 00 00 AB");
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 AB 00 02");
        assertThat(bus.ask("01 10 00 01 00 02 04 12 34 40 20")).isEqualTo("01 10 00 01 00 02");
        assertThat(bus.ask("01 06 00 03 00 01")).isEqualTo("01 06 00 03 00 01");
        assertThat(bus.ask("01 03 00 00 00 04")).isEqualTo("01 03 08 00 AB 12 34 40 20 00 01");
        assertThat(bus.restart().ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 AB 12 34");
    }

    @Test
    void partialWriteIsHeldToTheLimitsOfTheWholeValue() {
        VirtualBus bus = maps.start(LONG + "#pitot partial-writes=yes");
        assertThat(bus.ask("01 06 00 00 01 00")).isEqualTo("01 86 03");
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 01 00 02");
    }

    @Test
    void mapThatAsksForNoHabitHasNone() {
        VirtualBus bus = maps.start(LONG);
        assertThat(bus.ask("01 06 00 01 00 AB")).isEqualTo("01 86 02");
        assertThat(bus.ask("01 2B 0E 04 01")).isEqualTo("01 AB 03");
        assertThat(maps.start(SHARED).fault("sensor").ask("01 03 00 02 00 01")).isEqualTo("01 83 04");
    }

    @ParameterizedTest
    @CsvSource({
        "#partial-writes=yes, true",
        "#pitto partial-writes = yes, true",
        "#pitot partial-writes: yes, true",
        "##pitot partial-writes=yes, false",
        "# address: see the manual, false",
        "# gain=1 is the usual, false"
    })
    void commentThatLooksLikeASettingIsPointedOut(String comment, boolean pointedOut) {
        assertThat(MapFile.read(maps.write(LONG + comment)).remarks())
                .isEqualTo(
                        pointedOut
                                ? List.of("map.csv, row 4 is only a comment; if it is meant as a setting, write"
                                        + " #pitot partial-writes=VALUE")
                                : List.of());
    }

    @Test
    void silentMapIgnoresEveryRequestWhileAnInputHasFailed() {
        VirtualBus bus = maps.start(SHARED + "#pitot on-fault=silent").fault("sensor,for=30s");
        for (String request : new String[] {"01 03 00 03 00 01", "01 06 00 00 00 0A", "01 11", "01 63"}) {
            assertThat(bus.ask(request)).isEmpty();
        }
        assertThat(bus.station("map").instrument().hint()).contains("the input level had failed");
        bus.pause(Duration.ofSeconds(30));
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 03");
        assertThat(bus.station("map").instrument().hint()).isEmpty();
    }

    /** Modbus Application Protocol, 6.21. */
    @ParameterizedTest
    @CsvSource({
        "01 2B 0E 04 00, 01 2B 0E 04 81 00 00 01 00 01 41",
        "01 2B 0E 04 01, 01 2B 0E 04 81 00 00 01 01 02 42 43",
        "01 2B 0E 04 02, 01 2B 0E 04 81 00 00 01 02 01 31",
        "01 2B 0E 01 01, 01 2B 0E 01 81 00 00 02 01 02 42 43 02 01 31",
        "01 2B 0E 04 03, 01 AB 02",
        "01 2B 0E 05 00, 01 AB 03"
    })
    void individualAccessGivesOneObject(String request, String reply) {
        VirtualBus bus = maps.start(
                LONG + "#pitot identification=individual\n#pitot vendor=A\n#pitot product=BC\n#pitot revision=1");
        assertThat(bus.ask(request)).isEqualTo(reply);
    }

    /** The reply has 7 characters, and 8E2 has 12 bits in each. */
    @ParameterizedTest
    @CsvSource({
        "76800-8N1, 76800, 10",
        "250000-8N1, 250000, 10",
        "921600-8E1, 921600, 11",
        "9600-8E2, 9600, 12",
        "110-8O2, 110, 12"
    })
    void mapRunsOnAnyLine(String line, double baud, int bits) {
        VirtualBus bus = maps.setup(LONG).line(line).start();
        bus.pause(Duration.ofSeconds(1)).send(Frames.frame("01 03 00 01 00 01")).pause(Duration.ofSeconds(5));
        Transmission reply = bus.takeReplies().get(0);
        assertThat(reply.body()).isEqualTo("01 03 02 00 02");
        assertThat(reply.endNanos() - reply.startNanos()).isEqualTo((long) Math.ceil(7 * bits * 1e9 / baud));
    }

    @ParameterizedTest
    @CsvSource({"sge25,76800-8E1", "apc2000,9600-8E2", "generic-pt,250000-8N1", "pem500,9600-8E2", "edt101,38400-8O2"})
    void builtInModelKeepsItsMakersList(String model, String line) {
        assertThatThrownBy(() -> VirtualBus.with(model).line(line).start())
                .hasMessageContaining("has no line setting " + line);
    }
}
