package pitot.firmware.map;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Personality;
import pitot.firmware.measure.Range;
import pitot.firmware.modbus.Register;

/** A model that has only points and settings. Points must not overlap, and no two that persist may share a name. */
public final class MapPersonality implements Personality {
    private final List<Point> points;
    private final MapSettings settings;
    private final Model model;
    private final List<String> remarks;
    private final String source;

    public MapPersonality(
            String name, String title, List<Point> points, MapSettings settings, List<String> remarks, String source) {
        this.source = source;
        this.remarks = List.copyOf(remarks);
        this.points =
                points.stream().sorted(Comparator.comparingInt(Point::address)).toList();
        String product = MapSettings.PRODUCT.name();
        this.settings = settings.given().containsKey(product) ? settings : settings.with(product, name);
        List<Input> inputs = points.stream()
                .map(Point::feed)
                .filter(Objects::nonNull)
                .map(Point.Feed::input)
                .distinct()
                .toList();
        model = new Model(name, title, settings.wire(), inputs, List.of(), this.settings.options(), Panel.NONE);
    }

    /** The path of the file that it was read from. */
    public String source() {
        return source;
    }

    /** What its reader had to assume, for the start-up text. */
    public List<String> remarks() {
        return remarks;
    }

    /** The {@code min} and {@code max} of a register's row, in the row's unit, if it has both. */
    public Optional<Range> range(Register register) {
        return points.stream()
                .filter(point ->
                        point.address() == register.address() && point.name().equals(register.name()))
                .flatMap(point -> point.limits().range().stream())
                .findFirst();
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Instrument create(Context context) {
        return new MapInstrument(context, points, settings);
    }
}
