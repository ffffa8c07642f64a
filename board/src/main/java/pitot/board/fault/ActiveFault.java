package pitot.board.fault;

import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;

/** A fault that has been added, and how far it has run. */
final class ActiveFault {
    final int id;
    final FaultSpec spec;
    final String text;
    final FaultKind kind;
    final Set<String> instruments;
    final SplittableRandom random;
    final long beginNanos;
    final long endNanos;

    /** Whether the bus has been polled since {@link #beginNanos}. */
    boolean begun;

    /** Whether it is a hardware fault, a refusal or an outage that applies to the request being served. */
    boolean showing;

    private final @Nullable AddressRange registers;
    private final AtomicLong strikes = new AtomicLong();

    ActiveFault(int id, FaultSpec spec, Set<String> instruments, long nowNanos) {
        this.id = id;
        this.spec = spec;
        this.text = spec.toString();
        this.registers = spec.register() == null ? null : AddressRange.parse(spec.register());
        this.kind = FaultKind.named(spec.kind());
        this.instruments = instruments;
        this.random = new SplittableRandom(Objects.requireNonNullElse(spec.seed(), (long) id));
        this.beginNanos = nowNanos + Damage.nanos(Objects.requireNonNullElse(spec.afterSeconds(), 0.0));
        this.endNanos = spec.forSeconds() == null ? Timing.NEVER : beginNanos + Damage.nanos(spec.forSeconds());
    }

    /** Decides whether it applies to a request, and counts it if so. */
    boolean appliesTo(Station station, int function, Frame request, long nowNanos) {
        boolean meant = instruments.contains(station.name())
                && (spec.function() == null || spec.function() == function)
                && (registers == null || registers.isTouchedBy(request));
        if (!meant || nowNanos < beginNanos || isOver(nowNanos) || isOneOff()) {
            return false;
        }
        if (spec.probability() != null && random.nextDouble() >= spec.probability()) {
            return false;
        }
        strikes.incrementAndGet();
        return true;
    }

    boolean isOver(long nowNanos) {
        return nowNanos >= endNanos || (spec.count() != null && strikes.get() >= spec.count());
    }

    /** Whether it holds for every request alike, and so between requests too. */
    boolean isSteady() {
        return spec.function() == null && registers == null && spec.probability() == null;
    }

    /** Whether it is a power cycle that waits for no request. */
    boolean isOneOff() {
        return kind == FaultKind.POWER_CYCLE && isSteady() && spec.count() == null && spec.forSeconds() == null;
    }

    Faults.Entry entry() {
        return new Faults.Entry(id, spec, strikes.get());
    }
}
