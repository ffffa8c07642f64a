package pitot.firmware.instrument;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.function.LongConsumer;
import pitot.firmware.modbus.Counters;
import pitot.firmware.modbus.Counters.Counter;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.rtu.Timing;
import pitot.firmware.store.Memory;
import pitot.hal.LineSettings;
import pitot.hal.Write;

/** An instrument in its place on a bus. It makes each request a transaction, and keeps the counters. */
public final class Station {
    /** How often a write under way is asked whether it is done, as one polls an EEPROM chip. */
    private static final long WRITE_POLL_NANOS = 250_000;

    private record FollowUp(Write write, LongConsumer action) {}

    private final Context context;
    private final Instrument instrument;
    private final Reply reply = new Reply();
    private final Queue<FollowUp> followUps = new ArrayDeque<>();
    private Write write = Write.DURABLE;
    private LineSettings line;
    private Timing timing;
    private boolean storing;
    private long dueNanos;

    /**
     * Powers the instrument up. Nothing is written to its EEPROM until its bus is first polled.
     *
     * @throws ConfigurationException if its options cannot be used
     * @throws pitot.firmware.store.ImageRefusedException if its EEPROM holds someone else's image
     */
    public Station(Plan plan, Wiring wiring, ReplyMode replyMode, long nowNanos) {
        this.context = new Context(plan, wiring, replyMode, nowNanos);
        this.instrument = plan.personality().create(context);
        this.line = instrument.line();
        this.timing = Timing.of(line);
    }

    public String name() {
        return context.plan().name();
    }

    public Context context() {
        return context;
    }

    public Instrument instrument() {
        return instrument;
    }

    /** The instrument's line settings, as of the end of its last exchange. */
    LineSettings line() {
        return line;
    }

    /** The reply to the last request served. */
    Reply reply() {
        return reply;
    }

    long replyDelayNanos(Timing portTiming) {
        return context.replyMode().delayNanos(portTiming.t35Nanos(), instrument.typicalDelayNanos(timing));
    }

    void serve(Request request) {
        Counters counters = context.counters();
        counters.count(Counter.OWN_MESSAGES);
        if (request.isBroadcast()) {
            counters.count(Counter.BROADCASTS);
        }
        reply.begin(instrument.address(), request.function());
        try {
            instrument.serve(request, reply);
        } catch (Refusal refusal) {
            context.memory().rollBack();
            refuse(refusal);
            if (request.isBroadcast()) {
                reply.withhold();
            }
        }
        write = context.memory().commit();
        dueNanos = request.nowNanos();
        LongConsumer action = context.takeFollowUp();
        if (action != null && reply.refusal() == null) {
            followUps.add(new FollowUp(write, action));
        }
    }

    /** Whether what the last request stored has yet to become durable. */
    boolean isReplyHeld() {
        return write.isPending();
    }

    /** Writes the reply's frame. If what the request stored was lost, that is exception 04. */
    void writeReplyTo(Frame frame) {
        if (write.failure().isPresent()) {
            refuse(DEVICE_FAILURE.because("the setting could not be stored"));
        }
        reply.writeTo(frame);
    }

    void countUnanswered() {
        context.counters().count(Counter.NO_RESPONSES);
    }

    boolean isStoring() {
        return storing;
    }

    long dueNanos() {
        return dueNanos;
    }

    /**
     * Does what is due.
     *
     * @param replying whether its reply has yet to go out, so that what follows the reply must wait
     * @return whether its line settings changed
     */
    boolean poll(long nowNanos, boolean replying, BusObserver observer) {
        Memory memory = context.memory();
        memory.poll();
        while (!replying && !followUps.isEmpty() && !followUps.element().write().isPending()) {
            FollowUp next = followUps.remove();
            if (next.write().failure().isEmpty()) {
                next.action().accept(nowNanos);
            }
        }
        dueNanos = instrument.poll(nowNanos);
        memory.commit();
        storing = memory.poll();
        // A write that ended just now may have left a follow-up behind.
        if (storing || (!replying && !followUps.isEmpty())) {
            dueNanos = Math.min(dueNanos, nowNanos + WRITE_POLL_NANOS);
        }
        for (Optional<String> cause = memory.nextFailure(); cause.isPresent(); cause = memory.nextFailure()) {
            observer.writeFailed(this, cause.get());
        }
        if (replying || line.equals(instrument.line())) {
            return false;
        }
        line = instrument.line();
        timing = Timing.of(line);
        return true;
    }

    private void refuse(Refusal refusal) {
        reply.refuse(refusal);
        context.counters().count(refusal.code());
    }
}
