package pitot.firmware.instrument;

import java.util.List;

/**
 * A model's display and keys.
 *
 * @param columns the length of the longest row
 */
public record Panel(int rows, int columns, List<String> keys) {
    public static final Panel NONE = new Panel(0, 0, List.of());
}
