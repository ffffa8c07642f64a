package pitot.bench.store;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pitot.bench.store.Records.record;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pitot.bench.Frames;
import pitot.bench.VirtualBus;
import pitot.board.cli.Main;
import pitot.board.state.StateFolder;
import pitot.hal.RamEeprom;

/** Exports that users have kept must import in every later release. Never rewrite a sample: add one. */
class EepromCommandTest {
    private static final String SGE25 = "pitot-eeprom 1\nmodel = sge25\n[settings 1]\naddress = 17\n%s\nend\n";

    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sge25", "apc2000", "generic-pt", "edt101", "pem500", "register-map"})
    void storedImageSurvivesARoundTrip(String model) throws IOException {
        Path original = resource("images/format-1/" + model + ".eeprom");
        assertThat(eeprom("export", original, "-o", text())).isZero();
        assertThat(eeprom("import", text(), image())).isZero();
        assertThat(eeprom("diff", original, image())).isZero();
        assertThat(image()).hasSize(sizeWithWholeBlocks(model, original));
    }

    @ParameterizedTest
    @ValueSource(strings = {"apc2000", "pem500"})
    void format1ExportImports(String model) throws IOException {
        assertThat(eeprom("import", resource("exports/format-1/" + model + ".txt"), image()))
                .isZero();
        assertThat(eeprom("diff", resource("images/format-1/" + model + ".eeprom"), image()))
                .isZero();
    }

    @Test
    void missingImageIsExplained() {
        assertThat(eeprom("export", image())).isEqualTo(2);
        assertThat(said.toString()).contains("no such file", "store a setting first");
    }

    @Test
    void archivesComeBackByteForByte() throws IOException {
        Path original = resource("images/format-1/pem500.eeprom");
        eeprom("export", original, "-o", text());
        eeprom("import", text(), image());
        int settingsBytes = 6 * 4096;
        assertThat(new RamEeprom(Files.readAllBytes(image())).read(settingsBytes, 512 << 10))
                .isEqualTo(new RamEeprom(Files.readAllBytes(original)).read(settingsBytes, 512 << 10));
    }

    @Test
    void unknownNamesOddTextAndLaterGroupsComeBack() throws IOException {
        byte[] record = record(1, "sge25", "", "", "?a = [b]", " \"é\\ # \n\0", "later", "a\\b=c");
        RamEeprom expected = new RamEeprom();
        expected.write(0, record);
        expected.write(4096, record);
        expected.write(8192, new byte[64]);
        Path original = Files.write(folder.resolve("old"), expected.image());
        assertThat(eeprom("export", original, "-o", text())).isZero();
        assertThat(eeprom("import", text(), image())).isZero();
        assertThat(image()).hasBinaryContent(expected.image());
    }

