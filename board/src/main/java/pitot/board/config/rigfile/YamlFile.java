package pitot.board.config.rigfile;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;
import pitot.board.catalog.map.ForeignFiles;
import pitot.board.files.SavedText;
import pitot.firmware.instrument.ConfigurationException;

/** Reads a file as editors save it, within limits, into a tree of text. No objects are ever built from its tags. */
final class YamlFile {
    static final String QUOTE_COMMAS = "between braces, a comma ends the value; put the expression in single quotes,"
            + " or write each key on its own line without braces";

    private static final int MAX_LINE_LENGTH = 10_000;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 1 << 20;

    private YamlFile() {}

    static Entry read(Path file) {
        ForeignFiles.refuseIfForeign(file);
        // Bytes in an unknown encoding do no harm in a comment. Entry refuses them elsewhere.
        String text = SavedText.readText(file, "rig file");
        checkLines(file, text.lines().toList());
        LoaderOptions limits = new LoaderOptions();
        limits.setNestingDepthLimit(MAX_DEPTH);
        // What matters is how far they expand, which is counted afterwards.
        limits.setMaxAliasesForCollections(MAX_VALUES);
        StreamReader reader = new StreamReader(new StringReader(text));
        try {
            Node root = new Composer(new ParserImpl(reader, limits), new Resolver(), limits).getSingleNode();
            if (root == null) {
                throw new ConfigurationException(file + " is empty; a rig needs buses, each with its instruments");
            }
            countValues(file, root, 0, 0);
            return new Entry(file, "", root.getStartMark().getLine() + 1, root);
        } catch (MarkedYAMLException failure) {
            Mark begun = failure.getContextMark();
            int line = failure.getProblemMark().getLine() + 1;
            String before = text.lines().skip(line - 1L).findFirst().orElse("");
            before = before.substring(
                    0, Math.min(before.length(), failure.getProblemMark().getColumn()));
            if (before.contains("{") && before.contains(",") && endsInBrackets(before)) {
                throw mistake(file, line, QUOTE_COMMAS);
            }
            String context = begun == null || begun.getLine() + 1 == line
                    ? ""
                    : ", " + failure.getContext() + " from line " + (begun.getLine() + 1);
            throw mistake(
                    file,
                    line,
                    "this is not YAML (" + failure.getProblem() + context
                            + "); check the indentation, colons, brackets and quotes");
        } catch (YAMLException limit) {
            throw mistake(file, reader.getLine() + 1, "the nesting is over the limit of " + MAX_DEPTH + " levels");
        }
    }

    static ConfigurationException mistake(Path file, int line, String sentence) {
        return new ConfigurationException(file + ":" + line + ": " + sentence);
    }

    static boolean endsInBrackets(String text) {
        return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() > 0;
    }

    /** Counts as if each alias were written out, and gives up at the limits. */
    private static int countValues(Path file, Node node, int depth, int before) {
        if (depth > MAX_DEPTH + 1 || before > MAX_VALUES) {
            throw mistake(
                    file,
                    node.getStartMark().getLine() + 1,
                    "the aliases expand past the limit of " + MAX_DEPTH + " levels or " + MAX_VALUES + " values");
        }
        int count = before + 1;
        if (node instanceof SequenceNode list) {
            for (Node item : list.getValue()) {
                count = countValues(file, item, depth + 1, count);
            }
        } else if (node instanceof MappingNode mapping) {
            for (NodeTuple pair : mapping.getValue()) {
                count = countValues(file, pair.getValueNode(), depth + 1, count);
            }
        }
        return count;
    }

    private static void checkLines(Path file, List<String> lines) {
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            if (line.length() > MAX_LINE_LENGTH) {
                throw mistake(file, index + 1, "the line is over the limit of " + MAX_LINE_LENGTH + " characters");
            }
            if (!StreamReader.isPrintable(line)) {
                throw mistake(file, index + 1, "the line has a control character; a rig file is plain text");
            }
            if (line.matches(" *\\t\\s*+[^#].*")) {
                throw mistake(file, index + 1, "the line is indented with a tab, which YAML forbids; use spaces");
            }
        }
    }
}
