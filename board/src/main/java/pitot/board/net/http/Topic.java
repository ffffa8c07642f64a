package pitot.board.net.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One thing that a client of the live stream watches. It remembers what that client has been told. */
interface Topic {
    /** The bus whose thread must call {@link #sample} before each {@link #change}, or null if there is no need. */
    default @Nullable BusAccess bus() {
        return null;
    }

    /** Reads what only the bus's thread may read, and does no more. */
    default void sample() {}

    /** What the client has yet to be told, or null if it is up to date. */
    @Nullable
    JsonNode change();

    /** A state that any thread may read. */
    static Topic of(Supplier<?> view) {
        return new State<>(null, Boolean.TRUE, UnaryOperator.identity(), unused -> view.get());
    }

    /**
     * A state of which a part belongs to a bus's thread.
     *
     * @param sampler runs on that thread, and is given its last result, or {@code first}
     */
    static <S> Topic of(BusAccess bus, S first, UnaryOperator<S> sampler, Function<S, ?> view) {
        return new State<>(bus, first, sampler, view);
    }

    /** A view that is sent whole at first, and then as the fields that have changed. */
    final class State<S> implements Topic {
        private final @Nullable BusAccess bus;
        private final UnaryOperator<S> sampler;
        private final Function<S, ?> viewer;
        private S sample;
        private @Nullable Object view;
        private JsonNode told = Json.MAPPER.nullNode();

        private State(@Nullable BusAccess bus, S first, UnaryOperator<S> sampler, Function<S, ?> viewer) {
            this.bus = bus;
            this.sample = first;
            this.sampler = sampler;
            this.viewer = viewer;
        }

        @Override
        public @Nullable BusAccess bus() {
            return bus;
        }

        @Override
        public void sample() {
            sample = sampler.apply(sample);
        }

        @Override
        public @Nullable JsonNode change() {
            Object next = viewer.apply(sample);
            if (next.equals(view)) {
                return null;
            }
            view = next;
            JsonNode before = told;
            told = Json.MAPPER.valueToTree(next);
            return difference(before, told);
        }

        /** An object's fields never come or go, since views are records. Anything else is replaced whole. */
        private static JsonNode difference(JsonNode before, JsonNode after) {
            if (!before.isObject() || !after.isObject()) {
                return after;
            }
            ObjectNode changed = Json.MAPPER.createObjectNode();
            after.forEachEntry((name, value) -> {
                if (!value.equals(before.get(name))) {
                    changed.set(name, difference(before.path(name), value));
                }
            });
            return changed;
        }
    }
}
