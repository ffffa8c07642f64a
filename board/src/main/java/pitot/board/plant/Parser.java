package pitot.board.plant;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import pitot.board.plant.Expression.Call;
import pitot.board.plant.Expression.Delay;
import pitot.board.plant.Expression.Literal;
import pitot.board.plant.Expression.Name;
import pitot.firmware.instrument.Words;

/**
 * Reads one expression. There is a method for each level of precedence, from the loosest down.
 *
 * <p>It is not a library's, because the libraries tried allocate in every evaluation, and each garbage collection stops
 * the bus's thread too. docs/plant.md has the figures.
 */
final class Parser {
    /** The names that stand for numbers. */
    static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "true", 1.0, "false", 0.0);

    static final List<String> KEYWORDS = List.of("and", "or", "not");

    private static final int MAX_DEPTH = 50;
    private static final String DELAY = "delay";
    private static final List<String> COMPARISONS = List.of("<", "<=", ">", ">=", "==", "!=");

    private final Tokens tokens;
    private final List<Reading> readings = new ArrayList<>();
    private int depth;

    Parser(String text) {
        tokens = new Tokens(text);
    }

    Expression read() {
        Expression whole = either();
        if (!tokens.peek().isEmpty()) {
            throw tokens.expected("an operator");
        }
        return whole;
    }

    List<Reading> readings() {
        return List.copyOf(readings);
    }

    private Expression either() {
        return chain(this::both, List.of("or"));
    }

    private Expression both() {
        return chain(this::negation, List.of("and"));
    }

    private Expression negation() {
        return tokens.skip("not") ? new Call("not", List.of(nested(this::negation))) : comparison();
    }

    private Expression comparison() {
        Expression left = sum();
        if (!COMPARISONS.contains(tokens.peek())) {
            return left;
        }
        Expression compared = new Call(tokens.take(), List.of(left, sum()));
        if (COMPARISONS.contains(tokens.peek())) {
            throw new IllegalArgumentException("two comparisons need a word between them, as in 0 < x and x < 5");
        }
        return compared;
    }

    private Expression sum() {
        return chain(this::product, List.of("+", "-"));
    }

    private Expression product() {
        return chain(this::signed, List.of("*", "/", "%"));
    }

    private Expression signed() {
        if (tokens.skip("-")) {
            return new Call(Operations.NEGATE, List.of(nested(this::signed)));
        }
        return tokens.skip("+") ? nested(this::signed) : power();
    }

    private Expression power() {
        Expression base = value();
        return tokens.skip("^") ? new Call("^", List.of(base, nested(this::signed))) : base;
    }

    private Expression value() {
        if (tokens.skip("(")) {
            return closed(nested(this::either));
        }
        String token = tokens.peek();
        if (token.matches("\\.?\\d.*")) {
            return new Literal(Double.parseDouble(tokens.take()));
        }
        if (!token.matches(Tokens.WORD + ".*") || KEYWORDS.contains(token)) {
            throw tokens.expected("a number or a name");
        }
        tokens.take();
        if (tokens.skip("(")) {
            return closed(call(token.toLowerCase(Locale.ROOT)));
        }
        String[] parts = token.split("\\.", 2);
        if (parts.length == 2) {
            return reading(Reading.Kind.FMU, List.of(parts));
        }
        Double constant = CONSTANTS.get(token);
        return constant != null ? new Literal(constant) : new Name(token);
    }

    private Expression call(String function) {
        Optional<Reading.Kind> kind = Stream.of(Reading.Kind.values())
                .filter(each -> Words.of(each).equals(function))
                .findFirst();
        if (kind.isPresent()) {
            List<String> names = list(this::quoted);
            boolean hasTable = kind.get() == Reading.Kind.REGISTER || kind.get() == Reading.Kind.COIL;
            int least = kind.get() == Reading.Kind.SILENCE ? 1 : 2;
            requireCount(function, names.size(), least, hasTable ? 3 : least);
            return reading(kind.get(), names);
        }
        if (function.equals(DELAY)) {
            List<Expression> given = list(() -> nested(this::either));
            requireCount(function, given.size(), 2, 3);
            return new Delay(given.get(0), given.get(1), given.size() == 3 ? given.get(2) : new Literal(0));
        }
        Operations.Operation operation = Operations.named(function).orElseThrow(() -> unknown(function));
        List<Expression> arguments = list(() -> nested(this::either));
        requireCount(function, arguments.size(), operation.least(), operation.most());
        return new Call(function, arguments);
    }

    private Expression reading(Reading.Kind kind, List<String> names) {
        Reading reading = new Reading(
                kind,
                names.get(0).toLowerCase(Locale.ROOT),
                names.size() > 1 ? names.get(1) : "",
                names.size() > 2 ? names.get(2) : "");
        readings.add(reading);
        return new Name(reading.variable());
    }

    private String quoted() {
        if (!tokens.peek().matches("(?s)\".*\"|'.*'")) {
            throw tokens.expected("a name in quotes");
        }
        String token = tokens.take();
        return token.substring(1, token.length() - 1).strip();
    }

    private Expression chain(Supplier<Expression> operand, List<String> operators) {
        Expression left = operand.get();
        while (operators.contains(tokens.peek())) {
            left = new Call(tokens.take(), List.of(left, operand.get()));
        }
        return left;
    }

    private <T> List<T> list(Supplier<T> member) {
        List<T> members = new ArrayList<>();
        do {
            members.add(member.get());
        } while (tokens.skip(","));
        return members;
    }

    private Expression nested(Supplier<Expression> inner) {
        if (++depth > MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "its nesting is over the limit of " + MAX_DEPTH + " levels; split it into several variables");
        }
        Expression read = inner.get();
        depth--;
        return read;
    }

    private Expression closed(Expression inner) {
        if (!tokens.skip(")")) {
            throw tokens.expected("')'");
        }
        return inner;
    }

    private static void requireCount(String function, int given, int least, int most) {
        if (given < least || given > most) {
            String count = least == most ? "" + least : most == least + 1 ? least + " or " + most : least + " or more";
            throw new IllegalArgumentException(
                    function + " takes " + count + (most == 1 ? " argument" : " arguments") + ", not " + given);
        }
    }

    private static IllegalArgumentException unknown(String function) {
        List<String> known = Stream.of(
                        Operations.functions().stream(),
                        Stream.of(Reading.Kind.values()).map(Words::of),
                        Stream.of(DELAY))
                .flatMap(names -> names)
                .sorted()
                .toList();
        return new IllegalArgumentException(
                "there is no function " + Words.quote(function) + "; " + Words.suggest(function, known));
    }
}
