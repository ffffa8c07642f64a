package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.board.catalog.map.MapFile;
import pitot.board.cli.datasheet.Datasheet;
import pitot.firmware.instrument.Personality;
import pitot.firmware.modbus.Register;

/** A map that has been read can be described, and its instrument answers at each row and starts again. */
final class MapTarget extends FileTarget<Personality> {
    MapTarget() {
        super("fuzz.csv");
    }

    /** Each row of the example, under its header, also as a spreadsheet with decimal commas saves it. */
    @Override
    Stream<String> examples() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("..", "examples", "tank.csv"));
        return Stream.concat(
                        lines.stream().skip(1).map(row -> lines.get(0) + "\n" + row + "\n"),
                        Stream.of("register,name,type,access\n40001,a,int32,rw\n40003,b,string(3),r\n"))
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
                assertThat(bus.ask("01" + function + at + Master.wordHex(words)))
                        .startsWith("01");
            }
            String data = Master.wordHex(words) + Master.byteHex(2 * words) + "00 01".repeat(words);
            assertThat(bus.ask("01 10" + at + data)).startsWith("01");
        }
        Line.assertAnswers(bus.restart(), "fuzz");
    }
}
