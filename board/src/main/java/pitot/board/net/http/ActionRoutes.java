package pitot.board.net.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Action;

/** What a person does to an instrument other than over the line. */
final class ActionRoutes {
    private static final long WRITE_POLL_MILLIS = 1;
    private static final long WRITE_PATIENCE_NANOS = 30_000_000_000L;

    record ActionView(String name, String meaning, List<ParameterView> parameters) {}

    record ParameterView(String name, @Nullable String fallback, String meaning) {}

    private final Registry registry;

    ActionRoutes(Registry registry) {
        this.registry = registry;
    }

    void list(Context http) {
        Json.send(
                http,
                actions(registry.slot(http)).stream().map(ActionRoutes::view).toList());
    }

    /** Answers only once what the action stored is durable. */
    void perform(Context http) throws IOException, InterruptedException {
        Registry.Slot slot = registry.slot(http);
        String name = ApiException.find("action", http.pathParam("action"), actions(slot), Action::name)
                .name();
        Map<String, String> arguments = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> field : Json.body(http).properties()) {
            arguments.put(field.getKey(), Json.scalar(field.getKey(), field.getValue()));
        }
        Action.Outcome outcome =
                slot.bus().call((bus, nowNanos) -> bus.perform(slot.live().station(), name, arguments, nowNanos));
        long giveUpNanos = System.nanoTime() + WRITE_PATIENCE_NANOS;
        while (slot.bus().call((bus, nowNanos) -> outcome.write().isPending())) {
            if (System.nanoTime() - giveUpNanos > 0) {
                throw new ApiException(
                        HttpStatus.SERVICE_UNAVAILABLE, name + " is still being stored, and may be lost");
            }
            Thread.sleep(WRITE_POLL_MILLIS);
        }
        Optional<String> failure = outcome.write().failure();
        if (failure.isPresent()) {
            throw new ApiException(HttpStatus.INSUFFICIENT_STORAGE, name + " could not be stored: " + failure.get());
        }
        Json.send(http, Map.of("message", outcome.message()));
    }

    private static List<Action> actions(Registry.Slot slot) {
        return slot.bus().call((bus, nowNanos) -> slot.instrument().actions());
    }

    private static ActionView view(Action action) {
        return new ActionView(
                action.name(),
                action.meaning(),
                action.parameters().stream()
                        .map(each -> new ParameterView(
                                each.name(), each.fallback().isEmpty() ? null : each.fallback(), each.meaning()))
                        .toList());
    }
}
