package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.process.Client;
import pitot.bench.process.Program;
import pitot.board.fault.FaultKind;
import pitot.firmware.instrument.Wiring;

/** Instruments through the API. The tests share one rig, and each sets what it relies on. */
@Timeout(120)
@EnabledOnOs(OS.LINUX)
class ControlApiTest {
    private static final String PROBE = "/api/instruments/sge25";
    private static final String PRESSURE = PROBE + "/inputs/pressure";

    @TempDir
    static Path folder;

    private static ServedRig rig;
    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        rig = new ServedRig(folder, """
                http: 0
                buses:
                  - virtual: tty
                    instruments:
                      - {model: sge25, address: 1, options: {range: 0..100kPa}}
                      - {model: apc2000, address: 2, options: {range: -1..10bar}}
                      - {model: pem500, address: 3}
                      - {model: edt101, address: 4}
                      - {model: generic-pt, address: 5}
                      - {model: sge25, name: spare, address: 6, options: {range: 0..100kPa}}
                  - name: far
                    instruments: [model: wall]
                """);
        api = new Api(rig.server().url());
    }

    @AfterAll
    static void stop() throws IOException {
        rig.close();
    }

    @Test
    void descriptionAndManualHaveEachRouteAndNoOther() throws IOException {
        List<String> routes = rig.server().operations();
        assertThat(api.description().operations()).containsExactlyInAnyOrderElementsOf(routes);
        String manual =
                Files.readString(Path.of("..", "docs", "control-api.md")).replace("…", "/api/instruments/{name}");
        assertThat(Pattern.compile("(?m)^\\| `([A-Z]+ /[^`]+)`")
                        .matcher(manual)
                        .results()
                        .map(row -> row.group(1)))
                .containsExactlyInAnyOrderElementsOf(routes);
        JsonNode root = api.description().root();
        root.findParents("$ref").forEach(api.description()::resolve);
        assertThat(root.at("/components/schemas/Fault/properties/kind/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(FaultKind.names());
    }

    @Test
    void sliderSpansTheSensorsRange() {
        JsonNode input = api.get("/api/instruments/apc2000/inputs/pressure");
        assertThat(input.get("usualMin").asInt()).isEqualTo(-100);
        assertThat(input.get("usualMax").asInt()).isEqualTo(1000);
    }

    @Test
    void sensorErrorIsReplacedAndRemovedAndLeavesTheTrueValue() {
        String input = "/api/instruments/generic-pt/inputs/pressure";
        String error = input + "/sensor-error";
        api.call("PUT", input, "{\"value\": 250}");
        api.call("PUT", error, "{\"text\": \"noise=5\"}");
        api.call("PUT", error, "{\"offset\": \"5 mbar\", \"gain\": \"1%\", \"bow\": 2}");
        assertThat(api.get(input).get("sensorError").asText()).isEqualTo("offset=0.5,gain=1%,bow=2");
        assertThat(api.get(input).get("value").asInt()).isEqualTo(250);
        Program.await(
                () -> api.get("/api/instruments/generic-pt/registers/value-float")
                                .get("value")
                                .asDouble()
                        == 255,
                () -> "the probe to read 255");

        for (String body : List.of(
                "{}",
                "{\"gain\": 1.01}",
                "{\"ofset\": 1}",
                "{\"offset\": \"1,lag=5\"}",
                "{\"text\": \"lag=1\", \"bow\": 1}")) {
            assertThat(api.call("PUT", error, body).status()).as(body).isEqualTo(400);
        }
        assertThat(api.get(input).get("sensorError").asText()).isEqualTo("offset=0.5,gain=1%,bow=2");
        api.call("DELETE", error, "");
        assertThat(api.get(input).get("sensorError").isNull()).isTrue();
    }

    @Test
    void everyInstrumentIsListedAndCanBeReadWhole() {
        JsonNode all = api.get("/api/instruments");
        assertThat(all.valueStream().map(each -> each.get("name").asText() + "@" + each.get("address")))
                .containsExactly("sge25@1", "apc2000@2", "pem500@3", "edt101@4", "generic-pt@5", "spare@6", "wall@1");
        for (JsonNode instrument : all) {
            String path = "/api/instruments/" + instrument.get("name").asText();
            Stream.of("", "/inputs", "/outputs", "/display", "/actions", "/registers")
                    .forEach(part -> api.get(path + part));
        }
    }

    @Test
    void valueInTheBareUnitReachesTheWireTheRegistersAndTheLoop() throws IOException {
        assertThat(api.call("PUT", PRESSURE, "{'value': 42}").ok().get("value").asText())
                .isEqualTo("42");
        await(PROBE + "/registers/pressure", "/value", 42);
        await(PROBE + "/registers/pressure?table=holding", "/value", 42);
        assertThat(api.get(PROBE + "/registers/pressure-x100").get("unit").asText())
                .isEqualTo("0.01 kPa");
        await(PROBE + "/outputs", "/0/value", 4 + 16 * 0.42);
        try (Client master = rig.master()) {
            assertThat(master.ask("01 03 00 02 00 02")).isEqualTo("01 03 04 42 28 00 00");
        }
    }

    @Test
    void unitsAndSignalsAreTaken() {
        assertThat(api.call("PUT", PRESSURE, "{'value': '0.25bar'}")
                        .ok()
                        .get("value")
                        .asInt())
                .isEqualTo(25);
        JsonNode step =
                api.call("PUT", PRESSURE, "{'signal': 'step,10..20,after=1h'}").ok();
        assertThat(step.get("value").asInt()).isEqualTo(10);
        assertThat(step.get("signal").asText()).isEqualTo("step,10..20,after=1h");
        assertThat(api.call("PUT", "/api/instruments/pem500/inputs/binary-input", "{'value': true}")
                        .ok()
                        .get("value")
                        .asInt())
                .isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16"})
    void logIsSentWithTheRequest(String charset) throws IOException {
        byte[] log = "time;pressure (bar)\r\n0;0,5\r\n3600;0,7\r\n".getBytes(charset);
        JsonNode input = api.call(
                        "PUT", PRESSURE + "/replay?settings=hold,loop", HttpRequest.BodyPublishers.ofByteArray(log))
                .ok();
        assertThat(input.get("value").asInt()).isEqualTo(50);
    }

    @Test
    void noFileOfTheMachineIsRead() throws IOException {
        Path file = Files.writeString(folder.resolve("log.csv"), "time,value\n0,77\n");
        for (String word : List.of("replay,", " REPLAY ", "noise=1,re\\'pl\\'ay,")) {
            api.call("PUT", PRESSURE, "{'value': '" + word + file + "'}").isError(400, "reads no files");
        }
        api.call("PUT", PRESSURE + "/replay?settings=" + file, "time,value\n0,1\n")
                .isError(400, "has no place here");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PUT  | sge25/inputs/pressure | {'value': 4              | 400 | not JSON
            PUT  | sge25/inputs/pressure | {'value': 4} x           | 400 | not JSON
            PUT  | sge25/inputs/pressure | {'value': 4, 'value': 5} | 400 | Duplicate
            PUT  | sge25/inputs/pressure | 42                       | 400 | must be a JSON object
            PUT  | sge25/inputs/pressure | ``                       | 400 | give a value
            PUT  | sge25/inputs/pressure | {'valu': 4}              | 400 | did you mean value?
            PUT  | sge25/inputs/pressure | {'value': null}          | 400 | a number or a string
            PUT  | sge25/inputs/pressure | {'value': 1e99}          | 400 | too large
            PUT  | sge25/inputs/pressure | {'value': '4 volts'}     | 400 | the unit must be
            PUT  | sge25/inputs/presure  | {'value': 4}             | 404 | did you mean pressure?
            PUT  | sge26/inputs/pressure | {'value': 4}             | 404 | did you mean sge25?
            GET  | sge25/registers/nil   | ``                       | 404 | no register
            GET  | sge25/registers?limit=2001 | ``                  | 400 | 0 to 2000
            POST | sge25/actions/lok     | ``                       | 404 | did you mean lock?
            POST | sge25/actions/calibrate-lower | {}               | 400 | needs reference
            POST | sge25/actions/unlock  | {'code': '12345678'}     | 409 | the lock code is wrong
            POST | apc2000/keys          | {'keys': ['left']}       | 404 | no key
            PUT  | apc2000/keys/up       | {'down': true, 'seconds': 11} | 400 | up to 10
            """)
    void mistakeGetsItsStatusAndAReason(String method, String path, String body, int status, String reason) {
        api.call(method, "/api/instruments/" + path, body).isError(status, reason);
    }

    @Test
    void calibrationMovesTheReadingAndIsStoredWhenAcknowledged() throws IOException {
        String spare = "/api/instruments/spare";
        for (int[] point : new int[][] {{10, 11}, {90, 92}}) {
            api.call("PUT", spare + "/inputs/pressure", "{'value': " + point[0] + "}")
                    .ok();
            Program.await(
                    () -> Math.abs(api.get(spare).at("/reading/value").asDouble() - point[0]) < 1, () -> "the point");
            Path image = folder.resolve("state/spare.eeprom");
            byte[] before = Files.exists(image) ? Files.readAllBytes(image) : new byte[0];
            String action = point[0] < 50 ? "calibrate-lower" : "calibrate-upper";
            api.call("POST", spare + "/actions/" + action, "{'reference': " + point[1] + "}")
                    .ok();
            assertThat(Files.readAllBytes(image)).isNotEqualTo(before);
        }
        api.call("POST", "/api/faults", "{'kind': 'power-cycle', 'instrument': 'spare'}")
                .ok();
        api.call("PUT", spare + "/inputs/pressure", "{'value': 50}").ok();
        await(spare, "/reading/value", 51.5);
    }

    @Test
    void keysGoDownTogetherAndComeUpByThemselves() {
        String path = "/api/instruments/apc2000";
        Wiring wiring = rig.rig().buses().get(0).instruments().get(1).wiring();
        Supplier<List<String>> down = () -> Stream.of("down", "up", "enter")
                .filter(key -> wiring.key(key).read(0))
                .toList();
        api.call("PUT", path + "/keys/enter", "{'down': true, 'seconds': 10}").ok();
        assertThat(down.get()).containsExactly("enter");
        api.call("PUT", path + "/keys/enter", "{'down': true, 'seconds': 0.05}").ok();
        Program.await(() -> down.get().isEmpty(), () -> "the key to come up");

        CompletableFuture<Api.Response> press = CompletableFuture.supplyAsync(
                () -> api.call("POST", path + "/keys", "{'keys': ['down', 'up'], 'seconds': 1.5}"));
        Program.await(() -> down.get().equals(List.of("down", "up")), () -> "both keys");
        assertThat(press.join().ok().findValuesAsText("down")).containsOnly("false");
        assertThat(down.get()).isEmpty();
    }

    @Test
    void registersComeInPagesAndOneThatFailsSpoilsNoOther() {
        String path = "/api/instruments/wall/registers";
        JsonNode first = api.get(path + "?limit=4");
        assertThat(first.get("total").asInt()).isEqualTo(65_536);
        assertThat(first.findValuesAsText("value")).containsExactly("0", "null", "null", "3");
        assertThat(first.at("/registers/1/error").asText()).contains("not now");
        assertThat(first.at("/registers/2/error").asText()).contains("a bug");
        assertThat(api.get(path + "?offset=65534").findValuesAsText("value")).containsExactly("65534", "65535");
        assertThat(api.get(path + "?filter=0x0100").findValuesAsText("name")).containsExactly("r256");
    }

    @Test
    void readingRegistersIsNoRequest() {
        String counters = PROBE + "/registers/counters-1";
        List<JsonNode> before = List.of(api.get(counters), api.get("/api/buses").at("/0/frames"));
        api.get(PROBE + "/registers");
        assertThat(List.of(api.get(counters), api.get("/api/buses").at("/0/frames")))
                .isEqualTo(before);
    }

    @Test
    void faultGoesToItsInstrumentsBus() {
        JsonNode fault = api.call("POST", "/api/faults", "{'text': 'wall:late,delay=300ms'}")
                .ok();
        assertThat(fault.get("fault").toString())
                .isEqualTo("{\"kind\":\"late\",\"instrument\":\"wall\",\"delaySeconds\":0.3}");
        assertThat(api.get("/api/faults")).isEmpty();
        assertThat(api.get("/api/faults?bus=far")).containsExactly(fault);
        String path = "/api/faults/" + fault.get("id") + "?bus=far";
        api.call("DELETE", path, "").ok();
        api.call("DELETE", path, "").isError(404, "no fault");
        api.call("POST", "/api/faults", "{'kind': 'lat'}").isError(400, "did you mean late?");
        api.call("POST", "/api/faults", "{'kind': 'late', 'count': 1.5}").isError(400, "cannot read count");
        api.call("POST", "/api/faults", "{'kind': 'late', 'instrument': 'x'}").isError(400, "no instrument");
    }

    private static void await(String path, String pointer, double value) {
        Program.await(
                () -> Math.abs(api.get(path).at(pointer).asDouble() - value) < 1e-3,
                () -> value + " in " + api.get(path));
    }
}
