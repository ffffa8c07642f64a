package pitot.bench.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.board.run.NetworkServer.Protocol.MODBUS_TCP;
import static pitot.board.run.NetworkServer.Protocol.RTU_OVER_TCP;

import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.NetworkBus;
import pitot.board.config.Endpoint;
import pitot.board.net.tcp.TcpServer;
import pitot.board.run.NetworkServer.Protocol;
import pitot.firmware.instrument.ConfigurationException;

@Timeout(120)
class TcpTest {
    private static final String READ = "01 03 00 02 00 02";
    private static final String VALUE = "01 03 04 40 60 00 00";

    @AutoClose
    private final NetworkBus bus = new NetworkBus("sge25@1", "generic-pt@2");

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void j2modReadsWritesAndIsRefused(Protocol protocol) throws Exception {
        TcpServer server = bus.serve(protocol, 1);
        assertThat(server.address().getAddress().isLoopbackAddress()).isTrue();
        ModbusTCPMaster master = new ModbusTCPMaster(
                server.address().getHostString(), server.address().getPort(), 30_000, false, protocol == RTU_OVER_TCP);
        master.connect();
        try {
            assertThat(master.readMultipleRegisters(1, 2, 2)[0].getValue()).isEqualTo(0x4060);
            master.writeSingleRegister(2, 0x0C, new SimpleRegister(5));
            assertThat(master.readInputRegisters(2, 4, 1)[0].getValue()).isEqualTo(40);
            master.setRetries(1);
            assertThatThrownBy(() -> master.readMultipleRegisters(2, 0x1000, 1))
                    .isInstanceOfSatisfying(
                            ModbusSlaveException.class,
                            refused -> assertThat(refused.getType()).isEqualTo(2));
        } finally {
            master.disconnect();
        }
    }

    @Test
    void onABusOfSeveralUnitZeroIsABroadcastAndAbsentUnitsGetGatewayExceptions() throws IOException {
        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        send(client, mbap(1, "00 06 00 0C 00 07"));
        assertReply(client, "02 03 00 0C 00 01", "02 03 02 00 07");
        assertReply(client, "09 03 00 02 00 02", "09 83 0B");
        assertReply(client, "FF 03 00 02 00 02", "FF 83 0A");
    }

