package pitot.board.fault;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.Assignment;
import pitot.board.rig.SimulatedWiring;
import pitot.firmware.instrument.Bus;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;

/**
 * The faults of one bus. Any thread may {@link #list} them; the rest belongs to the bus's thread. With none, it
 * allocates nothing. Each {@code nowNanos} is the line's time, but a fault's delay and length run on the rig's.
 *
 * <p>This type is public API.
 */
public final class Faults {
    public static final int MAX_FAULTS = 100;

    /**
     * A fault that has not ended.
     *
     * @param strikes how many requests it has applied to
     */
    public record Entry(int id, FaultSpec fault, long strikes) {}

    /** Receives what really goes out, after faults. It must not block, or keep the array. */
    @FunctionalInterface
    public interface Tap {
        void sent(byte[] bytes, int length, long startNanos);
    }

    /** An outage of one instrument begins or ends. */
    record Outage(String instrument, FaultKind kind, boolean present) {}

    private final List<Plan> plans;
    private final Function<Plan, SimulatedWiring> wiring;
    private final ArrayDeque<String> powerCuts = new ArrayDeque<>();

    /** These wait for the {@link FaultyBus}, since a fault can begin or end in the middle of a call of the bus. */
    private final ArrayDeque<Outage> outages = new ArrayDeque<>();

    private final BusObserver observer = new Requests(BusObserver.NONE);

    /** The last request that any of the observers saw. */
    private final Frame observed = new Frame();

    /** The faults, in the order in which they act. The list is replaced, never changed. */
    private volatile ActiveFault[] active = {};

    private List<Station> stations = List.of();
    private LongUnaryOperator rigTime = LongUnaryOperator.identity();
    private Tap tap = (bytes, length, startNanos) -> {};
    private int lastId;

    public Faults(List<Plan> plans, Function<Plan, SimulatedWiring> wiring) {
        this.plans = List.copyOf(plans);
        this.wiring = wiring;
    }

    /**
     * Adds a fault. Poll the bus afterwards.
     *
     * @throws ConfigurationException if there is no such instrument, or there are too many faults
     */
    public Entry add(FaultSpec spec, long nowNanos) {
        Set<String> names = Assignment.named(Objects.requireNonNullElse(spec.instrument(), ""), plans).stream()
                .map(Plan::name)
                .collect(Collectors.toUnmodifiableSet());
        if (active.length >= MAX_FAULTS) {
            throw new ConfigurationException("there are " + MAX_FAULTS + " faults already; clear some");
        }
        ActiveFault fault = new ActiveFault(++lastId, spec, names, rigTime.applyAsLong(nowNanos));
        active = Stream.concat(Stream.of(active), Stream.of(fault))
                .sorted(Comparator.comparing(each -> each.kind.rank()))
                .toArray(ActiveFault[]::new);
        advance(nowNanos);
        return fault.entry();
    }

    /** The faults that have not ended, oldest first. */
    public List<Entry> list() {
        return Stream.of(active)
                .map(ActiveFault::entry)
                .sorted(Comparator.comparingInt(Entry::id))
                .toList();
    }

    /** Ends a fault, and returns whether it was there. A late reply that it has caused still goes out. */
    public boolean clear(int id) {
        Optional<ActiveFault> found =
                Stream.of(active).filter(fault -> fault.id == id).findFirst();
        found.ifPresent(this::remove);
        return found.isPresent();
    }

    /** Ends all faults. */
    public void clear() {
        Stream.of(active).forEach(this::remove);
    }

    public void setTap(Tap next) {
        tap = next;
    }

    /** The tap, for code that sends replies by another way than the {@link FaultyBus}. */
    public Tap tap() {
        return tap;
    }

    /** What must watch each request as it is served, so that faults can apply to it. */
    public BusObserver observer() {
        return observer;
    }

    /**
     * The observer that lets faults apply, followed by a watcher, which is also told of the faults that apply before
     * the instrument acts.
     */
    public BusObserver observer(BusObserver watcher) {
        return new Requests(watcher).andThen(watcher);
    }

    /**
     * Applies the faults to the reply to the last request that was observed. Poll the bus afterwards.
     *
     * @param rtu false for Modbus TCP, where faults of an RTU frame neither apply nor count
     * @return what goes out instead, or null if no fault applied
     */
    public @Nullable DamagedReply strike(Station station, Frame reply, boolean rtu, long nowNanos) {
        return apply(
                station, observed, reply, rtu ? Transport.SERIAL : Transport.MODBUS_TCP, BusObserver.NONE, nowNanos);
    }

    /**
     * Applies the faults to a reply that is about to go out, and tells a watcher what they did. Tell the watcher of the
     * reply itself afterwards, and poll the bus.
     *
     * @return what goes out instead, or null if no fault applied
     */
    public @Nullable DamagedReply apply(
            Station station, Frame request, Frame reply, Transport transport, BusObserver watcher, long nowNanos) {
        Damage damage = null;
        for (ActiveFault fault : active) {
            if ((damage == null || !damage.isLost())
                    && fault.kind.changesReply()
                    && transport.carries(fault.kind)
                    && fault.appliesTo(station, reply.function() & 0x7F, request, rigTime.applyAsLong(nowNanos))) {
                damage = damage != null ? damage : new Damage(reply);
                damage.apply(fault.kind, fault.spec, fault.random);
                watcher.faultApplied(fault.text);
                if (fault.kind == FaultKind.POWER_CYCLE) {
                    powerCuts.add(station.name());
                }
            }
        }
        advance(nowNanos);
        if (damage == null) {
            return null;
        }
        DamagedReply result = damage.result();
        watcher.replyReplaced(result.bytes(), result.delayNanos());
        return result;
    }

