package pitot.board.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Parses YAML into a tree of text, within limits. No object is ever built from a tag. Aliases are not written out, so
 * whoever walks the tree must limit how far they expand.
 *
 * @param maxDepth how many levels may be nested
 */
public record YamlParser(int maxLineLength, int maxDepth) {
    /** What to say of an expression that YAML has cut at a comma. */
    public static final String QUOTE_COMMAS = "between braces, a comma ends the value; put the expression in single"
            + " quotes, or write each key on its own line without braces";

    /** The text is not YAML, or is past a limit. */
    public static final class Mistake extends Exception {
        private final int line;
        private final String sentence;

        private Mistake(int line, String sentence) {
            super(sentence);
            this.line = line;
            this.sentence = sentence;
        }

        /** Counted from 1. */
        public int line() {
            return line;
        }

        /** The cause and the fix. */
        public String sentence() {
            return sentence;
        }
    }

    /** The root, or null if the text has only comments. */
    public @Nullable Node parse(String text) throws Mistake {
        List<String> lines = text.lines().toList();
        checkLines(lines);
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(maxDepth);
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setTagInspector(tag -> true);
        StreamReader reader = new StreamReader(text);
        try {
            return new Composer(new ParserImpl(reader, options), new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException malformed) {
            throw explain(malformed, lines);
        } catch (YAMLException limit) {
            throw new Mistake(reader.getLine() + 1, "the nesting is over the limit of " + maxDepth + " levels");
        } catch (NumberFormatException escape) {
            throw new Mistake(reader.getLine() + 1, "a backslash starts a wrong escape; put the text in single quotes");
        }
    }

    /** Whether some text opens more round brackets than it closes. */
    public static boolean endsInBrackets(String text) {
        return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum() > 0;
    }

    private void checkLines(List<String> lines) throws Mistake {
        for (int index = 0; index < lines.size(); index++) {
            if (lines.get(index).length() > maxLineLength) {
                throw new Mistake(index + 1, "the line is over the limit of " + maxLineLength + " characters");
            }
            if (!StreamReader.isPrintable(lines.get(index))) {
                throw new Mistake(index + 1, "the line has a control character; YAML is plain text");
            }
        }
    }

    private static Mistake explain(MarkedYAMLException malformed, List<String> lines) {
        Mark problem = malformed.getProblemMark();
        int index = problem.getLine();
        String line = index < lines.size() ? lines.get(index) : "";
        String before = line.substring(0, Math.min(line.length(), problem.getColumn()));
        if (before.contains("{") && before.contains(",") && endsInBrackets(before)) {
            return new Mistake(index + 1, QUOTE_COMMAS);
        }
        Mark begun = malformed.getContextMark();
        String context = begun == null || begun.getLine() == index
                ? ""
                : ", " + malformed.getContext() + " from line " + (begun.getLine() + 1);
        return new Mistake(
                index + 1,
                "this is not YAML (" + malformed.getProblem() + context
                        + "); check the indentation, colons, brackets and quotes");
    }
}
