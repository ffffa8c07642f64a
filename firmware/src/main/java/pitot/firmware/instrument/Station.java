package pitot.firmware.instrument;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartRefusal;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.hart.HartSlave;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.modbus.Counters.Counter;
import pitot.firmware.modbus.ExceptionCode;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.LinkTimes;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;
import pitot.firmware.store.ImageRefusedException;
import pitot.firmware.store.Memory;
import pitot.hal.LineSettings;
import pitot.hal.Write;

/**
 * An instrument in its place on a bus. It makes each request a transaction, keeps the counters, and keeps a
 * personality's bugs from reaching the other instruments. Its times are the rig's: see {@link Bus#rigNanos}.
 */
public final class Station {
    /** How often a write under way is asked whether it is done, as one polls an EEPROM chip. */
    private static final long WRITE_POLL_NANOS = 250_000;

    private static final long RETRY_AFTER_CRASH_NANOS = 1_000_000_000;

    /** Sees each Modbus request before the instrument does, for injected faults. */
    @FunctionalInterface
    public interface Gate {
        /** Throws a {@link Refusal} to keep the request from the instrument. */
        void admit(Station station, Request request);
    }

    private final FollowUps followUps = new FollowUps();
    private final Set<String> reportedBugs = new HashSet<>();
    private BusObserver bugObserver = BusObserver.NONE;
    private Gate gate = (station, request) -> {};
    private Context context;
    private Guard instrument;
    private LineSettings line;
    private Timing timing;
    private boolean connected = true;
    private boolean powered = true;
    private boolean storing;
    private long dueNanos;
    private long writeDueNanos = Timing.NEVER;
    private long lastRequestNanos;

    /**
     * Powers the instrument up. Nothing is written to its EEPROM until its bus is first polled.
     *
     * @throws ConfigurationException if its options cannot be used, or its personality throws
     * @throws ImageRefusedException if its EEPROM holds someone else's image
     */
    public Station(Plan plan, Wiring wiring, ReplyMode replyMode, long nowNanos) {
        this.context = new Context(plan, wiring, replyMode, nowNanos);
        try {
            this.instrument = new Guard(plan.personality().create(context), this::report);
        } catch (ConfigurationException | ImageRefusedException refused) {
            throw refused;
        } catch (OutOfMemoryError full) {
            // That is no bug of the personality's, and has a fix of its own.
            throw full;
        } catch (Throwable bug) {
            throw new ConfigurationException(plan.name() + " cannot be powered up: it threw " + Crash.describe(bug));
        }
        this.line = instrument.line();
        this.timing = context.timing(line);
    }

    /** The instrument's name, as in {@code sge25-7}. */
    public String name() {
        return context.plan().name();
    }

    public Context context() {
        return context;
    }

    /** The running instrument, behind a guard that catches its bugs. A power cycle replaces it. */
    public Instrument instrument() {
        return instrument;
    }

    /** The trims that differ from the factory's, each as in {@code zero=0.5 kPa}. */
    public List<String> trims() {
        return context.trims().inForce();
    }

    /** When it last heard a request of its own or a broadcast, or 0 before the first. A power cycle keeps it. */
    public long lastRequestNanos() {
        return lastRequestNanos;
    }

    /** What keeps every request from it now, {@link Silence#POWER_OFF} or {@link Silence#OFFLINE}, or else null. */
    public @Nullable Silence outage() {
        if (!powered) {
            return Silence.POWER_OFF;
        }
        return connected ? null : Silence.OFFLINE;
    }

    /** Puts a gate before the instrument. It stays through a power cycle. */
    public void setGate(Gate next) {
        gate = next;
    }

