package pitot.board.pack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** Uses a lambda or method reference of each shape, and gives what they return. */
public final class Shapes implements Supplier<List<Object>> {
    private final List<Object> results = new ArrayList<>();

    private interface Greeter {
        private String name() {
            return "interface";
        }

        default Supplier<String> greeting() {
            return () -> name();
        }
    }

    private record Nested(int value) implements Greeter {
        Supplier<Supplier<Integer>> twice() {
            return () -> () -> 2 * value;
        }
    }

    @Override
    public List<Object> get() {
        captures(5_000_000_000L, 0.25, 'x');
        references();
        conversions();
        wrongType();
        results.add(constant().equals(constant()));
        Supplier<String> serializable = (Supplier<String> & Serializable) () -> "serializable";
        results.add(serializable.get());
        results.add(serializable instanceof Serializable);
        return results;
    }

    private void captures(long wide, double fraction, char letter) {
        LongUnaryOperator sum = value -> value + wide + letter;
        DoubleSupplier withThis = () -> fraction * results.size();
        results.add(sum.applyAsLong(7));
        results.add(withThis.getAsDouble());
        results.add(new Nested(21).twice().get().get());
        results.add(new Nested(0).greeting().get());
    }

    private void references() {
        Function<Integer, Nested> constructor = Nested::new;
        IntFunction<int[]> array = int[]::new;
        BiFunction<String, Integer, Character> unbound = String::charAt;
        Predicate<List<?>> ofInterface = List::isEmpty;
        Function<String, List<String>> staticOfInterface = List::of;
        Function<String, List<String>> varargs = Arrays::asList;
        Supplier<String> bound = "bound"::trim;
        results.add(constructor.apply(3).value());
        results.add(array.apply(4).length);
        results.add(unbound.apply("abc", 1));
        results.add(ofInterface.test(results));
        results.add(staticOfInterface.apply("one"));
        results.add(varargs.apply("many"));
        results.add(bound.get());
    }

    private void conversions() {
        IntToDoubleFunction widened = Math::sqrt;
        ToDoubleFunction<Integer> unboxedAndWidened = Math::cbrt;
        ToLongFunction<String> resultWidened = Integer::valueOf;
        ToIntFunction<Character> letter = Integer::signum;
        ToLongFunction<List<Character>> erasedLetter = Shapes::first;
        Function<Boolean, String> truth = Shapes::word;
        Consumer<Object> resultDropped = results::add;
        LongConsumer boxed = results::add;
        LongConsumer wideResultDropped = Math::abs;
        results.add(widened.applyAsDouble(16));
        results.add(unboxedAndWidened.applyAsDouble(27));
        results.add(resultWidened.applyAsLong("-9"));
        results.add(letter.applyAsInt('a'));
        results.add(erasedLetter.applyAsLong(List.of('A')));
        results.add(truth.apply(true));
        resultDropped.accept("dropped");
        boxed.accept(8);
        wideResultDropped.accept(-1);
    }

    @SuppressWarnings("unchecked")
    private void wrongType() {
        Function<String, String> typed = String::valueOf;
        try {
            results.add(((Function<Object, String>) (Object) typed).apply(1));
        } catch (ClassCastException refused) {
            results.add("refused");
        }
    }

    private static Supplier<String> constant() {
        return () -> "constant";
    }

    private static Character first(List<Character> letters) {
        return letters.get(0);
    }

    private static String word(boolean truth) {
        return truth ? "yes" : "no";
    }
}
