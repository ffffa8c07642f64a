package pitot.bench.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import pitot.bench.Frames;
import pitot.bench.process.Client;
import pitot.bench.process.Program;
import pitot.bench.process.Tool;
import pitot.bench.process.Workbench;

/** Against a Mosquitto of the test's own, on loopback. */
@EnabledOnOs(OS.LINUX)
class MqttIT {
    private static final String READ_LEVEL = "02 03 00 01 00 01";
    private static final String READ_METER = "01 04 00 00 00 04";
    private static final String RIG = """
            mqtt: {%s, prefix: rig, publish: [writes, outputs, plant]}
            plant:
              air: {mqtt: site/weather, field: air.c}
              twice: 2 * air
            buses:
              - tcp: 0
                instruments:
                  - {model: sge25, options: {range: 0..10kPa}, inputs: {pressure: 5}}
                  - model: valve.csv
                    address: 2
                    inputs:
                      level: {mqtt: site/level, unit: cm, stale: %s}
            """;

    @RegisterExtension
    final Workbench bench = new Workbench();

    private final List<String> heard = new CopyOnWriteArrayList<>();
    private int port;
    private MqttClient client;

    @BeforeEach
    void prepare() throws IOException {
        port = freePort();
        Files.writeString(bench.path("valve.csv"), """
                table,address,name,type,access,scale,unit,max,input
                holding,0,opening,uint16,rw,0.1,%,1000,
                holding,1,level,uint16,r,0.01,m,,level
                coil,0,pump,bool,rw,,,,
                """);
    }

    @AfterEach
    void leave() throws MqttException {
        if (client != null) {
            client.disconnectForcibly(0, 1, false);
            client.close(true);
            client = null;
        }
    }

    @Test
    void inputsFollowTopicsAndWritesOutputsAndThePlantArePublished() throws Exception {
        startBroker("");
        try (LiveRig live = start("broker: '127.0.0.1:" + port + "'", "300ms")) {
            live.awaitLog("connected to the MQTT broker");
            assertThat(live.ask(READ_LEVEL)).isEqualTo("02 83 04");
            Program.await(
                    () -> publish("site/level", "125") && live.ask(READ_LEVEL).equals("02 03 02 00 7D"),
                    live.log::toString);
            publish("site/weather", "{\"air\": {\"c\": 10.25}}");
            live.ask("02 06 00 00 02 F3");
            assertThat(live.ask("02 06 00 00 FF FF")).isEqualTo("02 86 03");
            live.ask("02 06 00 00 02 F3");
            live.ask("02 05 00 00 FF 00");
            awaitHeard(
                    "rig/status online", "rig/valve/coils/pump 1", "rig/sge25/outputs/loop 12", "rig/plant/twice 20.5");
            assertThat(heard.stream().filter(message -> message.contains("opening")))
                    .containsExactly("rig/valve/registers/opening 75.5", "rig/valve/registers/opening 75.5");
            live.awaitReply(READ_LEVEL, "02 83 04");
            live.awaitLog("site/level has had no message for 0.3 s");
        }
        awaitHeard("rig/status offline");
    }

    @Test
    void exampleMeterFollowsItsTopicGoesSilentWhenThatIsStaleAndKeepsItsTotal() throws Exception {
        startBroker("");
        Path example = Path.of("../examples/energy-meter");
        Files.copy(example.resolve("meter.csv"), bench.path("meter.csv"));
        String rig = Files.readString(example.resolve("rig.yaml"))
                .replace("broker: localhost", "broker: 127.0.0.1:" + port)
                .replace("tcp: 5020", "tcp: 0")
                .replace("stale: 10s", "stale: 400ms");
        assertThat(rig).contains("127.0.0.1:" + port, "tcp: 0", "400ms");
        int total;
        try (LiveRig live = new LiveRig(bench.path(""), rig)) {
            Program.await(() -> live.tryToAsk(READ_METER).isEmpty(), () -> "silence before the first message");
            int first = awaitMeter(live, 360_000, 1);
            int risen = awaitMeter(live, 360_000, first + 10);
            Program.await(() -> live.tryToAsk(READ_METER).isEmpty(), () -> "silence once the topic is stale");
            live.awaitLog("home/grid/power has had no message");
            assertThat(live.tryToAsk("01 03 00 02 00 02")).isEmpty();
            total = awaitMeter(live, 0, risen);
        }
        try (LiveRig live = new LiveRig(bench.path(""), rig)) {
            assertThat(awaitMeter(live, 0, 0)).isEqualTo(total);
        }
    }

