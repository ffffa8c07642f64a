package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import pitot.bench.Master;
import pitot.bench.Transmission;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.MapFile;
import pitot.board.cli.datasheet.Datasheet;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Personality;
import pitot.firmware.modbus.Register;
import pitot.firmware.rtu.Frame;

/** A map that has been read can be described, and its instrument answers at each row and starts again. */
final class MapTarget extends FileTarget<Personality> {
    private static final String HABITS = """
            table,address,name,type,access,value,max,persist,input
            #pitot partial-writes=yes
            #pitot on-fault=silent
            #pitot identification=individual
            #pitot line=76800-8E2
            #pitot address-row=u
            #pitot speed-row=b
            #pitot speed-codes=1:9600 2:76800
            holding+input,0,p,float32,r,2,,,p
            holding+input,2,u,bits(0..7),rw,5,9,yes,
            holding,3,b,uint16,rw,,,yes,
            """;

    /** Longer than any {@code delay}. */
    private static final Duration PATIENCE = Duration.ofSeconds(11);

    MapTarget() {
        super("fuzz.csv");
    }

    /** Each row of the example, under its header, also as a spreadsheet with decimal commas saves it. */
    @Override
    Stream<String> examples() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("..", "examples", "tank.csv"));
        return Stream.concat(
                        lines.stream().skip(1).map(row -> lines.get(0) + "\n" + row + "\n"),
                        Stream.of("register,name,type,access\n40001,a,int32,rw\n40003,b,string(3),r\n", HABITS))
                .flatMap(text ->
                        Stream.of(text, "\uFEFF" + text.replace(',', ';').replace('.', ',')));
    }

    @Override
    Personality read(Path file) {
        return MapFile.read(file);
    }

    @Override
    void use(Personality map, Path file) {
        assertThat(Datasheet.of(map)).isNotBlank();
        VirtualBus bus = VirtualBus.with(file.toString()).start();
        List<Register> rows = bus.station("fuzz").instrument().maps().stream()
                .flatMap(table -> table.registers().stream())
                .toList();
        for (Register row : rows) {
            String at = Master.wordHex(row.address());
            int words = Math.min(row.encoding().words(), 123);
            for (String function : List.of("01", "02", "03", "04")) {
                assertAnswers(bus, function + at + Master.wordHex(words));
            }
            String data = Master.wordHex(words) + Master.byteHex(2 * words) + "00 01".repeat(words);
            assertAnswers(bus, "10" + at + data);
        }
        assertAnswers(bus.restart(), "03 00 02 00 02");
    }

    /** A write may have moved it, and its settings may make it slow. It may be silent only if it says why. */
    private static void assertAnswers(VirtualBus bus, String request) {
        Instrument map = bus.station("fuzz").instrument();
        String address = Master.byteHex(map.address());
        String reply = bus.pause(bus.timing().t35Nanos()).ask(address + request);
        if (reply.isEmpty() && map.hint().isEmpty()) {
            List<Transmission> late = bus.listen(PATIENCE.plusNanos(map.line().nanos(2 * Frame.MAX_LENGTH)));
            reply = late.isEmpty() ? "" : late.get(0).body();
        }
        assertThat(reply).startsWith(map.hint().isEmpty() ? address : "");
    }
}
