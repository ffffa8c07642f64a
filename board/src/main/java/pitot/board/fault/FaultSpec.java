package pitot.board.fault;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pitot.board.files.SettingsLine;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.firmware.rtu.Frame;

/**
 * A fault as a user asks for it, in plain values that JSON maps to. All but the kind may be null. Values that make no
 * sense get an {@link IllegalArgumentException} that says what to give.
 *
 * <p>This type is public API.
 *
 * @param kind one of {@link FaultKind#names}
 * @param instrument an instrument's name or a model's; null for all
 * @param function the only function code that it applies to
 * @param count how often it applies before it ends
 * @param afterSeconds how long after it is added it begins
 * @param forSeconds how long after it begins it ends
 * @param probability the chance that it applies to a request, from 0 to 1
 * @param seed for its chance and its noise; null for its id
 * @param delaySeconds how late the reply is, or how long its gap
 * @param bytes how many come before the cut or the gap, or how many of noise
 * @param code the exception code
 * @param address the address that the reply comes from
 * @param register the only addresses that it applies to, as in {@code 2} or {@code 100..120}
 */
public record FaultSpec(
        String kind,
        @Nullable String instrument,
        @Nullable Integer function,
        @Nullable Integer count,
        @Nullable Double afterSeconds,
        @Nullable Double forSeconds,
        @Nullable Double probability,
        @Nullable Long seed,
        @Nullable Double delaySeconds,
        @Nullable Integer bytes,
        @Nullable Integer code,
        @Nullable Integer address,
        @Nullable String register) {
    private static final int YEAR_SECONDS = 365 * 86_400;
    private static final int MAX_DELAY_SECONDS = 60;

    public FaultSpec {
        FaultKind known = FaultKind.named(Objects.requireNonNullElse(kind, ""));
        kind = Words.of(known);
        instrument = instrument == null || instrument.isBlank()
                ? null
                : instrument.strip().toLowerCase(Locale.ROOT);
        check(known, "function", function, 1, 127);
        check(known, "count", count, 1, Integer.MAX_VALUE);
        check(known, "after", afterSeconds, 0, YEAR_SECONDS);
        check(known, "for", forSeconds, 0, YEAR_SECONDS);
        check(known, "probability", probability, 0, 1);
        check(known, "delay", delaySeconds, 0, MAX_DELAY_SECONDS);
        check(known, "bytes", bytes, 1, Frame.MAX_LENGTH - 1);
        check(known, "code", code, 1, 255);
        check(known, "address", address, 0, 255);
        checkTaken(known, "seed", seed);
        checkTaken(known, "register", register);
        register = register == null ? null : AddressRange.parse(register).toString();
    }

    /** A fault that applies whichever registers a request touches. */
    public FaultSpec(
            String kind,
            @Nullable String instrument,
            @Nullable Integer function,
            @Nullable Integer count,
            @Nullable Double afterSeconds,
            @Nullable Double forSeconds,
            @Nullable Double probability,
            @Nullable Long seed,
            @Nullable Double delaySeconds,
            @Nullable Integer bytes,
            @Nullable Integer code,
            @Nullable Integer address) {
        this(
                kind,
                instrument,
                function,
                count,
                afterSeconds,
                forSeconds,
                probability,
                seed,
                delaySeconds,
                bytes,
                code,
                address,
                null);
    }

    /**
     * Reads {@code [NAME:]KIND[,KEY=VALUE]...}, as in {@code sge25:late,delay=300ms,count=3}.
     *
     * @throws ConfigurationException if it cannot be read
     */
    public static FaultSpec parse(String text) {
        try {
            SettingsLine settingsLine = new SettingsLine(text);
            String head = settingsLine.word("a fault: " + Words.either(FaultKind.names()));
            int colon = head.lastIndexOf(':');
            FaultSpec spec = new FaultSpec(
                    head.substring(colon + 1).strip(),
                    head.substring(0, Math.max(0, colon)),
                    settingsLine.take("function", FaultSpec::whole).orElse(null),
                    settingsLine.take("count", FaultSpec::whole).orElse(null),
                    settingsLine.take("after", SettingsLine.DURATION::parse).orElse(null),
                    settingsLine.take("for", SettingsLine.DURATION::parse).orElse(null),
                    settingsLine.take("probability", FaultSpec::chance).orElse(null),
                    settingsLine.take("seed", Long::parseLong).orElse(null),
                    settingsLine.take("delay", SettingsLine.DURATION::parse).orElse(null),
                    settingsLine.take("bytes", FaultSpec::whole).orElse(null),
                    settingsLine.take("code", FaultSpec::whole).orElse(null),
                    settingsLine.take("address", FaultSpec::whole).orElse(null),
                    settingsLine.take("register", String::strip).orElse(null));
            settingsLine.finish();
            return spec;
        } catch (IllegalArgumentException refused) {
            throw new ConfigurationException(
                    "cannot read the fault " + Words.quote(text) + ": " + refused.getMessage());
        }
    }

    /** The form that {@link #parse} reads. */
    @Override
    public String toString() {
        return (instrument == null ? "" : instrument + ":")
                + kind
                + setting("function", function, "")
                + (register == null ? "" : ",register=" + register)
                + setting("count", count, "")
                + setting("after", afterSeconds, "s")
                + setting("for", forSeconds, "s")
                + setting("probability", probability, "")
                + setting("seed", seed, "")
                + setting("delay", delaySeconds, "s")
                + setting("bytes", bytes, "")
                + setting("code", code, "")
                + setting("address", address, "");
    }

    private static String setting(String key, @Nullable Number value, String unit) {
        return value == null
                ? ""
                : "," + key + "="
                        + new BigDecimal(value.toString()).stripTrailingZeros().toPlainString() + unit;
    }

    private static void checkTaken(FaultKind kind, String setting, @Nullable Object value) {
        if (value != null && !kind.takes(setting)) {
            throw new IllegalArgumentException(Words.of(kind) + " has no " + setting + "; leave it out"
                    + (kind.isOutage() ? ", and time it with 'after' and 'for'" : ""));
        }
    }

    private static void check(FaultKind kind, String setting, @Nullable Number value, int least, int most) {
        checkTaken(kind, setting, value);
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            throw new IllegalArgumentException("for " + setting + ", give " + least + " to " + most);
        }
    }

    /** Function codes are often written as 08, which is not octal. */
    static int whole(String text) {
        return text.matches("0[xX].*") ? Integer.parseInt(text.substring(2), 16) : Integer.parseInt(text);
    }

    private static double chance(String text) {
        return text.endsWith("%") ? Quantity.PERCENT.parse(text) : Quantity.PLAIN.parse(text);
    }
}
