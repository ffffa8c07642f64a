package pitot.board.net.http;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.Scaling;

/**
 * A register as the API gives it.
 *
 * @param value a number, or else the text; or null if there is an {@code error}
 * @param display the quantity that its number stands for, where the model says how to work that out
 * @param writable by a master, as is {@code readable}
 * @param settable by the API
 * @param input the input that it measures
 */
record RegisterView(
        String table,
        int address,
        @Nullable Integer number,
        @Nullable String modicon,
        String name,
        @Nullable Object value,
        String text,
        String unit,
        @Nullable Display display,
        String type,
        boolean readable,
        boolean writable,
        boolean settable,
        @Nullable String input,
        String note,
        @Nullable String error) {
    private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?");
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)byte|string|text|ascii");

    /** What a declaration calls a unit that a setting chooses. */
    private static final String SELECTED_UNIT = "selected unit";

    record Display(@Nullable BigDecimal value, String text, String unit) {
        /** It has as many decimals as it takes to tell one step of the register from the next. */
        static Display of(@Nullable BigDecimal number, String text, Scaling scaling) {
            if (number == null || (scaling.factor() == 1 && scaling.offset() == 0)) {
                return new Display(number, text, scaling.unit());
            }
            int decimals = (int) Math.ceil(-Math.log10(Math.abs(scaling.factor())) - 1e-9);
            BigDecimal value = number.multiply(BigDecimal.valueOf(scaling.factor()))
                    .add(BigDecimal.valueOf(scaling.offset()))
                    .setScale(Math.max(0, decimals) + Math.max(0, number.scale()), RoundingMode.HALF_UP);
            return new Display(value, value.toPlainString(), scaling.unit());
        }
    }

    static RegisterView of(RegisterLine line, RegisterLine.Sample sample) {
        Register register = line.register();
        String type = register.encoding().label();
        boolean numeric = DECIMAL.matcher(sample.text()).matches()
                && !NOT_A_NUMBER.matcher(type).find();
        BigDecimal number = numeric ? new BigDecimal(sample.text()) : null;
        Object value = numeric ? number : sample.text();
        OptionalInt firstNumber = line.table().map().firstNumber();
        Scaling scaling = sample.scaling();
        return new RegisterView(
                line.table().title(),
                register.address(),
                firstNumber.isPresent() ? firstNumber.getAsInt() + register.address() : null,
                line.modicon(),
                register.name(),
                sample.error() == null ? value : null,
                sample.text(),
                scaling == null ? register.unit() : register.unit().replace(SELECTED_UNIT, scaling.unit()),
                scaling == null ? null : Display.of(number, sample.text(), scaling),
                type,
                register.isReadable(),
                register.isWritable(),
                line.isSettable(),
                register.input().orElse(null),
                register.note(),
                sample.error());
    }
}