    /**
     * Sets one line of the instrument's maps other than over the line: directly if the line allows it, or else as a
     * master's write would. Call {@code Bus.followUp} afterwards.
     *
     * @return the write that makes it durable
     * @throws Refusal if the instrument refuses
     */
    public Write set(RegisterMap map, Register register, byte[] value, long nowNanos) {
        if (!powered) {
            throw ExceptionCode.DEVICE_FAILURE.because(Silence.POWER_OFF.meaning());
        }
        try {
            if (register.isPresettable()) {
                register.preset(value);
            } else {
                instrument.writeAsMaster(map, register, value, nowNanos);
            }
            return commit(nowNanos);
        } catch (Refusal refusal) {
            rollBack(nowNanos);
            throw refusal;
        } catch (Throwable bug) {
            rollBack(nowNanos);
            report(bug);
            throw Guard.refusalFor(bug);
        }
    }

    /** Reports the personality's bugs to this observer. */
    void reportBugsTo(BusObserver observer) {
        bugObserver = observer;
        reportedBugs.clear();
    }

    /** Reports a bug, unless it has been seen before: a master that polls would fill the log. */
    void report(Throwable bug) {
        if (reportedBugs.add(Crash.signature(bug))) {
            bugObserver.crashed(this, bug);
        }
    }

    /** The instrument's line settings, as of the end of its last exchange. */
    LineSettings line() {
        return line;
    }

    /** Why it does not hear a port that carries these settings, or null if it does. */
    @Nullable
    Silence deafness(Predicate<LineSettings> carries, long nowNanos) {
        if (outage() != null) {
            return outage();
        }
        if (!carries.test(line)) {
            return Silence.OTHER_LINE;
        }
        return instrument.isListening(nowNanos) ? null : Silence.NOT_LISTENING;
    }

    void use(LinkTimes times) {
        context.use(times);
        timing = context.timing(line);
    }

    long replyDelayNanos(Timing portTiming) {
        return context.replyMode().delayNanos(portTiming.t35Nanos(), instrument.typicalDelayNanos(timing));
    }

    /** Serves a Modbus request, and returns the write that the reply must wait for. */
    Write serve(Request request, Reply reply) {
        lastRequestNanos = request.nowNanos();
        context.counters().count(Counter.OWN_MESSAGES);
        if (request.isBroadcast()) {
            context.counters().count(Counter.BROADCASTS);
        }
        reply.begin(instrument.address(), request.function());
        try {
            gate.admit(this, request);
            instrument.serve(request, reply);
            return commit(request.nowNanos());
        } catch (Refusal refusal) {
            refuse(reply, refusal);
        } catch (Throwable bug) {
            report(bug);
            refuse(reply, Guard.refusalFor(bug));
        }
        if (request.isBroadcast()) {
            reply.withhold();
        }
        rollBack(request.nowNanos());
        return Write.DURABLE;
    }

    /** Serves a HART request, and returns the write that the reply must wait for. */
    Write serve(HartSlave slave, HartRequest request, HartReply reply, long nowNanos) {
        lastRequestNanos = nowNanos;
        reply.begin(request);
        try {
            slave.serve(request, reply);
            return commit(nowNanos);
        } catch (HartRefusal refusal) {
            reply.refuse(refusal);
        } catch (Throwable bug) {
            report(bug);
            reply.refuse(ResponseCode.DEVICE_ERROR.because("the personality threw " + Crash.describe(bug)));
        }
        rollBack(nowNanos);
        return Write.DURABLE;
    }

    Action.Outcome perform(String actionName, Map<String, String> arguments, long nowNanos) {
        Action action = instrument.action(name(), actionName);
        Options options = action.arguments(arguments);
        if (!powered) {
            throw new ActionRefusedException(Silence.POWER_OFF.meaning());
        }
        try {
            return new Action.Outcome(action.performer().perform(options, nowNanos), commit(nowNanos));
        } catch (ActionRefusedException | ConfigurationException refused) {
            rollBack(nowNanos);
            throw refused;
        } catch (Throwable bug) {
            rollBack(nowNanos);
            report(bug);
            throw new ActionRefusedException("the personality threw " + Crash.describe(bug));
        }
    }

    void setConnected(boolean isConnected) {
        connected = isConnected;
    }

    boolean isPowered() {
        return powered;
    }