    void follow(Bus bus) {
        stations = bus.stations();
        rigTime = bus::rigNanos;
        stations.forEach(station -> station.setGate(this::admit));
        Stream.of(active).filter(fault -> fault.kind.isOutage()).forEach(this::settle);
    }

    /** Begins and ends the faults that are due, and returns the rig's time at which the next is. */
    long advance(long nowNanos) {
        long rigNanos = rigTime.applyAsLong(nowNanos);
        long dueNanos = Timing.NEVER;
        for (ActiveFault fault : active) {
            if (!fault.begun && rigNanos >= fault.beginNanos) {
                fault.begun = true;
                settle(fault);
            }
            if (fault.begun && fault.isOneOff()) {
                powerCuts.addAll(fault.instruments);
                remove(fault);
            } else if (fault.isOver(rigNanos)) {
                remove(fault);
            } else {
                dueNanos = Math.min(dueNanos, fault.begun ? fault.endNanos : fault.beginNanos);
            }
        }
        return dueNanos;
    }

    /** Ends all faults, and numbers the next one 1 again, which is also its default seed. */
    void forget() {
        clear();
        powerCuts.clear();
        outages.clear();
        lastId = 0;
    }

    /** The next instrument whose power is to be cut now, or null. */
    @Nullable
    Station takePowerCut() {
        String name = powerCuts.poll();
        return name == null ? null : station(name);
    }

    boolean hasOutageToTake() {
        return !outages.isEmpty();
    }

    /** The oldest beginning or end of an outage that the bus has yet to be told of. */
    Outage takeOutage() {
        return outages.remove();
    }

    Station station(String name) {
        return stations.stream()
                .filter(station -> station.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void admit(Station station, Request request) {
        for (ActiveFault fault : active) {
            if (fault.kind == FaultKind.REFUSE
                    && fault.appliesTo(station, request.function(), observed, request.nowNanos())) {
                fault.showing = true;
                throw Refusal.injected(Damage.code(fault.spec));
            }
        }
    }

    private void remove(ActiveFault fault) {
        active = Stream.of(active).filter(other -> other != fault).toArray(ActiveFault[]::new);
        settle(fault);
    }

    /** Breaks or repairs the hardware, cables or power that a fault affects, going by all the faults of its kind. */
    private void settle(ActiveFault changed) {
        Fault hardware = changed.kind.hardware();
        for (Plan plan : plans) {
            if ((hardware != null || changed.kind.isOutage()) && changed.instruments.contains(plan.name())) {
                boolean present = Stream.of(active)
                        .filter(fault -> fault.kind == changed.kind && fault.instruments.contains(plan.name()))
                        .anyMatch(fault -> fault.showing || (fault.begun && fault.isSteady()));
                if (hardware != null) {
                    wiring.apply(plan).setFault(hardware, present);
                } else {
                    outages.add(new Outage(plan.name(), changed.kind, present));
                }
            }
        }
    }

    /** Makes a hardware fault show for just the requests that it applies to, and names those that show. */
    private final class Requests implements BusObserver {
        private final BusObserver watcher;

        Requests(BusObserver watcher) {
            this.watcher = watcher;
        }

        @Override
        public void received(Frame frame, long arrivalNanos) {
            observed.set(frame);
            for (ActiveFault fault : active) {
                if (fault.kind.isOutage()) {
                    fault.showing = keepsFromAny(fault, frame, rigTime.applyAsLong(arrivalNanos));
                } else if (fault.kind.hardware() != null
                        && appliesToAny(fault, frame, rigTime.applyAsLong(arrivalNanos))) {
                    fault.showing = true;
                    settle(fault);
                }
            }
        }

        @Override
        public void served(Station station, Request request, Reply reply) {
            endRequest();
        }

        @Override
        public void silent(Silence why) {
            endRequest();
        }

        private boolean appliesToAny(ActiveFault fault, Frame frame, long nowNanos) {
            return frame.address() != Frame.BROADCAST
                    && stations.stream()
                            .anyMatch(station -> station.outage() == null
                                    && station.instrument().answersTo(frame.address())
                                    && fault.appliesTo(station, frame.function(), frame, nowNanos));
        }

        /** A loop, so that a read of another instrument still allocates nothing. */
        private boolean keepsFromAny(ActiveFault outage, Frame frame, long nowNanos) {
            for (int index = 0; index < stations.size(); index++) {
                Station station = stations.get(index);
                if (station.outage() != null
                        && (frame.address() == Frame.BROADCAST
                                || station.instrument().answersTo(frame.address()))
                        && outage.appliesTo(station, frame.function(), frame, nowNanos)) {
                    return true;
                }
            }
            return false;
        }

        private void endRequest() {
            for (ActiveFault fault : active) {
                if (fault.showing) {
                    fault.showing = false;
                    watcher.faultApplied(fault.text);
                    if (fault.kind.hardware() != null) {
                        settle(fault);
                    }
                }
            }
        }
    }
}
