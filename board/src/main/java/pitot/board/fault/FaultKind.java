package pitot.board.fault;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Words;

/** What can go wrong. Faults that strike one reply act in this order. */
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
    OSCILLATOR;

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

    /** Whether it is damage to an RTU frame, which has no counterpart in Modbus TCP. */
    boolean needsRtu() {
        return this == BAD_CRC || this == CUT || this == GAP || this == NOISE;
    }

    /** Whether it takes one of the settings that only some kinds have. */
    boolean takes(String setting) {
        return switch (setting) {
            case "delay" -> this == LATE || this == GAP;
            case "bytes" -> this == CUT || this == GAP || this == NOISE;
            case "code" -> this == EXCEPTION;
            case "address" -> this == WRONG_ADDRESS;
            default -> true;
        };
    }
}