    @Test
    void editedExportReachesTheInstrumentHoweverItWasSaved() throws IOException {
        String edited = "# mine\n" + SGE25.formatted("\n\tdamping=2.5 # é  ").replace("\n", " \r\n");
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            Files.writeString(text(), "\uFEFF" + edited, charset);
            assertThat(eeprom("import", text(), image())).as(said::toString).isZero();
            VirtualBus bus = VirtualBus.with("sge25")
                    .image("sge25", Files.readAllBytes(image()))
                    .start();
            assertThat(bus.ask("11 64 00")).isEqualTo("11 64 00 " + Frames.hex(2.5f));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dampng = 2|damping",
                "damping = 2,5|damping=2,5",
                "filter = 0|filter=0",
                "write-protected = yes|true or false",
                "address = 3|also on line 4",
                "damping 2|NAME = VALUE",
                "lock-code = \"open|double quotes",
                "[setings 2]|settings 1"
            })
    void mistakeNamesItsLineAndChangesNothing(String line, String cause) throws IOException {
        byte[] before = record(1, "sge25", "address", "9");
        Files.write(image(), before);
        assertThat(eeprom("import", Files.writeString(text(), SGE25.formatted(line)), image()))
                .isEqualTo(2);
        assertThat(said.toString()).contains("line 5: ", cause);
        assertThat(image()).hasBinaryContent(before);
    }

    @Test
    void exportThatWasCutShortOrIsNewerIsRefused() throws IOException {
        String whole = SGE25.formatted("");
        for (String bad : List.of(whole.replace("end", ""), whole.replace("eeprom 1", "eeprom 2"))) {
            assertThat(eeprom("import", Files.writeString(text(), bad), image()))
                    .isEqualTo(2);
        }
        assertThat(said.toString()).contains("cut short", "the release that wrote");
        assertThat(image()).doesNotExist();
    }

    @Test
    void importWaitsForPitotToStopAndKeepsWhatItReplaces() throws IOException {
        byte[] before = record(1, "sge25", "address", "9", "zero", "3500.0");
        Files.write(image(), before);
        Files.writeString(text(), SGE25.formatted(""));
        try (StateFolder running = new StateFolder(folder)) {
            assertThat(eeprom("import", text(), running.eeprom("sge25").file())).isEqualTo(2);
            assertThat(eeprom("show", image())).isZero();
            assertThat(eeprom("diff", image(), text())).isOne();
        }
        assertThat(said.toString())
                .contains("stop it first", "zero = 3500.0 Pa", "copy 1 good, copy 2 blank", "address: 9 -> 17");
        assertThat(eeprom("import", text(), image())).isZero();
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().contains(".replaced-")))
                    .singleElement()
                    .satisfies(copy -> assertThat(copy).hasBinaryContent(before));
        }
    }

    @Test
    void showNamesEachDamagedCopy() throws IOException {
        byte[] bytes = Files.readAllBytes(resource("images/format-1/sge25.eeprom"));
        bytes[30] ^= 1;
        assertThat(eeprom("show", Files.write(image(), bytes))).isZero();
        assertThat(said.toString()).contains("copy 1 damaged, copy 2 good", "address = 17");
        bytes[4096 + 30] ^= 1;
        assertThat(eeprom("show", Files.write(image(), bytes))).isOne();
    }

    @Test
    void rigsMapChecksTheValues() throws IOException {
        Files.writeString(
                folder.resolve("tank.csv"),
                "table,address,name,type,access,unit,max,persist\nholding,0,Limit,uint16,rw,mm,100,yes\n");
        Path rig =
                Files.writeString(folder.resolve("rig.yaml"), "buses: [instruments: [{model: tank.csv, name: tank}]]");
        String export = "pitot-eeprom 1\nmodel = register-map\n[settings 1]\nlimit = %d\nend";
        assertThat(eeprom("import", Files.writeString(text(), export.formatted(101)), rig, "tank", "--state", folder))
                .isEqualTo(2);
        assertThat(eeprom("import", Files.writeString(text(), export.formatted(99)), rig, "tank", "--state", folder))
                .as(said::toString)
                .isZero();
        assertThat(eeprom("show", rig, "tank", "--state", folder)).isZero();
        assertThat(said.toString()).contains("line 4: cannot use Limit", "limit = 99 mm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"12,5", "NaN", "12 kWh"})
    void plantsStateMustBeANumber(String wrong) throws IOException {
        String export = "pitot-eeprom 1\nmodel = plant.states\n[settings 1]\nenergy = %s\nend";
        Path image = folder.resolve("plant.states.eeprom");
        assertThat(eeprom("import", Files.writeString(text(), export.formatted(wrong)), image))
                .isEqualTo(2);
        assertThat(image).doesNotExist();
        assertThat(eeprom("import", Files.writeString(text(), export.formatted("12.5")), image))
                .isZero();
        assertThat(eeprom("show", image)).isZero();
        assertThat(said.toString()).contains("line 4: a state holds a number", "energy = 12.5");
    }

    /** An archive's last block is written whole, however little of it the original had. */
    private static long sizeWithWholeBlocks(String model, Path original) throws IOException {
        long size = Files.size(original);
        return model.equals("pem500") ? (size + 4095) / 4096 * 4096 : size;
    }

    private Path image() {
        return folder.resolve("sge25.eeprom");
    }

    private Path text() {
        return folder.resolve("export.txt");
    }

    private Path resource(String name) throws IOException {
        try (InputStream in = EepromCommandTest.class.getResourceAsStream("/" + name)) {
            return Files.write(folder.resolve(name.replace('/', '-')), in.readAllBytes());
        }
    }

    private int eeprom(Object... words) {
        String[] arguments = Stream.concat(
                        Stream.of("eeprom"), Arrays.stream(words).map(Object::toString))
                .toArray(String[]::new);
        PrintWriter writer = new PrintWriter(said, true);
        return Main.commandLine(arguments).setOut(writer).setErr(writer).execute(arguments);
    }
}
