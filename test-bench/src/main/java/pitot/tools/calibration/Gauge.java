package pitot.tools.calibration;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import pitot.board.calibration.Readout;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Plan;
import pitot.firmware.map.MapPersonality;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.Unit;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Register;
import pitot.tools.master.BenchFailure;
import pitot.tools.master.BusMaster;
import pitot.tools.master.RemoteDevice;

/** An instrument on the line, as something that gives one reading. Amounts are in the unit that it is set to. */
public final class Gauge {
    private final Link link;
    private final Driver driver;
    private final Readout readout;
    private final Register register;
    private final @Nullable Input input;
    private final Quantity quantity;

    /**
     * Asks the device for its unit.
     *
     * @param registerName the reading of a map or a plugin, or null for that of its first input
     */
    public Gauge(RemoteDevice device, BusMaster master, @Nullable String registerName) {
        Plan plan = device.plan();
        link = new Link(device, master);
        driver = Driver.of(plan);
        readout = Readout.of(device.instrument());
        register = findRegister(device, registerName);
        List<Input> inputs = plan.model().inputs();
        Optional<Input> measured = inputs.stream()
                .filter(each -> registerName == null || register.input().equals(Optional.of(each.name())))
                .findFirst()
                .map(plan::input);
        Optional<Unit> unit = driver.unit(link).or(() -> measured.flatMap(each -> declaredUnit(each.quantity())));
        input = unit.isPresent() ? measured.orElse(null) : null;
        quantity = input == null
                ? Quantity.of(Unit.of(Readout.unit(register), 1))
                : input.quantity().withBareUnit(unit.orElseThrow());
    }

    /** Whether a device of this model must be told to measure, which takes a write. */
    public static boolean needsWrites(RemoteDevice device) {
        return Driver.of(device.plan()) instanceof Edt101Driver;
    }

    private Register findRegister(RemoteDevice device, @Nullable String name) {
        String model = device.plan().model().name();
        if (name != null && !driver.equals(Driver.UNKNOWN)) {
            throw new ConfigurationException("--register is for maps and plugins; leave it out for " + model);
        }
        Register found = Optional.ofNullable(name)
                .or(driver::readingName)
                .map(given -> device.readable(given).register())
                .or(() -> device.plan().model().inputs().stream().findFirst().flatMap(readout::reading))
                .orElseThrow(() -> new ConfigurationException(
                        model + " does not say which register is its reading; name that with --register"));
        if (found.encoding().isText()) {
            throw new ConfigurationException(
                    found.name() + " of " + model + " is text; give --register a number's name");
        }
        return found;
    }

    private Optional<Unit> declaredUnit(Quantity of) {
        String symbol = Readout.unit(register).replaceFirst("^(\u00B0|deg) ?", "");
        return symbol.isEmpty() ? Optional.of(of.bareUnit()) : of.find(symbol);
    }

    public Plan plan() {
        return link.device().plan();
    }

    /** The model's input that the reading shows, if it has one whose unit converts to the reading's. */
    public Optional<Input> input() {
        return Optional.ofNullable(input);
    }

    public Unit unit() {
        return quantity.bareUnit();
    }

    /** Reads an amount that a person wrote. A bare number is in the instrument's unit. */
    public double parse(String text) {
        return unit().fromBase(quantity.parse(text));
    }

    public Range parseRange(String text) {
        Range base = quantity.parseRange(text).rising();
        return new Range(unit().fromBase(base.lower()), unit().fromBase(base.upper()));
    }

    /** The range that it is set to, if it tells, or else the one that a map gives the reading's row. */
    public Optional<Range> range() {
        Optional<Range> set = showsFirstInput() ? readout.range(this::amount) : Optional.empty();
        return set.or(
                () -> plan().personality() instanceof MapPersonality map ? map.range(register) : Optional.empty());
    }

    /** A model's range and trims are those of its first input. */
    boolean showsFirstInput() {
        return input != null
                && input.name().equals(plan().model().inputs().get(0).name());
    }

    double dampingSeconds() {
        return readout.dampingSeconds(this::amount);
    }

    double read() {
        driver.measure(link);
        double value = amount(register);
        if (!Double.isFinite(value)) {
            throw new BenchFailure(
                    register.name() + " at address " + link.device().address() + " is no number");
        }
        return value;
    }

    private double amount(Register of) {
        return driver.amount(link, of);
    }

    /** An amount as the control API takes it. */
    String forInput(double amount) {
        return Numbers.show(input().orElseThrow().quantity().bareUnit().fromBase(unit().toBase(amount)));
    }

    /** Converts amounts of another gauge to this one's unit. */
    DoubleUnaryOperator from(Gauge other) {
        for (Unit theirs : other.quantity.units()) {
            for (Unit ours : quantity.units()) {
                if (ours.symbol().equalsIgnoreCase(theirs.symbol())) {
                    return amount -> unit().fromBase(
                                    ours.toBase(theirs.fromBase(other.unit().toBase(amount))));
                }
            }
        }
        throw new ConfigurationException(other.plan().model().name() + " reads in '"
                + other.unit().symbol() + "' and " + plan().model().name() + " in '" + unit().symbol()
                + "'; give a --reference that measures the same quantity");
    }

    Result.Identity identity() {
        return new Result.Identity(
                plan().model().name(), plan().model().title(), link.device().address(), driver.serial(link));
    }

    /** Its way of being trimmed over the line. */
    Optional<Trimmer> trimmer(OptionalLong password) {
        return driver.trimmer(link, password);
    }

    long nowNanos() {
        return link.master().channel().nowNanos();
    }

    void pause(Duration time) {
        link.pause(time);
    }
}
