package pitot.board.catalog.importer.yaml;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import pitot.board.catalog.importer.entry.Findings;
import pitot.board.catalog.importer.entry.Origin;
import pitot.board.catalog.importer.entry.Report;

/** Loads a configuration's files as trees of text, within limits. No object is ever built from a tag. */
final class YamlLoader {
    static final int MAX_DEPTH = 100;

    private static final int MAX_FILES = 1000;
    private static final int MAX_CHARACTERS = 16 << 20;
    private static final int MAX_LINE_LENGTH = 100_000;
    private static final int MAX_STEPS = 10_000_000;

    /** A small file gets fewer steps, so that one that expands without end is refused quickly. */
    private static final int BASE_STEPS = 500_000;

    private static final int STEPS_PER_CHARACTER = 20;

    private final Findings findings;
    private final Map<Path, Optional<Node>> loaded = new HashMap<>();
    private int characters;
    private long steps;

    YamlLoader(Findings findings) {
        this.findings = findings;
    }

    Report report() {
        return findings.report();
    }

    boolean hasLoaded(Path file) {
        return loaded.containsKey(file.toAbsolutePath().normalize());
    }

    /** The file's root, or null if it is empty. */
    @Nullable
    Node load(Path file) {
        if (!hasLoaded(file) && loaded.size() == MAX_FILES) {
            throw Origin.of(file).refusal("over " + MAX_FILES + " files are included, which is the limit");
        }
        return loaded.computeIfAbsent(file.toAbsolutePath().normalize(), path -> Optional.ofNullable(parse(path)))
                .orElse(null);
    }

    /** Counts work, since aliases, includes and substitutions can multiply a small file without end. */
    void spend(int work, Origin place) {
        steps += work;
        long limit = Math.min(MAX_STEPS, BASE_STEPS + (long) STEPS_PER_CHARACTER * characters);
        if (steps > limit) {
            throw place.refusal("its aliases, includes or substitutions expand past " + limit + " steps");
        }
    }

    private @Nullable Node parse(Path file) {
        Origin origin = Origin.of(file);
        String text = findings.text(file);
        characters += text.length();
        if (characters > MAX_CHARACTERS || text.lines().anyMatch(line -> line.length() > MAX_LINE_LENGTH)) {
            throw origin.refusal(
                    "the limits are 16 MB for all files and " + MAX_LINE_LENGTH + " characters for a line");
        }
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MAX_DEPTH);
        limits.setCodePointLimit(MAX_CHARACTERS);
        limits.setMaxAliasesForCollections(MAX_STEPS);
        limits.setTagInspector(tag -> true);
        StreamReader reader = new StreamReader(text);
        try {
            return new Composer(new ParserImpl(reader, limits), new Resolver(), limits).getSingleNode();
        } catch (MarkedYAMLException malformed) {
            Mark mark = malformed.getProblemMark();
            throw origin.line(1L + (mark == null ? reader.getLine() : mark.getLine()))
                    .refusal("this is not YAML (" + malformed.getProblem() + "); check the indentation and the colons");
        } catch (ReaderException notText) {
            throw origin.refusal("it has a control character; YAML is plain text");
        } catch (YAMLException | NumberFormatException limit) {
            throw origin.line(reader.getLine() + 1L)
                    .refusal("it is nested over " + MAX_DEPTH + " levels deep, or has a wrong escape");
        }
    }
}
