package pitot.firmware.device.aplisens;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Words;

/** The alarm mode byte, ALM, of coefficient 0x80 (8.3.2.1). */
final class Alarms {
    /** The faults for bit 0 upwards. */
    static final List<Fault> FAULTS = List.of(Fault.ADC, Fault.SENSOR, Fault.MEMORY, Fault.OSCILLATOR);

    static final int MASK = 0x0F;
    static final int LOW_ALARM = 0x40;
    static final int NAMUR = 0x80;

    private Alarms() {}

    static int bitOf(Fault fault) {
        return 1 << FAULTS.indexOf(fault);
    }

    /** Reads {@code all}, {@code none}, or faults with commas between them, into the byte's low bits. */
    static int parseMask(String text) {
        List<String> names = FAULTS.stream().map(Words::of).toList();
        int mask = 0;
        for (String word : text.toLowerCase(Locale.ROOT).split("\\s*,\\s*", -1)) {
            if (word.equals("all")) {
                mask = MASK;
            } else if (names.contains(word)) {
                mask |= 1 << names.indexOf(word);
            } else if (!word.equals("none")) {
                throw new IllegalArgumentException("write all, none, or some of " + String.join(",", names));
            }
        }
        return mask;
    }

    /** The byte's low bits, as {@link #parseMask} reads them. */
    static String showMask(int mode) {
        String faults = FAULTS.stream()
                .filter(fault -> (mode & bitOf(fault)) != 0)
                .map(Words::of)
                .collect(Collectors.joining(","));
        return switch (mode & MASK) {
            case 0 -> "none";
            case MASK -> "all";
            default -> faults;
        };
    }

    /** The byte's alarm level, as the option has it. */
    static String showLevel(int mode) {
        return (mode & LOW_ALARM) == 0 ? "high" : "low";
    }
}
