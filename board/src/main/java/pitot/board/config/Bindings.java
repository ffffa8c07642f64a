package pitot.board.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The parts of an instrument that are real, by the names that its model gives them. The rest are simulated. */
public record Bindings(
        Map<String, Source> inputs,
        Map<String, Sink> outputs,
        Map<String, Pin> keys,
        @Nullable Chip display,
        @Nullable Chip store) {
    public static final Bindings NONE = new Bindings(Map.of(), Map.of(), Map.of(), null, null);
}
