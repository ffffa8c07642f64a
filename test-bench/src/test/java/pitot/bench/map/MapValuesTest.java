package pitot.bench.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pitot.bench.Master.confirm;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.MapFile;
import pitot.board.cli.datasheet.Datasheet;
import pitot.board.run.trace.Trace;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.modbus.Encodings;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;

/** The bytes of the floats are those of Python's struct module. */
class MapValuesTest {
    @RegisterExtension
    final Maps maps = new Maps();

    @ParameterizedTest
    @CsvSource({
        "bool, , , TRUE, 00 01",
        "int16, , , -2, FF FE",
        "int16, , 0.1, -21.5, FF 29",
        "uint16, , , 0xBEEF, BE EF",
        "uint16, CDAB, , 0x1234, 12 34",
        "uint16, BADC, , 0x1234, 34 12",
        "uint16, , 10, 655350, FF FF",
        "int32, , , -2147483648, 80 00 00 00",
        "uint32, , , 4294967295, FF FF FF FF",
        "uint32, CDAB, , 0x01020304, 03 04 01 02",
        "uint32, BADC, , 0x01020304, 02 01 04 03",
        "int32, little, , -2, FE FF FF FF",
        "int64, , , 9223372036854775807, 7F FF FF FF FF FF FF FF",
        "int64, , , -9223372036854775808, 80 00 00 00 00 00 00 00",
        "int64, , , 9 007 199 254 740 993, 00 20 00 00 00 00 00 01",
        "int64, , 0.001, 9223372036854775.805, 7F FF FF FF FF FF FF FD",
        "int64, CDAB, , 0x0102030405060708, 07 08 05 06 03 04 01 02",
        "int64, BADC, , 0x0102030405060708, 02 01 04 03 06 05 08 07",
        "int64, DCBA, , 0x0102030405060708, 08 07 06 05 04 03 02 01",
        "float32, , , 123.456, 42 F6 E9 79",
        "float32, CDAB, , 123.456, E9 79 42 F6",
        "float32, , 2, -5, C0 20 00 00",
        "float64, , , 0.1, 3F B9 99 99 99 99 99 9A",
        "float64, DCBA, , 0.1, 9A 99 99 99 99 99 B9 3F",
        "string(5), , , abc, 61 62 63 00 00 00",
        "string(12), , , hello world!, 68 65 6C 6C 6F 20 77 6F 72 6C 64 21",
        "string(4), BADC, , abc, 62 61 00 63"
    })
    void valueGoesOverTheWireAndThroughTheEeprom(String type, String order, String scale, String value, String wire) {
        String cells = String.join(",", type, "rw", Objects.toString(order, ""), Objects.toString(scale, ""));
        VirtualBus bus = maps.start("address,name,type,access,order,scale,value,persist\n0,given," + cells + "," + value
                + "\n16,written," + cells + ",,yes");
        int length = Frames.bytes(wire).length;
        String quantity = Master.wordHex(length / 2);
        String data = Master.byteHex(length) + " " + wire;
        assertThat(bus.ask("01 03 00 00 " + quantity)).isEqualTo("01 03 " + data);
        assertThat(bus.ask("01 10 00 10 " + quantity + " " + data)).isEqualTo("01 10 00 10 " + quantity);
        assertThat(bus.powerCycle().ask("01 03 00 10 " + quantity)).isEqualTo("01 03 " + data);
    }

    @Test
    void limitsAreExactAndARefusedWriteChangesNothing() {
        VirtualBus bus = maps.start("""
                address,name,type,access,min,max,scale
                0,gain,int16,rw,0.1,0.3,0.1
                1,count,int64,rw,,9007199254740992
                5,ratio,float32,rw,0,0.1
                7,flag,bool,rw
                """);
        assertThat(bus.ask("01 03 00 00 00 01")).as("the limit nearest to 0").isEqualTo("01 03 02 00 01");
        confirm(bus, "01 06 00 00 00 03");
        assertThat(bus.ask("01 06 00 00 00 04")).isEqualTo("01 86 03");
        assertThat(bus.ask("01 10 00 00 00 05 0A 00 02 00 20 00 00 00 00 00 01"))
                .isEqualTo("01 90 03");
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 00 03");
        assertThat(bus.ask("01 10 00 01 00 04 08 00 20 00 00 00 00 00 00")).isEqualTo("01 10 00 01 00 04");
        assertThat(bus.ask("01 10 00 05 00 02 04 " + Frames.hex(0.1f))).isEqualTo("01 10 00 05 00 02");
        assertThat(bus.ask("01 10 00 05 00 02 04 " + Frames.hex(Float.NaN))).isEqualTo("01 90 03");
        assertThat(bus.ask("01 06 00 07 00 02")).isEqualTo("01 86 03");
    }

    @Test
    void accessIsEnforcedAndOnlyTextIsWrittenInPart() {
        VirtualBus bus = tank();
        assertThat(bus.ask("01 10 01 08 00 02 04 00 00 00 01")).isEqualTo("01 90 02");
        assertThat(bus.ask("01 03 02 00 00 01")).isEqualTo("01 83 02");
        confirm(bus, "01 06 02 00 12 34");
        assertThat(bus.ask("01 06 00 00 40 00")).isEqualTo("01 86 02");
        assertThat(bus.ask("01 06 00 01 40 00")).isEqualTo("01 86 02");
        assertThat(bus.ask("01 03 00 00 00 01")).isEqualTo("01 03 02 41 10");
        confirm(bus, "01 06 01 02 39 39");
        assertThat(bus.ask("01 03 01 01 00 03")).isEqualTo("01 03 06 2D 31 39 39 00 00");
    }