    /** Its RAM is lost at once, so those who look at it find an instrument that has yet to be polled. */
    void powerOff(long nowNanos) {
        powerCycle(nowNanos);
        powered = false;
        storing = false;
        dueNanos = Timing.NEVER;
        writeDueNanos = Timing.NEVER;
        Outputs.switchOff(context.plan().model(), context.wiring());
    }

    void powerCycle(long nowNanos) {
        powered = true;
        int address = instrument.address();
        context = context.next(nowNanos);
        try {
            instrument = new Guard(context.plan().personality().create(context), this::report);
        } catch (Throwable bug) {
            context = context.next(nowNanos);
            instrument = new Guard(new FailedInstrument(context, address, line, bug), this::report);
            report(bug);
        }
        followUps.clear();
        dueNanos = nowNanos;
    }

    /** Powers up at time 0, as if it had never run. */
    void restart() {
        lastRequestNanos = 0;
        connected = true;
        powerCycle(0);
    }

    void refuse(Reply reply, Refusal refusal) {
        reply.refuse(refusal);
        context.counters().count(refusal.code());
    }

    void countUnanswered() {
        context.counters().count(Counter.NO_RESPONSES);
    }

    boolean isStoring() {
        return storing;
    }

    /** When the instrument next has timed work, in the rig's time. */
    long dueNanos() {
        return dueNanos;
    }

    /** When to look again at a write under way, in the line's time: a disk does not stop with the rig's clock. */
    long writeDueNanos() {
        return writeDueNanos;
    }

    /**
     * Does what is due.
     *
     * @param replying whether its reply has yet to go out, so that what follows the reply must wait
     * @return whether its line settings changed
     */
    boolean poll(long nowNanos, long lineNanos, boolean replying, BusObserver observer) {
        if (!powered) {
            return false;
        }
        Memory memory = context.memory();
        pollMemory();
        dueNanos = pollInstrument(nowNanos, replying);
        storing = pollMemory();
        // A write that ended just now may have left a follow-up behind.
        boolean waits = storing || (!replying && !followUps.isEmpty());
        writeDueNanos = waits ? lineNanos + WRITE_POLL_NANOS : Timing.NEVER;
        for (Optional<String> cause = memory.nextFailure(); cause.isPresent(); cause = memory.nextFailure()) {
            observer.writeFailed(this, cause.get());
        }
        // A trim whose write fails is undone, and so is never reported.
        if (!storing && !replying) {
            reportTrims(observer);
        }
        if (replying || line.equals(instrument.line())) {
            return false;
        }
        line = instrument.line();
        timing = context.timing(line);
        return true;
    }

    private void reportTrims(BusObserver observer) {
        try {
            String change = context.trims().takeChange();
            if (change != null) {
                observer.trimmed(this, change);
            }
        } catch (Throwable bug) {
            instrument.trip(bug);
        }
    }

    /** A setting's parser is the personality's code, and runs when a failed write is undone. */
    private boolean pollMemory() {
        try {
            return context.memory().poll();
        } catch (Throwable bug) {
            instrument.trip(bug);
            return false;
        }
    }

    private long pollInstrument(long nowNanos, boolean replying) {
        try {
            if (!replying) {
                followUps.runDue(nowNanos);
            }
            long nextNanos = instrument.poll(nowNanos);
            // What its own timed work has set is stored, and followed up, as a request's would be.
            commit(nowNanos);
            return nextNanos;
        } catch (Throwable bug) {
            rollBack(nowNanos);
            instrument.trip(bug);
            return nowNanos + RETRY_AFTER_CRASH_NANOS;
        }
    }

    private Write commit(long nowNanos) {
        dueNanos = nowNanos;
        Write write = context.memory().commit();
        LongConsumer action = context.takeFollowUp();
        if (action != null) {
            followUps.add(write, action);
        }
        return write;
    }

    private void rollBack(long nowNanos) {
        dueNanos = nowNanos;
        context.takeFollowUp();
        try {
            context.memory().rollBack();
        } catch (Throwable bug) {
            instrument.trip(bug);
        }
    }
}
