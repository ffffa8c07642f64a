package pitot.tools.importer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import pitot.bench.VirtualBus;

class JsonFilesTest extends Importing {
    private static final String MODEL = """
            {"id": 64001, "group": {"name": "m", "points": [
              {"name": "ID", "type": "uint16"}, {"name": "L", "type": "uint16"},
              {"name": "W", "type": "int16", "sf": "W_SF", "units": "W", "access": "RW"},
              {"name": "W_SF", "type": "sunssf", "value": -1}, {"name": "NPt", "type": "uint16"}],
              "groups": [{"name": "Pt", "count": "NPt", "points": [{"name": "Wh", "type": "acc32", "sf": 3}]}]}}""";
    private static final String DEVICE = """
            {"setup": {"co size": 1, "di size": 1, "ir size": 2, "hr size": 12, "shared blocks": %s,
               "type exception": true, "defaults": {"value": {"uint16": 9}, "action": {"uint16": null}}},
             "bits": [{"addr": 0, "value": 5}],
             "uint16": [2, {"addr": 4, "value": 7, "action": "random"}],
             "uint32": [{"addr": [5, 6], "value": 4000000000}],
             "float32": [{"addr": [7, 8], "value": 404.17}],
             "string": [{"addr": [9, 10], "value": "abc"}],
             "write": [0, [4, 6]],
             "repeat": [{"addr": [4, 4], "to": [11, 11]}]}""";

    /** The common model has 66 registers after its ID and L, so the next model starts at 40070. */
    @Test
    void sunSpecModelsFollowTheMarkerAndTheCommonModel() {
        assertThat(imported(file("m.json", MODEL), "--repeat", "2", "--unit-id", "3"))
                .containsSequence(
                        "holding 40000 SunSpec marker string(4) r value=SunS",
                        "holding 40002 common.ID uint16 r value=1",
                        "holding 40003 common.L uint16 r value=66")
                .endsWith(
                        "holding 40068 common.DA uint16 rw min=1 max=247",
                        "holding 40069 common.Pad int16 r value=-32768",
                        "holding 40070 m.ID uint16 r value=64001",
                        "holding 40071 m.L uint16 r value=7",
                        "holding 40072 m.W int16 rw scale=0.1 unit=W",
                        "holding 40073 m.W_SF int16 r value=-1",
                        "holding 40074 m.NPt uint16 r value=2",
                        "holding 40075 m.Pt[1].Wh uint32 r scale=1000",
                        "holding 40077 m.Pt[2].Wh uint32 r scale=1000",
                        "holding 40079 end.ID uint16 r value=65535",
                        "holding 40080 end.L uint16 r value=0");
    }

    @Test
    void sunSpecCountersAreTrueAndMandatoryPointsAreValid() {
        String model = file("m.json", """
                {"id": 64002, "group": {"name": "m", "points": [
                  {"name": "ID", "type": "uint16"}, {"name": "L", "type": "uint16"},
                  {"name": "St", "type": "enum16", "mandatory": "M", "symbols": [{"value": 2}, {"value": 1}]},
                  {"name": "WH", "type": "acc32", "mandatory": "M", "sf": 3},
                  {"name": "NPt", "type": "uint16"}, {"name": "NCrv", "type": "uint16"}],
                  "groups": [{"name": "c", "count": 0, "points": [{"name": "Idx", "type": "uint16", "mandatory": "M"},
                    {"name": "V1", "type": "uint16"}, {"name": "V2", "type": "uint16"}]}]}}""");

        assertThat(imported(model)).contains("holding 40076 m.NCrv uint16 r value=1");
        assertThat(report).contains("which 'NCrv' holds; --repeat gives another", "'St' starts at '1'");
        assertThat(imported(model, "--repeat", "3"))
                .contains(
                        "holding 40072 m.St uint16 r value=1",
                        "holding 40073 m.WH uint32 r scale=1000 value=1000",
                        "holding 40075 m.NPt uint16 r value=2",
                        "holding 40076 m.NCrv uint16 r value=3",
                        "holding 40083 m.c[3].Idx uint16 r value=3");
    }

    @Test
    void simulatorsSeparateBlocksFollowEachOther() {
        assertThat(imported(file("setup.json", DEVICE.formatted(false))))
                .startsWith(
                        "coil 0 coil-0 bool rw value=1",
                        "coil 1 coil-1 bool rw value=0",
                        "coil 2 coil-2 bool rw value=1")
                .endsWith(
                        "coil 15 coil-15 bool rw value=0",
                        "input 0 input-0 uint16 r value=9",
                        "holding 0 holding-0 uint16 rw value=7",
                        "holding 1 holding-1 uint32 rw value=4000000000",
                        "holding 3 holding-3 float32 r value=404.17",
                        "holding 5 holding-5 string(2) r value=ab",
                        "holding 6 holding-6 uint16 r value=" + 0x6320,
                        "holding 7 holding-7 uint16 rw value=7");
        assertThat(report).contains("without the action 'random'");
    }

    @Test
    void sunSpecDeviceMovesToTheAddressThatIsWrittenToDa() {
        assertThat(run(file("m.json", MODEL), "--unit-id", "3")).isZero();
        VirtualBus bus = VirtualBus.with(map().toString()).start();

        assertThat(bus.ask("03 03 9C 84 00 01")).isEqualTo("03 03 02 00 03");
        assertThat(bus.ask("03 06 9C 84 00 7E")).isEqualTo("03 06 9C 84 00 7E");
        assertThat(bus.restart().ask("7E 03 9C 84 00 01")).isEqualTo("7E 03 02 00 7E");
    }

    @Test
    void simulatorsSharedBlocksShowInEveryTable() {
        String setup = file("setup.json", "{\"device_list\": {\"a\": " + DEVICE.formatted(true) + ", \"b\": {}}}");

        assertThat(refusal(setup)).contains("--device", "'a' or 'b'");
        assertThat(imported(setup, "--device", "a"))
                .contains("discrete 2 discrete-2 bool r value=1", "holding+input 4 holding-4 uint16 rw value=7");
    }

    @Test
    void refusesOtherAndBrokenJson() {
        assertThat(refusal(file("a.json", "{\"a\": 1}"))).contains("neither a SunSpec model");
        assertThat(refusal(file("b.json", "{\n\"a\" 1}"))).contains("b.json, line 2", "not JSON");
        assertThat(refusal(file("c.json", "[".repeat(100)))).contains("50 levels");
        assertThat(refusal(file("d.json", MODEL.replace("acc32", "acc24")))).contains("'acc24'");
        assertThat(refusal(file("e.json", DEVICE.formatted(true).replace("\"value\": 7", "\"value\": 70000"))))
                .contains("cannot hold '70000'");
    }
}
