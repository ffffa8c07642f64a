package pitot.tools.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import pitot.board.cli.Subcommand;
import pitot.board.files.Charsets;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.tools.importer.Importer;
import pitot.tools.importer.entry.ImportOptions;

/** {@code pitot import}. */
@Command(
        name = "import",
        sortOptions = false,
        description = {
            "Make a register map from files that you already have.",
            "It reads makers' lists (CSV, TSV, XLSX, Markdown), modpoll's CSV, Home Assistant and ESPHome YAML,"
                    + " SunSpec models, the JSON of pymodbus's simulator, pcap captures, and text logs of frames."
        })
public final class ImportCommand implements Callable<Integer>, Subcommand {
    private static final int MAX_UNIT_ID = 255;
    private static final int MAX_REPEATS = 999;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The files, which describe one device together.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MAP.csv",
            description = "The map to write.")
    private Path map = Path.of("");

    @Option(names = "--force", description = "Replace the map if it exists.")
    private boolean force;

    @Option(
            names = "--numbers",
            paramLabel = "HOW",
            description = "How a list numbers its registers: wire (from 0), from-1 or modicon (40001).")
    private @Nullable String numbers;

    @Option(
            names = "--table",
            paramLabel = "[WORD=]TABLE",
            description = "The table that a maker's word names, as in Analog=input: holding, input, holding+input,"
                    + " coil or discrete. With no WORD, that of the rows that name none;"
                    + " by-access makes inputs of the read-only ones.")
    private List<String> tables = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "ROLE=COLUMN",
            description = "What a list's column holds, as in divisor=Gain or address=3. A role is a map's column,"
                    + " divisor, length, bit, range or unit-id. ROLE=none reads no such column.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "[WORD=]TYPE",
            description = "What a maker's type name means, as in T5=int32 or 2=int16*0.1. With no WORD, the type of"
                    + " the rows that have none.")
    private List<String> types = new ArrayList<>();

    @Option(
            names = "--order",
            paramLabel = "[WORD=]ORDER",
            description = "The byte order that a maker's word names, as in Intel=DCBA: ABCD, CDAB, BADC or DCBA. With"
                    + " no WORD, that of the numbers of several registers that have none.")
    private List<String> orders = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "WORD=SCALE",
            description = "What a count is worth in the rows that have this factor, formula or unit, as in Temp=0.1.")
    private List<String> scales = new ArrayList<>();

    @Option(
            names = "--base",
            paramLabel = "ROLE=BASE",
            description = "Whether a list's address, min, max or value is in base 10 or 16, as in address=16.")
    private List<String> bases = new ArrayList<>();

    @Option(
            names = "--values",
            paramLabel = "HOW",
            description = "What a list's limits and default values are given in: units or counts.")
    private @Nullable String values;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A sheet of the workbook, by name or number. Repeat it for several.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--unit-id",
            paramLabel = "N",
            description = "The device's address. If the files describe several devices, it chooses one.")
    private @Nullable Integer unitId;

    @Option(
            names = "--device",
            paramLabel = "NAME",
            description = "Chooses a device by its hub, controller, host or name.")
    private String device = "";

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding, such as windows-1250.")
    private @Nullable String encoding;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "How often the repeating groups of a SunSpec model come. Default: 1.")
    private int repeats = 1;

    @Override
    public Integer call() {
        if (unitId != null && (unitId < 0 || unitId > MAX_UNIT_ID)) {
            throw new ConfigurationException("--unit-id cannot be " + unitId + "; write 0 to " + MAX_UNIT_ID);
        }
        if (repeats < 1 || repeats > MAX_REPEATS) {
            throw new ConfigurationException("--repeat cannot be " + repeats + "; write 1 to " + MAX_REPEATS);
        }
        ImportOptions choices = new ImportOptions(
                word("--numbers", numbers, ImportOptions.Numbers.values()),
                columns(),
                new ImportOptions.Meanings(
                        byWord(types), byWord(tables), byWord(orders), byWord(scales), byWord(bases)),
                sheets,
                unitId,
                device,
                charset(),
                repeats,
                word("--values", values, ImportOptions.Values.values()));
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Importer.run(files, choices, map, force).forEach(out::println);
        out.flush();
        return 0;
    }

    private static <T extends Enum<T>> @Nullable T word(String option, @Nullable String given, T[] choices) {
        List<String> words = Stream.of(choices).map(Words::of).toList();
        int index = given == null ? -1 : words.indexOf(given.toLowerCase(Locale.ROOT));
        if (given != null && index < 0) {
            throw new ConfigurationException(
                    option + " cannot be " + Words.quote(given) + "; write " + Words.either(words));
        }
        return index < 0 ? null : choices[index];
    }

    private Map<String, String> columns() {
        Map<String, String> byRole = new LinkedHashMap<>();
        for (String column : columns) {
            String[] parts = column.split("=", 2);
            if (parts.length < 2 || byRole.put(parts[0].strip(), parts[1].strip()) != null) {
                throw new ConfigurationException("--column cannot be " + Words.quote(column)
                        + "; give each role once, with a heading or a number, as in address=Register or address=2");
            }
        }
        return byRole;
    }

    private static Map<String, String> byWord(List<String> options) {
        Map<String, String> byWord = new LinkedHashMap<>();
        for (String option : options) {
            int equals = option.lastIndexOf('=');
            String word = option.substring(0, Math.max(equals, 0)).strip();
            byWord.put(
                    word.equals("*") ? "" : word, option.substring(equals + 1).strip());
        }
        return byWord;
    }

    private @Nullable Charset charset() {
        try {
            return encoding == null ? null : Charsets.named(encoding);
        } catch (IllegalArgumentException unknown) {
            throw new ConfigurationException(String.valueOf(unknown.getMessage()));
        }
    }
}
