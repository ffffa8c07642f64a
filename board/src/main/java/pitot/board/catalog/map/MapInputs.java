package pitot.board.catalog.map;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pitot.board.files.csv.Decimals;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.Point;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

/** A map's inputs. The first row that names one gives it its unit, its usual range and its value at the start. */
final class MapInputs {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_-]{0,39}");

    /** Units that convert into each other, beyond those of pressure and temperature. */
    private static final List<List<Unit>> FAMILIES = List.of(
            List.of(
                    Unit.of("m", 1),
                    Unit.of("cm", 0.01),
                    Unit.of("mm", 0.001),
                    Unit.of("ft", 0.3048),
                    Unit.of("in", 0.0254)),
            List.of(
                    Unit.of("m3/h", 1),
                    Unit.of("m3/min", 60),
                    Unit.of("m3/s", 3600),
                    Unit.of("l/h", 0.001),
                    Unit.of("l/min", 0.06),
                    Unit.of("l/s", 3.6)),
            List.of(Unit.of("m3", 1), Unit.of("l", 0.001)));

    private final Map<String, Input> inputs = new HashMap<>();
    private final Map<String, Quantity> quantities = new HashMap<>();

    /** Reads a cell of the column input, or throws an {@link IllegalArgumentException} that says what to write. */
    Point.Feed parse(String cell, RowValue contents, String rowName, String rowUnit) {
        String name = cell.toLowerCase(Locale.ROOT).replace(' ', '-');
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("write a name of up to 40 letters, digits and hyphens, such as level");
        }
        if (contents.encoding().isText()) {
            throw new IllegalArgumentException("a string cannot show an input");
        }
        String symbol = Decimals.plain(rowUnit).replaceFirst("^(?:[\u00B0o]|deg) ?([CFK])$", "$1");
        Input input = inputs.computeIfAbsent(name, key -> input(key, contents, rowName, symbol));
        Quantity quantity = input.quantity();
        if (symbol.isEmpty() || symbol.equals(quantity.bareUnit().symbol())) {
            return new Point.Feed(input, quantity.bareUnit());
        }
        Unit unit = find(symbol, quantity.units())
                .orElseThrow(() -> new IllegalArgumentException("an earlier row has it in "
                        + Words.quote(quantity.bareUnit().symbol()) + ", which does not convert to "
                        + Words.quote(rowUnit)));
        return new Point.Feed(input, unit);
    }

    private Input input(String name, RowValue contents, String rowName, String symbol) {
        Quantity quantity =
                contents.isBool() ? Quantity.PLAIN : quantities.computeIfAbsent(symbol, MapInputs::quantity);
        quantity.parse(contents.value());
        BigDecimal min = contents.limits().min();
        BigDecimal max = contents.limits().max();
        boolean ranged = min != null
                && max != null
                && min.floatValue() < max.floatValue()
                && Float.isFinite((float) (quantity.bareUnit().toBase(max.doubleValue())
                        - quantity.bareUnit().toBase(min.doubleValue())));
        return new Input(name, quantity, contents.value(), ranged ? min + ".." + max : "0..100", "shown by " + rowName);
    }

    /** The quantity whose bare numbers are in this unit. */
    private static Quantity quantity(String symbol) {
        for (List<Unit> family : FAMILIES) {
            Optional<Unit> bare = find(symbol, family);
            if (bare.isPresent()) {
                double size = bare.get().toBase(1);
                return new Quantity(
                        Unit.of(bare.get().symbol(), 1),
                        family.stream()
                                .map(unit -> Unit.of(unit.symbol(), unit.toBase(1) / size))
                                .toList());
            }
        }
        return Stream.of(Quantity.PLAIN, Quantity.PRESSURE, Quantity.ABSOLUTE_PRESSURE, Quantity.TEMPERATURE)
                .flatMap(quantity -> find(symbol, quantity.units()).map(quantity::withBareUnit).stream())
                .findFirst()
                .orElseGet(() -> Quantity.of(Unit.of(symbol, 1)));
    }

    private static Optional<Unit> find(String symbol, List<Unit> units) {
        return units.stream()
                .filter(unit -> unit.symbol().equalsIgnoreCase(symbol))
                .findFirst();
    }
}
