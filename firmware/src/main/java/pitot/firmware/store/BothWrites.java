package pitot.firmware.store;

import java.util.Optional;
import pitot.hal.Write;

/** Two writes as one, which is over when both are, and fails if either does. */
record BothWrites(Write first, Write second) implements Write {
    @Override
    public boolean isPending() {
        return first.isPending() || second.isPending();
    }

    @Override
    public Optional<String> failure() {
        return isPending() ? Optional.empty() : first.failure().or(second::failure);
    }
}
