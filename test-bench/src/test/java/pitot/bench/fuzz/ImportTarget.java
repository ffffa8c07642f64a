package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pitot.board.catalog.map.MapFile;
import pitot.board.cli.datasheet.Datasheet;
import pitot.tools.importer.Importer;
import pitot.tools.importer.entry.ImportOptions;

/** What is imported gives a map that loads, and a report that is safe to print. */
class ImportTarget extends FileTarget<List<String>> {
    private static final ImportOptions NO_OPTIONS =
            new ImportOptions(null, Map.of(), ImportOptions.Meanings.NONE, List.of(), null, "", null, 1, null);

    private final List<String> examples;

    ImportTarget(String name, String... examples) {
        super(name);
        this.examples = List.of(examples);
    }

    static ImportTarget ofLists() {
        return new ImportTarget(
                "fuzz.csv",
                "FC,Register,Name,Type,Unit,R/W,Default\n04,30001,a,U16,0.1V,R,23.5\n03/06,40001,b,>f,V/10,R/W,1\n",
                "Holding\nAddress;Name;Type;Length;Factor;Range\n0x10;a;string[4];4;-;\n14H;b;int;2;1/10;-4~8,5\n",
                "Reg,Offset,Bit,Name,Type,Order,Min,Max\n40001,0,3,a,bool,,,\n,,4-7,b,,,0,9\n40002,1,,c,u32,CDAB,,\n",
                "Address,Name,Type,Table,FC\n0,a,u32,holding/input,\n1,b,u16,input,\n4,a,u16,,3/4/6\n",
                "5.b8\ta\t8bit\t0.1\tR\n6-9\tb\tSTR8\t1\tW\n10\tc\tbcd\t0.01\tR\n");
    }

    static ImportTarget ofYaml() {
        return new ImportTarget(
                "fuzz.yaml",
                """
                modbus:
                - baudrate: 9600
                  sensors:
                  - &a {name: a, slave: !secret s, address: 0x10, data_type: uint32, swap: word, scale: 0.1}
                  - {<<: *a, address: 20, data_type: custom, structure: ">2xbBf", virtual_count: 1}
                  switches: !include none.yaml
                """,
                "- {name: a, address: 1, verify: {address: 2}}\n- {name: b, address: 3, target_temp_register: [4]}\n",
                """
                substitutions: {n: a}
                uart: {baud_rate: 9600, parity: EVEN}
                modbus_controller: {id: m, address: 2}
                number: {platform: modbus_controller, name: $n, address: 1, multiply: 10, min_value: 2}
                sensor:
                - {platform: modbus_controller, address: 4, value_type: S_DWORD_R, bitmask: 0xF0, filters: [offset: 1]}
                """);
    }

    static ImportTarget ofJson() {
        return new ImportTarget("fuzz.json", """
                {"id":7,"group":{"name":"m","points":[{"name":"ID","type":"uint16"},{"name":"L","type":"uint16"},
                {"name":"N","type":"count","value":2},{"name":"S","type":"string","size":2}],
                "groups":[{"name":"g","count":"N","points":[{"name":"W","type":"acc32","sf":-1,"value":5}]}]}}""", """
                {"setup":{"co size":1,"di size":1,"ir size":2,"hr size":12,"shared blocks":true},
                "bits":[0],"uint32":[{"addr":[1,2],"value":9}],"float32":[{"addr":[3,4],"value":0.5,"action":"random"}],
                "string":[{"addr":[5,6],"value":"abc"}],"write":[[0,2]],"repeat":[{"addr":[1,2],"to":[8,9]}]}""");
    }

    /** Modbus TCP in a pcap, and RTU in a pcapng. */
    static ImportTarget ofCaptures() {
        String ip = "00004000 40060000 0a000001 0a000001";
        String tcp = "00000000 00000000 5018ffff 00000000";
        return new ImportTarget(
                "fuzz.pcap",
                "a1b2c3d4 00020004 00000000 00000000 0000ffff 00000065"
                        + ("00000001 00000000 00000034 00000034 45000034" + ip + "9c40 01f6" + tcp)
                        + "0001 0000 0006 01 03 0000 0001"
                        + ("00000002 00000000 00000033 00000033 45000033" + ip + "01f6 9c40" + tcp)
                        + "0001 0000 0005 01 03 02 0007",
                "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"
                        + "00000001 0000001c 0093 0000 0000ffff 0009 0001 03000000 0000001c"
                        + "00000006 00000028 00000000 00000000 00000005 00000008 00000008"
                        + "11 06 006b 0003 ba87 00000028"
                        + "00000003 00000018 00000008 11 06 006b 0003 ba87 00000018") {
            @Override
            public List<byte[]> seeds() {
                return examples()
                        .map(hex -> HexFormat.of().parseHex(hex.replace(" ", "")))
                        .toList();
            }
        };
    }

    @Override
    Stream<String> examples() {
        return examples.stream();
    }

    @Override
    List<String> read(Path file) {
        map(file).toFile().deleteOnExit();
        return Importer.run(List.of(file), NO_OPTIONS, map(file), true);
    }

    @Override
    void use(List<String> report, Path file) {
        assertThat(report).allMatch(line -> line.chars().noneMatch(Character::isISOControl));
        assertThat(Datasheet.of(MapFile.read(map(file)))).isNotBlank();
    }

    private static Path map(Path file) {
        return file.resolveSibling("map.csv");
    }
}