    @Test
    void inputsAreShownInEachRowsUnit() {
        VirtualBus bus = tank();
        assertThat(bus.ask("01 04 00 00 00 06")).isEqualTo("01 04 0C 40 20 00 00 09 C4 00 B4 00 00 3E 80");
        bus.set("level=125cm").set("temperature=14F").set("pressure=50kPa").set("float-switch=1");
        assertThat(bus.ask("01 04 00 00 00 06")).isEqualTo("01 04 0C 3F A0 00 00 04 E2 FF 9C 00 00 3F 00");
        assertThat(bus.ask("01 02 00 00 00 02")).isEqualTo("01 02 01 03");
        assertThat(bus.set("level=70").ask("01 04 00 02 00 01")).as("saturated").isEqualTo("01 04 02 FF FF");
    }

    @Test
    void failedSensorIsException04ForItsRowsAlone() {
        VirtualBus bus = tank();
        bus.wiring("tank")
                .set(bus.station("tank").context().plan().model().inputs().get(0), Double.NaN);
        assertThat(bus.ask("01 04 00 02 00 01")).isEqualTo("01 84 04");
        assertThat(bus.ask("01 04 00 03 00 01")).isEqualTo("01 04 02 00 B4");
        bus.wiring("tank").setFault(Fault.ADC, true);
        assertThat(bus.ask("01 04 00 03 00 01")).isEqualTo("01 84 04");
    }

    @Test
    void delayOptionSetsTheTypicalReply() {
        VirtualBus quick = tank();
        VirtualBus slow =
                VirtualBus.with(Maps.TANK.toString()).option("delay=50ms").start();
        assertThat(Stream.of(quick, slow)
                        .map(bus -> bus.send(Frames.frame("01 11"))
                                .pause(Duration.ofMillis(45))
                                .takeReplies()
                                .size()))
                .containsExactly(1, 0);
        assertThat(slow.awaitReply()).isPresent();
    }

    @Test
    void traceShowsWholeValues() {
        List<String> lines = new ArrayList<>();
        VirtualBus bus = VirtualBus.with(Maps.TANK.toString())
                .observer(new Trace(lines::add))
                .start();
        bus.ask("01 17 01 00 00 0A 00 06 00 04 08 7F FF FF FF FF FF FF FE");
        bus.ask("01 0F 00 00 00 02 01 02");
        bus.ask("01 16 00 04 00 F0 00 01");
        bus.ask("01 08 00 02 00 00");
        assertThat(String.join("\n", lines))
                .contains(
                        "read 10 from 0x0100, write 4 from 0x0006",
                        "wrote total=9223372036854775806; read tag=\"TK-101\" serial-number=20240117",
                        "wrote pump=0 drain-valve=1",
                        "wrote damping=1.7",
                        "diagnostic-register=0x0000");
    }

    @Test
    void anyRegisterIsShownAndSetAsText() {
        RegisterMap holding = tank().station("tank").instrument().maps().get(3);
        Map.of(6, "-9223372036854775807", 10, "998.2071234567891", 4, "0.3", 0x100, "S\u00FCd tank 12345")
                .forEach((address, text) -> {
                    Register register = holding.at(address);
                    register.write(register.encoding().parse(text));
                    assertThat(register.value()).isEqualTo(text);
                });
        assertThat(Encodings.INT16.parse("-2")).containsExactly(0xFF, 0xFE);
        assertThatThrownBy(() -> Encodings.UINT16.parse("65536")).hasMessage("write a number that fits uint16");
    }

    @Test
    void describeShowsEveryTableAndInput() {
        assertThat(Datasheet.of(MapFile.read(Maps.TANK)).replaceAll(" +", " "))
                .contains(
                        "## Coils",
                        "## Discrete inputs",
                        "| 0x0004 | pressure | float32 CDAB | bar | low word first; shows the input pressure |",
                        "| 0x0004 | damping | uint16 x 0.1 | s | 0 to 60 | stored |",
                        "| 0x0200 | password | uint16 | | any | write-only |",
                        "| level | m | 2.5 |");
    }

    @Test
    void readsAndPollsAllocateNothing() {
        assertAllocatesNothing(
                tank().station("tank").instrument(),
                "01 03 00 00 00 10",
                "01 03 01 00 00 0A",
                "01 04 00 00 00 06",
                "01 02 00 00 00 02");
        assertAllocatesNothing(maps.start("""
                table,address,name,type,access,persist,input
                #pitot on-fault=silent
                #pitot address-row=unit
                #pitot speed-row=baud
                #pitot speed-codes=1:9600
                holding+input,0,power,float32,r,,power
                holding+input,2,unit,uint16,rw,yes,
                holding+input,3,baud,uint16,rw,,
                """).station("map").instrument(), "01 03 00 00 00 04", "01 04 00 00 00 04");
    }

    private static void assertAllocatesNothing(Instrument map, String... requests) {
        List<Frame> frames = new ArrayList<>();
        for (String hex : requests) {
            frames.add(new Frame());
            for (byte value : Frames.frame(hex)) {
                frames.get(frames.size() - 1).add(value);
            }
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Request request = new Request();
        Reply reply = new Reply();
        long before = 0;
        for (int round = 0; round < 8000; round++) {
            before = round == 4000 ? threads.getCurrentThreadAllocatedBytes() : before;
            request.wrap(frames.get(round % frames.size()), round * 1_000_000_000L);
            reply.begin(map.address(), request.function());
            map.serve(request, reply);
            map.poll(request.nowNanos());
            map.line();
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4000);
    }

    private static VirtualBus tank() {
        return VirtualBus.with(Maps.TANK.toString()).start();
    }
}