    @Test
    void onlyInstrumentAnswersUnitsZeroAnd255() throws Exception {
        try (NetworkBus alone = new NetworkBus("sge25@7")) {
            Socket client = alone.connect(alone.serve(MODBUS_TCP, 1));
            assertReply(client, "00 03 00 02 00 02", "00 03 04 40 60 00 00");
            assertReply(client, "FF 03 00 02 00 02", "FF 03 04 40 60 00 00");
            assertReply(client, READ, "01 83 0B");
        }
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void requestsThatComeTogetherAreAllAnswered(Protocol protocol) throws IOException {
        Socket client = bus.connect(bus.serve(protocol, 1));
        BiFunction<Integer, String, byte[]> frame =
                (id, body) -> protocol == MODBUS_TCP ? mbap(id, body) : Frames.frame(body);
        send(
                client,
                Frames.join(IntStream.range(0, 300)
                        .mapToObj(id -> frame.apply(id, READ))
                        .toArray(byte[][]::new)));
        for (int id = 0; id < 300; id++) {
            expect(client, frame.apply(id, VALUE));
        }
    }

    @Test
    void clientsThatStallOrNeverReadHoldNoOneUp() throws IOException {
        TcpServer server = bus.serve(MODBUS_TCP, 3);
        Socket stalled = bus.connect(server);
        Socket deaf = bus.connect(server);
        Socket good = bus.connect(server);
        send(
                deaf,
                Frames.join(
                        Collections.nCopies(2000, mbap(1, "01 03 00 00 00 20")).toArray(byte[][]::new)));
        byte[] request = mbap(5, READ);
        send(stalled, Arrays.copyOf(request, 7));
        assertReply(good, READ, VALUE);
        send(stalled, Arrays.copyOfRange(request, 7, request.length));
        expect(stalled, mbap(5, VALUE));
    }

    @Test
    void lateReplyDelaysOnlyItsOwnClient() throws IOException {
        TcpServer server = bus.serve(MODBUS_TCP, 2);
        bus.fault("generic-pt:late,delay=60s");
        Socket waiting = bus.connect(server);
        send(waiting, mbap(1, "02 03 00 04 00 01"));
        assertReply(bus.connect(server), READ, VALUE);
        assertThat(waiting.getInputStream().available()).isZero();
    }

    @Test
    void badHeaderEndsTheConnectionAndIsLogged() throws IOException {
        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        send(client, Frames.frame(READ));
        assertThat(client.getInputStream().read()).isEqualTo(-1);
        assertThat(bus.log).singleElement().asString().contains("needs RTU over TCP");
    }

    @Test
    void thousandClientsAreAllHeldWithNoThreadForEach() throws IOException {
        TcpServer server = bus.serve(MODBUS_TCP, 1000);
        int threads = Thread.activeCount();
        List<Socket> clients = new ArrayList<>();
        for (int id = 0; id < 1000; id++) {
            clients.add(bus.connect(server));
            send(clients.get(id), mbap(id, READ));
        }
        for (int id = 0; id < 1000; id++) {
            expect(clients.get(id), mbap(id, VALUE));
            assertReply(clients.get(id), READ, VALUE);
        }
        assertThat(Thread.activeCount()).isLessThan(threads + 10);
    }

    @Test
    void newClientTakesThePlaceOfAnIdleOne() throws IOException {
        TcpServer server = bus.serve(MODBUS_TCP, 1);
        Socket idle = bus.connect(server);
        assertReply(idle, READ, VALUE);
        assertReply(bus.connect(server), READ, VALUE);
        assertThat(idle.getInputStream().read()).isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void disconnectClosesTheConnectionInPlaceOfTheReply(Protocol protocol) throws IOException {
        Socket client = bus.connect(bus.serve(protocol, 1));
        bus.fault("disconnect,register=3");
        send(client, protocol == MODBUS_TCP ? mbap(1, READ) : Frames.frame(READ));
        assertThat(client.getInputStream().read()).isEqualTo(-1);
    }

    @Test
    void refusedWriteIsNotMade() throws IOException {
        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        bus.fault("refuse,code=6,count=1");
        assertReply(client, "02 06 00 0C 00 07", "02 86 06");
        assertReply(client, "02 03 00 0C 00 01", "02 03 02 00 00");
    }

    @Test
    void storedSettingIsAcknowledgedOnlyIfItIsDurable() throws IOException {
        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        bus.changeEeprom("generic-pt", eeprom -> eeprom.setWriteTime(Duration.ofMillis(30)));
        assertReply(client, "02 06 00 0C 00 01", "02 06 00 0C 00 01");
        assertReply(client, "02 06 00 0F 00 00", "02 06 00 0F 00 00");
        bus.changeEeprom("generic-pt", eeprom -> eeprom.failWrites("worn out"));
        assertReply(client, "02 06 00 0C 00 02", "02 06 00 0C 00 02");
        assertReply(client, "02 06 00 0F 00 00", "02 86 04");
    }

    @Test
    void faultsOfAnRtuFrameSkipModbusTcpAndTheOthersApplyToIt() throws IOException {
        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        bus.fault("cut,count=1");
        bus.fault("no-reply,count=1");
        send(client, mbap(1, READ));
        assertReply(client, READ, VALUE);
        bus.fault("exception,code=6,count=1");
        bus.fault("wrong-address,count=1");
        assertReply(client, READ, "02 83 06");
        bus.fault("sensor,function=4,count=1");
        assertReply(client, "02 04 00 04 00 01", "02 84 04");

        Socket rtu = bus.connect(bus.serve(RTU_OVER_TCP, 1));
        send(rtu, Frames.join(Frames.frame(READ), Frames.frame(READ)));
        expect(rtu, Frames.join(Frames.bytes("01 03 04 40"), Frames.frame(VALUE)));
    }

    @Test
    void wrongTransactionChangesOnlyTheIdAndRtuOverTcpDoesNotUseItUp() throws IOException {
        bus.fault("wrong-transaction,count=2");
        Socket rtu = bus.connect(bus.serve(RTU_OVER_TCP, 1));
        send(rtu, Frames.frame(READ));
        expect(rtu, Frames.frame(VALUE));

        Socket client = bus.connect(bus.serve(MODBUS_TCP, 1));
        send(client, mbap(0x1200, READ));
        expect(client, mbap(0x11FF, VALUE));
        bus.fault("exception,code=6,count=2");
        send(client, mbap(0, READ));
        expect(client, mbap(0xFFFF, "01 83 06"));
        assertReply(client, READ, "01 83 06");
        assertReply(client, READ, VALUE);
    }

    @Test
    void masterThatSpeaksAsciiToModbusTcpIsNamed() throws IOException {
        TcpServer server = bus.serve(MODBUS_TCP, 2);
        Socket client = bus.connect(server);
        send(client, ":010300000001FB\r\n".getBytes(StandardCharsets.US_ASCII));
        assertThat(client.getInputStream().read()).isEqualTo(-1);
        // The one thread of the server has logged it by the time it serves another client.
        assertReply(bus.connect(server), READ, VALUE);
        assertThat(bus.log).singleElement().asString().contains("seems to speak Modbus ASCII");
    }

    @Test
    void rtuOverTcpIsSilentWhereTheLineWouldBe() throws IOException {
        Socket client = bus.connect(bus.serve(RTU_OVER_TCP, 1));
        send(
                client,
                Frames.join(
                        Frames.frame("09 03 00 02 00 02"),
                        Frames.frame("00 06 00 0C 00 07"),
                        Frames.frame("02 03 00 0C 00 01"),
                        Frames.bytes(READ + "00 00")));
        expect(client, Frames.frame("02 03 02 00 07"));
        send(client, Frames.frame(READ));
        expect(client, Frames.frame(VALUE));
    }

    @Test
    void endpointThatCannotBeUsedNamesTheCause() {
        InetSocketAddress taken = bus.serve(MODBUS_TCP, 1).address();
        assertThatThrownBy(() -> TcpServer.open(taken, 1, 2, null, line -> {}))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("cannot listen on", "already in use");
        assertThatThrownBy(() -> Endpoint.parse("65536")).hasMessageContaining("write PORT or HOST:PORT");
        assertThat(Endpoint.text(Endpoint.parse("[::1]:502"))).isEqualTo("[0:0:0:0:0:0:0:1]:502");
    }

    private static void assertReply(Socket client, String request, String reply) throws IOException {
        send(client, mbap(0xBEEF, request));
        expect(client, mbap(0xBEEF, reply));
    }

    private static byte[] mbap(int transaction, String body) {
        return Frames.bytes(Master.wordHex(transaction) + "00 00" + Master.wordHex(Frames.bytes(body).length) + body);
    }

    private static void send(Socket client, byte[] bytes) throws IOException {
        client.getOutputStream().write(bytes);
    }

    private static void expect(Socket client, byte[] bytes) throws IOException {
        assertThat(Frames.hex(client.getInputStream().readNBytes(bytes.length))).isEqualTo(Frames.hex(bytes));
    }
}
