package pitot.firmware.map;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Range;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.NumberEncoding;
import pitot.firmware.modbus.Numbers;

/**
 * The least and the greatest value that may be written. Either may be missing.
 *
 * @param choices the only numbers that may be written, in rising order; empty if any between the two may be
 */
public record Limits(@Nullable BigDecimal min, @Nullable BigDecimal max, List<Integer> choices) {
    public static final Limits NONE = new Limits(null, null);

    public Limits(@Nullable BigDecimal min, @Nullable BigDecimal max) {
        this(min, max, List.of());
    }

    /** Takes at least one number, in rising order. */
    static Limits of(List<Integer> choices) {
        return new Limits(
                BigDecimal.valueOf(choices.get(0)), BigDecimal.valueOf(choices.get(choices.size() - 1)), choices);
    }

    /** The nearest value that lies within them. */
    public BigDecimal clamp(BigDecimal value) {
        BigDecimal raised = min == null ? value : value.max(min);
        return max == null ? raised : raised.min(max);
    }

    public boolean contains(BigDecimal value) {
        return clamp(value).compareTo(value) == 0
                && (choices.isEmpty()
                        || choices.stream().anyMatch(choice -> value.compareTo(BigDecimal.valueOf(choice)) == 0));
    }

    /** From one to the other, if there are both and they are a finite distance apart. */
    Optional<Range> range() {
        if (min == null || max == null) {
            return Optional.empty();
        }
        double span = max.doubleValue() - min.doubleValue();
        return span > 0 && Double.isFinite(span)
                ? Optional.of(new Range(min.doubleValue(), max.doubleValue()))
                : Optional.empty();
    }

    /** Whether they let these bytes be written. A NaN or an infinity passes only where there are no limits. */
    boolean admit(Encoding encoding, byte[] bytes) {
        if (!(encoding instanceof NumberEncoding number)
                || (min == null && max == null && !number.type().isWhole())) {
            return true;
        }
        return number.exact(Numbers.bits(bytes)).filter(this::contains).isPresent();
    }

    /** As in {@code 0 to 10}; empty if there are none. */
    public String words() {
        if (!choices.isEmpty() && choices.get(choices.size() - 1) - choices.get(0) >= choices.size()) {
            return Words.either(choices);
        }
        if (min == null) {
            return max == null ? "" : "up to " + Numbers.show(max);
        }
        return Numbers.show(min) + (max == null ? " or more" : " to " + Numbers.show(max));
    }
}
