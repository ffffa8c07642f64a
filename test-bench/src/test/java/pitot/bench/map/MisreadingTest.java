package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.VirtualBus;
import pitot.board.catalog.Models;
import pitot.board.catalog.map.MapFile;
import pitot.firmware.instrument.ConfigurationException;

/** A file is read as it was meant, or refused with the cause. */
class MisreadingTest {
    @RegisterExtension
    final Maps maps = new Maps();

    @ParameterizedTest
    @CsvSource({
        "Register Type,Input",
        "Register type,3x",
        "Function,4",
        "Function Code,0x04",
        "FC,FC04",
        "Function,Read Input Registers",
        "Bereich,Input register",
        "Divisor,10",
        "Gain,100",
        "Resolution,0.1 V",
        "Scaling factor,1/10",
        "Decimals,2",
        "Value offset,-40",
        "Swap,word",
        "Bit,3",
        "Bitmask,0x0F",
        "Length,4"
    })
    void columnThatWouldChangeTheAnswerIsNotDropped(String heading, String cell) {
        Path file = maps.write("address,name,type,access,value," + heading + "\n0,a,uint16,r,7," + cell);
        assertThatThrownBy(() -> MapFile.read(file))
                .hasMessageContaining("row 2: the column '" + heading + "' has '" + cell + "'")
                .hasMessageContaining("pitot import " + file);
        assertThat(maps.start("address,name,type,access,value,#" + heading + "\n0,a,uint16,r,7," + cell)
                        .ask("01 03 00 00 00 01"))
                .isEqualTo("01 03 02 00 07");
    }

    @ParameterizedTest
    @CsvSource({
        "Register Type,Holding",
        "Function,3/6/16",
        "Function,Starts pump 1",
        "Category,Input",
        "Gain,1",
        "Bits,16",
        "Bits,0 is off",
        "Size,2",
        "Swap,none"
    })
    void columnThatAgreesOrIsANoteStaysTheUsersOwn(String heading, String cell) {
        assertThat(maps.start("address,name,type,access,value," + heading + "\n0,a,uint16,r,7," + cell)
                        .ask("01 03 00 00 00 01"))
                .isEqualTo("01 03 02 00 07");
    }

    @Test
    void offsetThatRepeatsTheAddressIsNotAddedToValues() {
        VirtualBus bus = maps.start("register,offset,name,type,access,value\n40001,0,a,int16,r,7\n40002,1,b,int16,r,7");
        assertThat(bus.ask("01 03 00 00 00 02")).isEqualTo("01 03 04 00 07 00 07");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list.csv    | Reg;Description / 1;Voltage                      | it lacks the columns
            list.csv    | 0x0000;v1 / 0x0002;v2                            | it lacks the columns
            list.csv    | Name,Address / a,1                               | the column 'type' is missing
            list.xlsx   | PK                                               | it is a workbook
            ha.yaml     | modbus: / - name: hub                            | a Home Assistant configuration
            esp.yaml    | sensor: / - modbus_controller_id: meter          | an ESPHome configuration
            model.json  | {"id": 1, "group": {"points": []}}               | a SunSpec model
            setup.json  | {"device_list": {}}                              | a pymodbus simulator
            """)
    void fileThatImportTakesIsSentThere(String name, String rows, String cause, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve(name), rows.replace(" / ", "\n"));
        assertThatThrownBy(() -> Models.named(file.toString(), Models.all()))
                .hasMessageContaining(cause)
                .hasMessageEndingWith("pitot import " + file + " -o MAP.csv to convert it")
                .hasMessageNotContaining("no header");
    }

    @Test
    void textInAnOldCodePageGoesOnTheWireAsUtf8() {
        Path file = maps.write(bytes("address,name,type,access,value\n0,Давление,string(6),r,Бак", "windows-1251"));
        assertThat(VirtualBus.with(file.toString()).start().ask("01 03 00 00 00 03"))
                .isEqualTo("01 03 06 D0 91 D0 B0 D0 BA");
    }

    @Test
    void unclearEncodingIsRefusedOnlyWhereItMatters() {
        String header = "address,type,access,name,note\n0,int16,r,";
        assertThat(MapFile.read(maps.write(bytes(header + "count,Počet", "windows-1250")))
                        .model()
                        .name())
                .isEqualTo("map");
        assertThatThrownBy(() -> MapFile.read(maps.write(bytes(header + "Počet,", "windows-1250"))))
                .hasMessageEndingWith("as in the row #pitot encoding=windows-1250");
        Path named = maps.write(bytes(header + "Počet,\n#pitot encoding=windows-1250", "windows-1250"));
        assertThat(VirtualBus.with(named.toString())
                        .start()
                        .station("map")
                        .instrument()
                        .maps()
                        .get(0)
                        .at(0)
                        .name())
                .isEqualTo("Počet");
    }

    @Test
    void valueStoredUnderAGarbledNameIsKept() {
        byte[] saved = bytes("address,name,type,access,persist\n0,Давление,uint16,rw,yes", "windows-1251");
        VirtualBus garbled = maps.start(new String(saved, Charset.forName("windows-1252")));
        garbled.ask("01 06 00 00 12 34");
        garbled.pause(Duration.ofSeconds(1));
        VirtualBus bus = VirtualBus.with(maps.write(saved).toString())
                .image("map", garbled.eeprom("map").image())
                .start();
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 12 34");
    }

    @Test
    void sensorTakesOnlyItsOwnKindOfPressure() {
        VirtualBus gauge = VirtualBus.with("sge25").start();
        VirtualBus absolute =
                VirtualBus.with("sge25").option("variant=absolute").start();
        gauge.set("pressure=3psig");
        absolute.set("pressure=3psia");
        for (VirtualBus bus : List.of(gauge, absolute)) {
            bus.pause(Duration.ofSeconds(1));
            assertThat(bus.station("sge25").instrument().maps().get(0).at(2).value())
                    .startsWith("20.684");
        }
        assertThatThrownBy(() -> gauge.set("pressure=3psia"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("psia is an absolute pressure");
        assertThatThrownBy(() -> absolute.set("pressure=3psig")).hasMessageContaining("psig is a gauge pressure");
    }

    private static byte[] bytes(String text, String charset) {
        return text.getBytes(Charset.forName(charset));
    }
}
