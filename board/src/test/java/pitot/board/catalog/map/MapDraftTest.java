package pitot.board.catalog.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.map.Access;
import pitot.firmware.map.DataTable;
import pitot.firmware.modbus.Register;
import pitot.firmware.rtu.ReplyMode;
import pitot.hal.RamEeprom;

class MapDraftTest {
    private final MapDraft draft = new MapDraft();

    @TempDir
    Path folder;

    @Test
    void fileHasAHeaderItsSettingsAndTheColumnsInUse() throws IOException {
        draft.set("vendor", "Acme, Inc");
        draft.set("address", "7");
        draft.add(row(3, "Füllstand", "int16").with(Column.VALUE, "-1.234").with(Column.SCALE, "0.001"), 1);
        assertThat(Files.readString(written())).isEqualTo("""
                table,address,name,type,access,value,scale
                #pitot address=7,,,,,,
                "#pitot vendor=Acme, Inc",,,,,,
                holding,3,Füllstand,int16,r,-1.234,0.001
                """);
    }

    @Test
    void textThatCouldBeAFormulaIsMarkedAndReadsBackTheSame() throws IOException {
        List<String> names = List.of("=SUM(A1)", "+5V", "-x", "@a", "'=b", "'c", "a;\"b\"", "#1");
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            assertThat(draft.add(row(4 * index, name, "string(8)").with(Column.VALUE, name), index))
                    .isEmpty();
        }
        Path file = written();
        assertThat(Files.readString(file)).contains(",'=SUM(A1),").doesNotContainPattern(",\"?[-=+@]");
        assertThat(registers(file)).extracting(Register::name).isEqualTo(names);
        assertThat(registers(file)).extracting(Register::value).isEqualTo(names);
    }

    @Test
    void apostropheInAMapWithNoMarkIsText() throws IOException {
        Path file = Files.writeString(folder.resolve("own.csv"), "address,name,type,access\n0,'=a,int16,r");
        assertThat(registers(file)).extracting(Register::name).containsExactly("'=a");
    }

    @Test
    void rowWithAMistakeTakesNoAddressAndNoName() {
        assertThat(draft.add(row(1, "a", "int16"), 10)).isEmpty();
        assertThat(draft.add(row(0, "b", "int32"), 11))
                .containsExactly("'b' overlaps 'a' of row 10 at address 1; move one");
        assertThat(draft.add(row(0, "b", "int16"), 12)).isEmpty();
        assertThat(draft.rows()).extracting(MapRow::address).containsExactly(1, 0);
    }

    @Test
    void fileIsReplacedOnlyByForce() throws IOException {
        Path file = Files.writeString(folder.resolve("map.csv"), "mine");
        draft.add(row(0, "a", "int16"), 1);
        assertThatThrownBy(() -> draft.write(file, false)).hasMessageContaining("--force");
        assertThat(file).hasContent("mine");
        draft.write(file, true);
        assertThat(registers(file)).hasSize(1);
        assertThat(folder.toFile().list()).containsExactly("map.csv");
    }

    private Path written() {
        Path file = folder.resolve("map.csv");
        draft.write(file, false);
        return file;
    }

    private static MapRow row(int address, String name, String type) {
        return MapRow.of(DataTable.HOLDING, address, name, type, Access.R);
    }

    private static List<Register> registers(Path file) {
        Plan plan = Plan.of(MapFile.read(file));
        return new Station(plan, new SimulatedWiring(new RamEeprom()), ReplyMode.TYPICAL, 0)
                .instrument()
                .maps()
                .get(0)
                .registers();
    }
}