    @Test
    void brokerThatIsAwayStallsOrRestartsHoldsUpNoReply() throws Exception {
        try (LiveRig live = start("broker: '127.0.0.1:" + port + "'", "never")) {
            live.awaitLog("nothing accepts connections there");
            Program broker = startBroker("");
            live.awaitLog("connected to the MQTT broker");
            bench.start(List.of("sh", "-c", "kill -STOP " + broker.process().pid()))
                    .result();
            for (int value = 1; value <= 2500; value++) {
                String write = "02 06 00 00 %02X %02X".formatted(value >> 8, value & 0xFF);
                assertThat(live.ask(write)).isEqualTo(write);
            }
            broker.kill();
            leave();
            startBroker("");
            awaitHeard("rig/valve/registers/opening 250");
            publish("site/level", "7");
            live.awaitReply(READ_LEVEL, "02 03 02 00 07");
        }
    }

    @Test
    void hugeMessageAndADeadClientThreadAreFaultsUntilTheNextValue() throws Exception {
        String level = "000a" + HexFormat.of().formatHex("site/level".getBytes(UTF_8));
        try (ServerSocket broker = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                LiveRig live = start("broker: '127.0.0.1:" + broker.getLocalPort() + "'", "never")) {
            broker.setSoTimeout(30_000);
            try (Socket first = acceptSubscriber(broker)) {
                send(first, "300d" + level + "37");
                live.awaitReply(READ_LEVEL, "02 03 02 00 07");
                // A message of 60 MiB, which is refused while most of it is still to come.
                send(first, "308c80801e" + level);
                byte[] mebibyte = new byte[1 << 20];
                first.getOutputStream().write(mebibyte);
                live.awaitReply(READ_LEVEL, "02 83 04");
                live.awaitLog("over the limit of 256 KiB");
                for (int sent = 1; sent < 60; sent++) {
                    first.getOutputStream().write(mebibyte);
                }
                send(first, "300d" + level + "38");
                live.awaitReply(READ_LEVEL, "02 03 02 00 08");
                // A control character in a topic kills Paho's reading thread.
                send(first, "300400010139");
                live.awaitReply(READ_LEVEL, "02 83 04");
                live.awaitLog("the client failed on something that it received");
            }
            try (Socket second = acceptSubscriber(broker)) {
                send(second, "300d" + level + "39");
                live.awaitReply(READ_LEVEL, "02 03 02 00 09");
            }
        }
    }

    @Test
    void tlsChecksTheCertificateAndItsNameAndTheBrokerChecksThePassword() throws Exception {
        bench.start(Tool.OPENSSL.command(("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2"
                                + " -subj /CN=test -addext subjectAltName=DNS:localhost -keyout key.pem -out ca.pem")
                        .split(" ")))
                .result();
        bench.start(Tool.MOSQUITTO_PASSWD.command("-c", "-b", "users", "rig", "open sesame"))
                .result();
        Files.writeString(bench.path("right"), "open sesame\r\n");
        Files.writeString(bench.path("wrong"), "open barley\n");
        int tls = freePort();
        startBroker("listener " + tls + " 127.0.0.1\ncertfile ca.pem\nkeyfile key.pem\npassword_file users\n");
        String good = "broker: 'mqtts://localhost:" + tls + "', ca-file: ca.pem, user: rig, password-file: right";
        expectLog(good.replace("right", "wrong"), "it refuses the login");
        expectLog(good.replace("ca-file: ca.pem,", ""), "its certificate is not trusted");
        expectLog(good.replace("localhost", "127.0.0.1"), "is for another host name");
        assertThat(heard).isEmpty();
        expectLog(good, "connected to the MQTT broker");
        awaitHeard("rig/status online");
    }

