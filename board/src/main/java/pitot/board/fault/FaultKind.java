package pitot.board.fault;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Words;

/**
 * What can go wrong.
 *
 * <p>This type is public API.
 */
public enum FaultKind {
    POWER_CYCLE,
    NO_REPLY,
    EXCEPTION,
    WRONG_ADDRESS,
    LATE,
    BAD_CRC,
    CUT,
    GAP,
    NOISE,
    SENSOR,
    ADC,
    MEMORY,
    OSCILLATOR,
    REFUSE,
    DISCONNECT,
    WRONG_TRANSACTION,
    OFFLINE,
    POWER_OFF;

    /** The names that users write. */
    public static List<String> names() {
        return Stream.of(values()).map(Words::of).toList();
    }

    static FaultKind named(String name) {
        int index = names().indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new IllegalArgumentException(
                    "there is no fault " + Words.quote(name) + "; " + Words.suggest(name, names()));
        }
        return values()[index];
    }

    /** The failure of the instrument's own hardware that this is, or null. */
    @Nullable
    Fault hardware() {
        return switch (this) {
            case SENSOR -> Fault.SENSOR;
            case ADC -> Fault.ADC;
            case MEMORY -> Fault.MEMORY;
            case OSCILLATOR -> Fault.OSCILLATOR;
            default -> null;
        };
    }

    /** Whether it takes the instrument off the bus for a time, whatever the master asks. */
    boolean isOutage() {
        return this == OFFLINE || this == POWER_OFF;
    }

    /** Whether it acts once the instrument has replied. The others act before the instrument does. */
    boolean changesReply() {
        return this != REFUSE && !isOutage() && hardware() == null;
    }

    /** Faults that apply to one reply act in the order of these kinds. */
    FaultKind rank() {
        return this == DISCONNECT ? POWER_CYCLE : this;
    }

    /** Whether it takes one of the settings that only some kinds have. */
    boolean takes(String setting) {
        return switch (setting) {
            case "delay" -> this == LATE || this == GAP;
            case "bytes" -> this == CUT || this == GAP || this == NOISE;
            case "code" -> this == EXCEPTION || this == REFUSE;
            case "address" -> this == WRONG_ADDRESS;
            case "function", "register", "count", "probability", "seed" -> !isOutage();
            default -> true;
        };
    }
}
