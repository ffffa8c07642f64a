package pitot.board.rig;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Words;

/**
 * A {@code [NAME:]KEY=VALUE} of the command line.
 *
 * @param target an instrument's name or a model's; empty for every instrument that has the key
 */
public record Assignment(String target, String key, String value) {
    private static final Pattern TEXT = Pattern.compile("(?:([^:=]+):)?([^:=]+)=(.*)", Pattern.DOTALL);

    public static Assignment parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new ConfigurationException(
                    "cannot read " + Words.quote(text) + "; write KEY=VALUE or NAME:KEY=VALUE, as in pressure=3.5");
        }
        return new Assignment(
                word(Objects.requireNonNullElse(parts.group(1), "")),
                word(parts.group(2)),
                parts.group(3).strip());
    }

    /** The instruments that have this name or this model, or all for no name. There is at least one. */
    public static List<Plan> named(String target, List<Plan> plans) {
        List<Plan> named = plans.stream()
                .filter(plan -> target.isEmpty()
                        || target.equals(plan.name())
                        || target.equals(plan.model().name()))
                .toList();
        if (named.isEmpty()) {
            throw new ConfigurationException("there is no instrument " + Words.quote(target) + "; "
                    + Words.suggest(target, plans.stream().map(Plan::name).toList()));
        }
        return named;
    }

    /**
     * The instruments that this applies to. There is at least one.
     *
     * @param what "input" or "option", for the message
     * @param keys the names of a model's inputs or options
     */
    List<Plan> among(List<Plan> plans, String what, Function<Model, Stream<String>> keys) {
        List<Plan> named = named(target, plans);
        List<Plan> found = named.stream()
                .filter(plan -> keys.apply(plan.model()).anyMatch(key::equals))
                .toList();
        if (found.isEmpty()) {
            List<String> known = named.stream()
                    .flatMap(plan -> keys.apply(plan.model()))
                    .distinct()
                    .toList();
            String who = named.size() == 1 ? named.get(0).name() + " has no " : "no instrument here has the ";
            throw new ConfigurationException(who + what + " " + Words.quote(key) + "; " + Words.suggest(key, known));
        }
        return found;
    }

    private static String word(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
