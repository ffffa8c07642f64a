package pitot.firmware.map;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Personality;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Identification;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/** A model that is nothing but its points. They must not overlap, and no two that persist may share a name. */
public final class MapPersonality implements Personality {
    static final Option<String> VENDOR =
            new Option<>("vendor", "pitot", "the vendor's name in function 43", Identification::checked);
    static final Option<String> REVISION =
            new Option<>("revision", "1.0", "the revision in function 43", Identification::checked);
    static final Option<Long> SERVER_ID = Option.whole("server-id", "1", "the ID in function 17", 0, 255);
    static final Option<Long> DELAY = new Option<>(
            "delay", "0ms", "how long a typical reply takes to start, if over t3.5", MapPersonality::nanos);

    private static final int MAX_DELAY_SECONDS = 10;
    private static final Model.Wire WIRE = new Model.Wire(
            1,
            247,
            new LineSettings(9600, Format.E1),
            List.of(300, 600, 1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 38_400, 57_600, 115_200, 230_400),
            List.of(Format.values()));

    private final List<Point> points;
    private final Option<String> product;
    private final Model model;

    public MapPersonality(String name, String title, List<Point> points) {
        this.points =
                points.stream().sorted(Comparator.comparingInt(Point::address)).toList();
        product = new Option<>("product", name, "the product code in functions 17 and 43", Identification::checked);
        List<Input> inputs = points.stream()
                .map(Point::feed)
                .filter(Objects::nonNull)
                .map(Point.Feed::input)
                .distinct()
                .toList();
        model = new Model(
                name, title, WIRE, inputs, List.of(), List.of(VENDOR, product, REVISION, SERVER_ID, DELAY), Panel.NONE);
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Instrument create(Context context) {
        return new MapInstrument(context, points, context.options().get(product));
    }

    private static long nanos(String text) {
        double seconds = Quantity.TIME.withBareUnit(Unit.of("ms", 1e-3)).parse(text);
        if (seconds < 0 || seconds > MAX_DELAY_SECONDS) {
            throw new IllegalArgumentException("write a time from 0ms to " + MAX_DELAY_SECONDS + "s");
        }
        return Math.round(seconds * 1e9);
    }
}
