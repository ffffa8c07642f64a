package pitot.tools.importer;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pitot.board.catalog.map.Column;
import pitot.board.catalog.map.MapDraft;
import pitot.board.catalog.map.MapFile;
import pitot.board.files.IoErrors;
import pitot.board.files.PlainText;
import pitot.board.files.SavedText;
import pitot.firmware.instrument.ConfigurationException;
import pitot.tools.importer.entry.Findings;
import pitot.tools.importer.entry.ImportOptions;
import pitot.tools.importer.entry.Origin;
import pitot.tools.importer.json.JsonFiles;
import pitot.tools.importer.list.RegisterLists;
import pitot.tools.importer.traffic.Traffic;
import pitot.tools.importer.yaml.YamlConfigurations;

/** Reads users' files, and writes one map. */
public final class Importer {
    private static final int HEAD_BYTES = 4096;
    private static final Pattern YAML_START =
            Pattern.compile("(?m)^ *(?:- +)?(?:modbus\\w*|esphome|sensors?|name):\\s");

    private enum Kind {
        LIST,
        MARKDOWN,
        WORKBOOK,
        YAML,
        JSON,
        CAPTURE
    }

    private Importer() {}

    /**
     * Writes the map and returns the report's lines, or writes nothing and throws a {@link ConfigurationException}.
     *
     * @param force whether the map may replace a file
     */
    public static List<String> run(List<Path> files, ImportOptions choices, Path map, boolean force) {
        MapDraft.checkTarget(map, force);
        Map<Kind, List<Path>> kinds = new LinkedHashMap<>();
        files.forEach(file ->
                kinds.computeIfAbsent(kind(file, map), any -> new ArrayList<>()).add(file));
        Origin input = files.size() == 1 ? Origin.of(files.get(0)) : Origin.of("these files");
        requireUseFor(choices, kinds.keySet(), input);
        Findings findings = new Findings(choices);
        kinds.forEach((kind, paths) -> read(kind, paths, findings));
        DeviceChoice.apply(findings);
        findings.report().refuseIfUnsettled(input);
        String summary = write(findings, input, map, force);
        MapFile.read(map);
        List<String> lines = new ArrayList<>(findings.report().lines());
        lines.add(PlainText.of("Wrote " + map + ": " + summary));
        return lines;
    }

    /** Returns only a summary, so that the draft's memory is free before the map is read back. */
    private static String write(Findings findings, Origin input, Path map, boolean force) {
        MapDraft draft = new MapBuilder(findings.report()).build(findings.entries(), findings.settings());
        if (draft.rows().isEmpty()) {
            throw findings.report().nothingFound(input);
        }
        draft.write(map, force);
        return summary(draft);
    }

    private static void read(Kind kind, List<Path> files, Findings findings) {
        switch (kind) {
            case LIST -> files.forEach(file -> RegisterLists.readText(file, findings));
            case MARKDOWN -> files.forEach(file -> RegisterLists.readMarkdown(file, findings));
            case WORKBOOK -> files.forEach(file -> RegisterLists.readWorkbook(file, findings));
            case YAML -> YamlConfigurations.read(files, findings);
            case JSON -> JsonFiles.read(files, findings);
            case CAPTURE -> Traffic.read(files, findings);
        }
    }

    /** An option that would have no effect is a mistake. */
    private static void requireUseFor(ImportOptions choices, Set<Kind> kinds, Origin input) {
        boolean forLists = choices.numbers() != null
                || choices.values() != null
                || !choices.columns().isEmpty()
                || !choices.meanings().equals(ImportOptions.Meanings.NONE);
        if (forLists
                && !kinds.contains(Kind.LIST)
                && !kinds.contains(Kind.MARKDOWN)
                && !kinds.contains(Kind.WORKBOOK)) {
            throw input.refusal(
                    "--numbers, --table, --column, --type, --order, --scale, --base and --values apply only to a"
                            + " register list; remove them");
        }
        if (!choices.sheets().isEmpty() && !kinds.contains(Kind.WORKBOOK) && !kinds.contains(Kind.JSON)) {
            throw input.refusal("--sheet applies only to a workbook; remove it");
        }
    }

    /** The first bytes tell, or else the name's ending, or else how the text starts. */
    private static Kind kind(Path file, Path map) {
        byte[] head = head(file, map);
        String hex = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (Traffic.isIn(file)) {
            return Kind.CAPTURE;
        } else if (hex.equals("504b0304")) {
            return Kind.WORKBOOK;
        }
        refuseOtherFormats(Origin.of(file), hex);
        String text = SavedText.decode(head, StandardCharsets.UTF_8).stripLeading();
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return Kind.YAML;
        } else if (name.endsWith(".json") || text.startsWith("{")) {
            return Kind.JSON;
        } else if (RegisterLists.isMarkdown(name, text)) {
            return Kind.MARKDOWN;
        } else if (text.startsWith("<")) {
            throw Origin.of(file).refusal("it is XML or HTML; copy its table into a spreadsheet, and save that as CSV");
        }
        return !name.endsWith("sv") && YAML_START.matcher(text).find() ? Kind.YAML : Kind.LIST;
    }

    private static void refuseOtherFormats(Origin file, String hex) {
        if (hex.isEmpty()) {
            throw file.refusal("it is empty");
        } else if (hex.equals("d0cf11e0")) {
            throw file.refusal("it is an XLS workbook, or has a password; save it as plain XLSX or CSV");
        } else if (hex.equals("25504446")) {
            throw file.refusal("it is a PDF; copy its table into a spreadsheet, and save that as XLSX or CSV");
        } else if (hex.startsWith("1f8b")) {
            throw file.refusal("it is compressed; unpack it with gunzip");
        }
    }

    private static byte[] head(Path file, Path map) {
        Origin origin = Origin.of(file.toString());
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw origin.refusal("it is not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.exists(map) && Files.isSameFile(file, map)) {
                throw origin.refusal("the map would replace it; give -o another name");
            }
            return in.readNBytes(HEAD_BYTES);
        } catch (IOException failure) {
            throw origin.refusal(IoErrors.of(failure));
        }
    }

    private static String summary(MapDraft draft) {
        Map<String, Long> counts = draft.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.cell(Column.TABLE), LinkedHashMap::new, Collectors.counting()));
        return draft.rows().size()
                + (draft.rows().size() == 1 ? " row" : " rows")
                + counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey())
                        .collect(Collectors.joining(", ", " (", ")"))
                + new TreeMap<>(draft.settings())
                        .entrySet().stream().map(setting -> ", " + setting).collect(Collectors.joining());
    }
}