    @Test
    void readAllocatesNothingOnTheBussThreadBesideAPlantAndMqtt() throws Exception {
        startBroker("");
        publish("site/level", "7");
        String states = IntStream.range(0, 100)
                .mapToObj(n -> "  x" + n + ": {start: 0, rate: opening + sin(time) - x" + n + "}\n")
                .collect(Collectors.joining());
        String rig = RIG.formatted("broker: '127.0.0.1:" + port + "', interval: 1s", "never")
                .replace(
                        "plant:\n",
                        "plant-step: 1ms\nplant:\n  opening: register('valve', 'opening') + silence('valve')\n"
                                + states)
                .replace("pressure: 5", "pressure: {plant: x99}")
                .replace("- tcp: 0", "- tcp: 0\n    name: measured\n    virtual: tty\n    reply: instant");
        try (LiveRig live = new LiveRig(bench.path(""), rig);
                Client master = bench.client("tty")) {
            live.awaitReply(READ_LEVEL, "02 03 02 00 07");
            long thread = Thread.getAllStackTraces().keySet().stream()
                    .filter(each -> each.getName().equals("measured"))
                    .findFirst()
                    .orElseThrow()
                    .getId();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long least = Long.MAX_VALUE;
            for (int round = 0; round < 3; round++) {
                long before = threads.getThreadAllocatedBytes(thread);
                for (int read = 0; read < 50; read++) {
                    assertThat(master.ask(READ_LEVEL)).isEqualTo("02 03 02 00 07");
                    assertThat(master.ask("01 03 00 02 00 02")).startsWith("01 03 04");
                }
                least = Math.min(least, threads.getThreadAllocatedBytes(thread) - before);
            }
            assertThat(least).as("bytes for 100 reads, once all is loaded").isZero();
        }
    }

    /** Publishes a power until the example's meter shows it, with at least so many Wh imported, and returns those. */
    private int awaitMeter(LiveRig live, int watts, int leastWattHours) {
        ByteBuffer reply = ByteBuffer.allocate(11);
        Program.await(
                () -> {
                    publish("home/grid/power", Integer.toString(watts));
                    Optional<String> answer = live.tryToAsk(READ_METER);
                    answer.ifPresent(text -> reply.put(0, Frames.bytes(text)));
                    return answer.isPresent()
                            && reply.getFloat(3) == (float) watts
                            && reply.getInt(7) >= leastWattHours;
                },
                () -> watts + " W and " + leastWattHours + " Wh, with " + live.log);
        return reply.getInt(7);
    }

    /** Plays the broker for a connection and its two subscriptions. */
    private static Socket acceptSubscriber(ServerSocket broker) throws IOException {
        Socket socket = broker.accept();
        socket.setSoTimeout(30_000);
        InputStream in = socket.getInputStream();
        for (int packet = 0; packet < 3; packet++) {
            byte[] body = in.readNBytes(in.readNBytes(2)[1]);
            send(socket, packet == 0 ? "20020000" : "9003" + HexFormat.of().formatHex(body, 0, 2) + "00");
        }
        return socket;
    }

    private static void send(Socket socket, String hex) throws IOException {
        socket.getOutputStream().write(HexFormat.of().parseHex(hex));
    }

    private void expectLog(String broker, String line) throws IOException {
        try (LiveRig live = start(broker, "never")) {
            live.awaitLog(line);
            assertThat(live.log).noneMatch(each -> each.contains("open "));
        }
    }

    private LiveRig start(String broker, String stale) throws IOException {
        return new LiveRig(bench.path(""), RIG.formatted(broker, stale));
    }

    private Program startBroker(String more) throws IOException, MqttException {
        Files.writeString(
                bench.path("mosquitto.conf"),
                "per_listener_settings true\nuser " + System.getProperty("user.name") + "\nlistener " + port
                        + " 127.0.0.1\nallow_anonymous true\n" + more);
        Program broker =
                bench.start(Tool.MOSQUITTO.command("-c", "mosquitto.conf")).awaitText(" running");
        client = new MqttClient("tcp://127.0.0.1:" + port, "test", new MemoryPersistence());
        client.connect();
        client.subscribe(
                "rig/#", 0, (topic, message) -> heard.add(topic + " " + new String(message.getPayload(), UTF_8)));
        return broker;
    }

    private boolean publish(String topic, String text) {
        try {
            client.publish(topic, text.getBytes(UTF_8), 0, true);
            return true;
        } catch (MqttException failure) {
            throw new AssertionError(failure);
        }
    }

    private void awaitHeard(String... messages) {
        Program.await(() -> heard.containsAll(List.of(messages)), () -> List.of(messages) + " in " + heard);
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
