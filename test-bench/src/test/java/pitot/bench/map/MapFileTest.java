package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.VirtualBus;
import pitot.board.catalog.Models;
import pitot.board.catalog.map.MapFile;
import pitot.board.cli.datasheet.Datasheet;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.firmware.instrument.ConfigurationException;

class MapFileTest {
    @RegisterExtension
    final Maps maps = new Maps();

    @Test
    void allMistakesAreToldAtOnceWithTheirRows() {
        Path file = maps.write("""
                address,name,type,access,value,min,max,table
                0,level,float32,r
                1,flow,uint16,rw,70000

                2,mode,flaot32,rx
                3,gain,int16,rw,11,0,10
                4,a,int16,rw,1,0,10,holding,surplus
                65535,last,int32,r
                5,LEVEL,int16,r,2.5
                0,pump,int16,rw,,,,discrete
                """);
        assertThatThrownBy(() -> MapFile.read(file))
                .isInstanceOf(ConfigurationException.class)
                .satisfies(mistakes -> assertThat(mistakes.getMessage().lines().map(String::strip))
                        .containsExactly(
                                file + " has 11 mistakes:",
                                "row 3: the value cannot be '70000': uint16 holds 0 to 65535",
                                "row 3: 'flow' overlaps 'level' of row 2 at address 1; move one",
                                "row 5: the type cannot be 'flaot32': write bool, int16, uint16, int32, uint32, int64,"
                                        + " uint64, float32, float64, bcd16, bcd32, bcd64, bit(n), bits(a..b),"
                                        + " signed-bits(a..b) or string(n)",
                                "row 5: the access cannot be 'rx': write r, w or rw",
                                "row 6: the value cannot be '11': min and max allow 0 to 10",
                                "row 7: it has 9 cells and the header has 8; put quotes round a cell that holds the"
                                        + " separator, as a decimal comma may",
                                "row 8: 'last' takes 2 registers, and runs past the last address, 65535",
                                "row 9: the value cannot be '2.5': int16 holds whole numbers; give it a scale, or make"
                                        + " it a float32",
                                "row 9: row 2 has the name 'LEVEL' too; rename one",
                                "row 10: the type cannot be 'int16': the table discrete holds only bool",
                                "row 10: the access cannot be 'rw': the table discrete is read-only; write r",
                                "If it is a maker's list, use pitot import " + file + " -o MAP.csv to convert it"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "address | 400001,a,int16,r | belongs in a column 'register'",
                "address | 1.5,a,int16,r | write 0 to 65535",
                "address | ,a,int16,r | the address is missing",
                "register | 40000,a,int16,r | write a Modicon number",
                "register | 20001,a,int16,r | write a Modicon number",
                "register | 0x10,a,int16,r | write a Modicon number",
                "register | 7,a,int16,r | the table coil holds only bool",
                "register,table | 40001,input,a,int16,r | register 40001 is in the table holding",
                "register,address | 40001,1,a,int16,r | register 40001 is at address 0",
                "address | 0,a,string,r | as in string(16)",
                "address,value | 0,toolong,a,string(4),r | it takes 7 bytes, and string(4) holds 4",
                "address,value | 0,9.22337E+18,a,int64,r | a spreadsheet may have dropped digits",
                "address,value | 0,9223372036854775808,a,int64,r | to 9223372036854775807",
                "address,value | 0,1e39,a,float32,r | too large for float32",
                "address,value | 0,two,a,int16,r | in the column 'value', 'two' is not a number",
                "address,scale | 0,0,a,int16,r | what one count is worth",
                "address,min,max | 0,5,1,a,int16,r | it is above the max",
                "address,max | 0,40000,a,int16,r | int16 holds -32768 to 32767",
                "address,order | 0,ACBD,a,int32,r | write ABCD, CDAB, BADC or DCBA",
                "address,persist | 0,maybe,a,int32,r | write yes or no",
                "address,input | 0,level,a,int16,rw | is read-only; write r",
                "address,input | 0,level,a,string(2),r | a string cannot show an input",
                "address,persits | 0,yes,a,int16,rw | name it 'persist'",
                "address,Byte order | 0,CDAB,a,int32,rw | name it 'order'",
                "number | 0,a,int16,rw | the column 'address' is missing"
            })
    void mistakeIsNamed(String columns, String row, String words) {
        Path file = maps.write(columns + ",name,type,access\n" + row);
        assertThatThrownBy(() -> MapFile.read(file))
                .hasMessageStartingWith(file + ", row ")
                .hasMessageContaining(words);
    }

    @Test
    void modiconNumbersGiveTheTableAndTheAddress() {
        VirtualBus bus = maps.start("""
                register,name,type,access,value
                00001,a,bool,rw,1
                2,b,bool,rw,0
                010001,c,bool,rw,1
                10001,d,bool,r,1
                30010,e,uint16,r,5
                40001,f,uint16,r,6
                4x0002,g,uint16,r,7
                465536,h,uint16,r,8
                """);
        assertThat(Stream.of(
                                "01 00 00 00 02",
                                "01 27 10 00 01",
                                "02 00 00 00 01",
                                "04 00 09 00 01",
                                "03 00 00 00 02",
                                "03 FF FF 00 01")
                        .map(request -> bus.ask("01 " + request).substring(9)))
                .containsExactly("01", "01", "01", "00 05", "00 06 00 07", "00 08");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void mapAsAGermanSpreadsheetSavesItIsRead(String charset) {
        String text = """
                Beh\u00E4lter 7;;;;;;;
                ;;;;;;;
                 Address ;NAME;Type;Access;Value;Scale;Persist;Seite
                # Messwerte;;;;;;;
                40.001;F\u00FCllstand;UINT16;R/W;1.234,5;0,1;WAHR;12
                ;;;;;;;
                """;
        Path file = maps.write(text.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
        assertThat(VirtualBus.with(file + "@7").start().ask("07 03 9C 41 00 01"))
                .isEqualTo("07 03 02 30 39");
        assertThat(Datasheet.of(MapFile.read(file))).contains("F\u00FCllstand", "stored", "not read: 'Seite'");
    }

    @Test
    void filesThatAreNoMapAreRefused() throws IOException {
        Path file = maps.write("");
        assertThatThrownBy(() -> MapFile.read(file)).hasMessageContaining("it has no header");
        assertThatThrownBy(() -> MapFile.read(maps.write("address,name,type,access")))
                .hasMessageContaining("no rows");
        assertThatThrownBy(() -> MapFile.read(Path.of("tank.xlsx"))).hasMessageContaining("save the sheet as CSV");
        try (RandomAccessFile large = new RandomAccessFile(file.toFile(), "rw")) {
            large.setLength((16 << 20) + 1);
        }
        assertThatThrownBy(() -> MapFile.read(file)).hasMessageEndingWith("it is larger than 16 MB");
    }

    @Test
    void rigFindsAMapBesideItself(@TempDir Path folder) throws IOException {
        Files.copy(Maps.TANK, Files.createDirectory(folder.resolve("maps")).resolve("Day Tank.csv"));
        Path rig = Files.writeString(folder.resolve("rig.yaml"), """
                chips:
                  adc: {type: ads1115}
                  rtd: {type: max31865}
                  memory: {type: 24c64}
                buses:
                  - instruments:
                      - {model: maps/Day Tank.csv, address: 1-2, inputs: {level: 3}}
                      - model: maps/Day Tank.csv
                        name: real
                        address: 7
                        store: memory
                        inputs:
                          level: {chip: adc, channel: 0, from: 0.4..2V, to: 0..10m}
                          temperature: {chip: rtd}
                          float-switch: {gpio: 17}
                """);
        assertThat(RigFile.read(rig, Models.all()).instruments())
                .extracting(InstrumentPlan::name)
                .containsExactly("day-tank-1", "day-tank-2", "real");
    }
}
