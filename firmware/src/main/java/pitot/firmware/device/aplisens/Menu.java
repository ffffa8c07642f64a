package pitot.firmware.device.aplisens;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pitot.firmware.device.aplisens.PanelSettings.Variable;
import pitot.firmware.device.aplisens.Screen.Item;
import pitot.firmware.device.aplisens.Screen.Result;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.measure.PressureUnit;
import pitot.firmware.measure.Range;
import pitot.firmware.measure.TransferFunction;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.store.Setting;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/** The tree of the local menu (APC-2000ALM, table 4). */
final class Menu {
    private static final int RECALLED_ADDRESS = 247;

    private final PressureTransmitter device;
    private final Configuration config;
    private final PanelSettings panel;
    private final Adjustments adjust;

    Menu(PressureTransmitter device) {
        this.device = device;
        this.config = device.configuration;
        this.panel = config.panel;
        this.adjust = device.adjustments;
    }

    /** The first screen. */
    Screen open() {
        return new Screen.Choice(
                List.of(
                        new Item("EXIT", here -> Result.leave("")),
                        branch("PVZERO", Stream.of(command("EXEC", adjust::zero))),
                        branch("SETLRV", rangeValue(Range::lower, this::setLower)),
                        branch("SETURV", rangeValue(Range::upper, this::setUpper)),
                        branch("UNIT", units()),
                        branch("DAMPING", IntStream.of(0, 2, 5, 10, 30, 60).mapToObj(this::damping)),
                        branch("TRANSF", transfers()),
                        branch(
                                "%SQRT",
                                DoubleStream.of(0.2, 0.4, 0.6, 0.8, 1, 2).mapToObj(this::cutOff)),
                        branch(
                                "LCD1VR",
                                Stream.of(
                                        choice("BITRT", panel.showsPercent, false),
                                        choice("PERCENT", panel.showsPercent, true))),
                        branch("LCD2VR", variables()),
                        branch(
                                "LCD2DP",
                                IntStream.rangeClosed(0, PanelSettings.DIGITS).mapToObj(this::point)),
                        branch("MODBUS", modbus()),
                        branch("FACTORY", Stream.of(new Item("RECALL", here -> recall()))),
                        branch("RESET", Stream.of(new Item("RESET", here -> Result.RESTART)))),
                0);
    }

    private Stream<Item> rangeValue(ToDoubleFunction<Range> end, DoubleFunction<Result> set) {
        return Stream.of(new Item("BYPRES", here -> set.apply(adjust.appliedPressure())), new Item("BYVALU", here -> {
            PressureUnit unit = config.unit.get();
            double present =
                    unit.fromBase(end.applyAsDouble(config.chain.setRange().get()));
            return Result.go(NumberEntry.of(Readout.label(unit), present, typed -> set.apply(unit.toBase(typed))));
        }));
    }

    private Result setLower(double pascals) {
        return adjust.setLower(pascals) ? Result.DONE : Result.leave("WG_L14");
    }

    private Result setUpper(double pascals) {
        adjust.setUpper(pascals);
        return Result.DONE;
    }

    /** The list ends with four names that are no units of pressure. */
    private Stream<Item> units() {
        return Stream.concat(
                Stream.of(PressureUnit.values()).map(unit -> choice(Readout.label(unit), config.unit, unit)),
                Stream.of(
                        unavailable("MA"),
                        choice(Readout.SENSOR_CELSIUS, panel.variable, Variable.TEMPERATURE),
                        choice(Readout.CPU_CELSIUS, panel.variable, Variable.CPU_TEMPERATURE),
                        unavailable("NOUNIT")));
    }

    private Item damping(int seconds) {
        return choice(seconds + " [s]", config.chain.dampingSeconds(), (double) seconds);
    }

    private Stream<Item> transfers() {
        Setting<TransferFunction> transfer = config.chain.transfer();
        return Stream.of(
                choice("LINEAR", transfer, TransferFunction.LINEAR),
                choice("SQROOT", transfer, TransferFunction.SQUARE_ROOT),
                choice("FUNC_1", transfer, TransferFunction.MAKERS_1),
                choice("FUNC_2", transfer, TransferFunction.MAKERS_2),
                choice("USER'S", transfer, TransferFunction.TABLE),
                choice("SQUARE", transfer, TransferFunction.SQUARE));
    }

    private Item cutOff(double percent) {
        return choice(Numbers.show(percent) + " %", config.chain.cutOff(), percent / 100);
    }

    private Stream<Item> variables() {
        return Stream.of(
                choice("PRESSU", panel.variable, Variable.PRESSURE),
                choice("USER'S", panel.variable, Variable.USER_VALUE),
                choice("SENS_T", panel.variable, Variable.TEMPERATURE),
                choice("CPU_T", panel.variable, Variable.CPU_TEMPERATURE));
    }

    private Item point(int wholeDigits) {
        int decimals = PanelSettings.DIGITS - wholeDigits;
        return choice("X".repeat(wholeDigits) + "." + "X".repeat(decimals), panel.decimals, decimals);
    }

    private Stream<Item> modbus() {
        Stream<Item> speeds =
                RsModes.SPEEDS.stream().map(baud -> line(baud.toString(), old -> new LineSettings(baud, old.format())));
        Stream<Item> formats = Stream.of(Format.N1, Format.N2, Format.O1, Format.E1)
                .map(format -> line(format.toString(), old -> new LineSettings(old.baud(), format)));
        return Stream.concat(Stream.concat(speeds, formats), Stream.of(command("RUN", device::runModbus)));
    }

    /** The choice of line settings. Unlike the other choices, it does not leave the menu. */
    private Item line(String label, UnaryOperator<LineSettings> change) {
        return new Item(label, here -> {
            device.storeLineForLater(change.apply(config.line.get()));
            return new Result(here, Result.DONE.message(), false);
        });
    }

    private Result recall() {
        adjust.undoZero();
        adjust.undoSensorCalibration();
        adjust.undoLoopCalibration();
        config.change(config.address, RECALLED_ADDRESS);
        config.change(config.line, FactoryOptions.FACTORY_LINE);
        config.change(config.mode, Mode.MODBUS);
        return Result.RESTART;
    }

    private <T> Item choice(String label, Setting<T> setting, T value) {
        return command(label, () -> config.change(setting, value));
    }

    private static Item command(String label, Runnable work) {
        return new Item(label, here -> {
            work.run();
            return Result.DONE;
        });
    }

    private static Item unavailable(String label) {
        return new Item(label, here -> {
            throw ResponseCode.ACCESS_RESTRICTED.because(label + " is no unit of pressure");
        });
    }

    private static Item branch(String label, Stream<Item> leaves) {
        List<Item> below = leaves.toList();
        return new Item(label, parent -> {
            Stream<Item> back = Stream.of(new Item("BACK", here -> Result.go(parent)));
            return Result.go(
                    new Screen.Choice(Stream.concat(back, below.stream()).toList(), 0));
        });
    }
}
