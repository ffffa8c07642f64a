package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.board.run.NetworkServer.Protocol.MODBUS_TCP;
import static pitot.board.run.NetworkServer.Protocol.RTU_OVER_TCP;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.Replay;
import pitot.bench.VirtualBus;
import pitot.board.run.NetworkServer.Protocol;

/** Who hears a request over TCP, on a live rig that is recorded. A request that gets no reply shows by the next. */
@Timeout(120)
class UnitZeroAndOutagesTest {
    private static final String RIG = """
            http: 0
            record: run.pitot
            speed: 0
            buses:
              - virtual: tty
                tcp: 0
                rtu-tcp: 0
                tcp-unit-0: Tank
                instruments:
                  - {model: generic-pt, name: well, address: 1}
                  - {model: generic-pt, name: tank, address: 2}
            """;
    private static final String OFFSET = " 03 00 0C 00 01";

    @TempDir
    Path folder;

    @Test
    void unitZeroIsOneInstrumentWhateverItsAddress() throws IOException {
        try (ServedRig served = new ServedRig(folder, RIG);
                Socket tcp = connect(served, MODBUS_TCP);
                Socket rtu = connect(served, RTU_OVER_TCP)) {
            for (int run = 0; run < 2; run++) {
                served.rig().reset();
                assertThat(ask(tcp, "00 06 00 0C 00 07")).isEqualTo("00 06 00 0C 00 07");
                assertThat(ask(tcp, "01" + OFFSET)).isEqualTo("01 03 02 00 00");
                assertThat(ask(tcp, "02" + OFFSET)).isEqualTo("02 03 02 00 07");

                rtu.getOutputStream()
                        .write(Frames.join(Frames.frame("00 06 00 0C 00 08"), Frames.frame("01" + OFFSET)));
                assertThat(rtu.getInputStream().readNBytes(7)).isEqualTo(Frames.frame("01 03 02 00 08"));

                // It moves to the other's address, where a request would reach both.
                assertThat(ask(tcp, "00 06 00 00 00 01")).isEqualTo("00 06 00 00 00 01");
                assertThat(ask(tcp, "00 03 00 00 00 01")).isEqualTo("00 03 02 00 01");
                assertThat(ask(tcp, "02" + OFFSET)).isEqualTo("02 83 0B");
            }
        }
        assertReplaysWithNoDifference(16);
    }

    @Test
    void unitZeroNeedsAKnownNameAndModbusTcp() {
        assertThatThrownBy(() -> new ServedRig(folder, RIG.replace("Tank", "tnak")))
                .hasMessageContaining("there is no instrument 'tnak'", "did you mean");
        assertThatThrownBy(() -> new ServedRig(folder, RIG.replace("    tcp: 0\n", "")))
                .hasMessageContaining("needs Modbus TCP");
    }

    @Test
    void outagesHoldOnBothFramingsShowInTheApiAndEndWithAReset() throws IOException {
        try (ServedRig served = new ServedRig(folder, RIG);
                Socket tcp = connect(served, MODBUS_TCP);
                Socket rtu = connect(served, RTU_OVER_TCP)) {
            Api api = new Api(served.server().url());
            ask(tcp, "02 06 00 0C 00 07");
            for (String kind : List.of("offline", "power-off")) {
                api.call("POST", "/api/faults", "{'kind': '" + kind + "', 'instrument': 'tank', 'forSeconds': 5}")
                        .ok();
                assertThat(api.get("/api/instruments/tank").get("hint").asText())
                        .endsWith(kind);
                send(tcp, "00 06 00 0C 00 01");
                assertThat(ask(tcp, "01" + OFFSET)).isEqualTo("01 03 02 00 00");
                rtu.getOutputStream()
                        .write(Frames.join(Frames.frame("02 06 00 0C 00 02"), Frames.frame("01" + OFFSET)));
                assertThat(rtu.getInputStream().readNBytes(7)).isEqualTo(Frames.frame("01 03 02 00 00"));
                served.rig().clock().advance(10);
                assertThat(ask(tcp, "02" + OFFSET)).endsWith(kind.equals("offline") ? "00 07" : "00 00");
            }
            assertThat(api.get("/api/traffic?faulted=true").findValuesAsText("says"))
                    .containsOnly("the instrument's cable is out", "the instrument has no power")
                    .hasSize(4);

            api.call("POST", "/api/faults", "{'text': 'offline'}").ok();
            api.call("POST", "/api/faults", "{'text': 'power-off'}").ok();
            assertThat(api.call("PUT", "/api/instruments/tank/registers/zero-offset", "{'value': 1}")
                            .text())
                    .contains("no power");
            served.rig().reset();
            assertThat(ask(tcp, "02" + OFFSET)).isEqualTo("02 03 02 00 00");
        }
        assertReplaysWithNoDifference(12);
    }

    @Test
    void trafficNamesModbusAscii() throws IOException, InterruptedException {
        try (ServedRig served = new ServedRig(folder, RIG);
                Socket rtu = connect(served, RTU_OVER_TCP)) {
            Api api = new Api(served.server().url());
            rtu.getOutputStream().write(":010300000001FB\r\n".getBytes(StandardCharsets.US_ASCII));
            JsonNode traffic = api.get("/api/traffic");
            for (; traffic.findValue("says") == null; traffic = api.get("/api/traffic")) {
                Thread.sleep(50);
            }
            assertThat(traffic.findValue("says").asText()).contains("seems to speak Modbus ASCII");
            assertThat(api.get("/api/polls").findValuesAsText("kind")).containsExactly("modbus-ascii");
        }
    }

    private void assertReplaysWithNoDifference(int requests) {
        try (Replay replay = VirtualBus.replay(folder.resolve("run.pitot")).run()) {
            assertThat(replay.differences()).isEmpty();
            assertThat(replay.requests()).isEqualTo(requests);
        }
    }

    private static Socket connect(ServedRig served, Protocol protocol) throws IOException {
        InetSocketAddress address =
                served.rig().buses().get(0).address(protocol).orElseThrow();
        Socket socket = new Socket(address.getAddress(), address.getPort());
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static void send(Socket client, String body) throws IOException {
        client.getOutputStream().write(Frames.bytes("00 01 00 00" + Master.wordHex(Frames.bytes(body).length) + body));
    }

    private static String ask(Socket client, String body) throws IOException {
        send(client, body);
        byte[] header = client.getInputStream().readNBytes(6);
        assertThat(Arrays.copyOf(header, 5)).containsExactly(0, 1, 0, 0, 0);
        return Frames.hex(client.getInputStream().readNBytes(header[5]));
    }
}
