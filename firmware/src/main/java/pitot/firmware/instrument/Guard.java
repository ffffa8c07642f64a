package pitot.firmware.instrument;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_BUSY;
import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartSlave;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/**
 * Stands between an instrument and all who call it. When the instrument throws, the guard reports the bug, gives the
 * last good answer instead, and refuses the next request with exception 04. Only {@link #serve} and {@link #poll} let
 * a bug through, for the station to undo what they had set.
 */
final class Guard implements Instrument {
    private static final long PAUSE_NANOS = 1_000_000;

    private final Instrument instrument;
    private final Consumer<Throwable> report;
    private int address;
    private LineSettings line;
    private FunctionTable functions;
    private List<RegisterMap> maps;
    private List<Action> actions;
    private boolean toldOfSpin;

    /** A bug for which no request has yet got exception 04. */
    private @Nullable Throwable untold;

    /** Throws what the instrument throws: there is no good answer yet to fall back on. */
    Guard(Instrument instrument, Consumer<Throwable> report) {
        this.instrument = Objects.requireNonNull(instrument, "create() returned null");
        this.report = report;
        this.address = instrument.address();
        this.line = Objects.requireNonNull(instrument.line(), "line() returned null");
        this.functions = Objects.requireNonNull(instrument.functions(), "functions() returned null");
        this.maps = List.copyOf(instrument.maps());
        this.actions = List.copyOf(instrument.actions());
    }

    static Refusal refusalFor(Throwable bug) {
        return DEVICE_FAILURE.because("the personality threw " + Crash.describe(bug));
    }

    /** Records a bug that occurred outside a request. */
    void trip(Throwable bug) {
        untold = bug;
        report.accept(bug);
    }

    /** Sets a register as a master's write would. Like {@link #serve}, it lets a bug through. */
    void writeAsMaster(RegisterMap map, Register register, byte[] value, long nowNanos) {
        if (hart() != null || !isListening(nowNanos)) {
            throw DEVICE_BUSY.because("it does not listen to Modbus now");
        }
        Optional<Frame> frame = functions().writeRequest(address(), map, register, value);
        if (frame.isEmpty()) {
            map.writableAt(register.address()).write(value);
            return;
        }
        Request request = new Request();
        request.wrap(frame.get(), nowNanos);
        serve(request, new Reply());
    }

    /** The action of this name. {@code owner} is the instrument's name, for the error if there is none. */
    Action action(String owner, String name) {
        List<Action> all = actions();
        List<String> names = all.stream().map(Action::name).toList();
        if (!names.contains(name)) {
            throw new ConfigurationException(
                    owner + " has no action " + Words.quote(name) + "; " + Words.suggest(name, names));
        }
        return all.get(names.indexOf(name));
    }

    @Override
    public void serve(Request request, Reply reply) {
        Throwable bug = untold;
        if (bug != null && !request.isBroadcast()) {
            untold = null;
            throw refusalFor(bug);
        }
        instrument.serve(request, reply);
    }

    /** Keeps an instrument that asks to be called at once from holding its bus's thread. */
    @Override
    public long poll(long nowNanos) {
        long dueNanos = instrument.poll(nowNanos);
        if (dueNanos > nowNanos) {
            return dueNanos;
        }
        if (!toldOfSpin) {
            toldOfSpin = true;
            report.accept(new IllegalStateException(
                    "poll() must return a time after nowNanos; it is called every millisecond instead"));
        }
        return nowNanos + PAUSE_NANOS;
    }

    // Each call is written out: a lambda that captured its arguments would allocate on the way to a reply.

    @Override
    public int address() {
        try {
            address = instrument.address();
        } catch (Throwable bug) {
            trip(bug);
        }
        return address;
    }

    @Override
    public LineSettings line() {
        try {
            line = Objects.requireNonNull(instrument.line(), "line() returned null");
        } catch (Throwable bug) {
            trip(bug);
        }
        return line;
    }

    @Override
    public FunctionTable functions() {
        try {
            functions = Objects.requireNonNull(instrument.functions(), "functions() returned null");
        } catch (Throwable bug) {
            trip(bug);
        }
        return functions;
    }

    @Override
    public List<RegisterMap> maps() {
        try {
            maps = List.copyOf(instrument.maps());
        } catch (Throwable bug) {
            trip(bug);
        }
        return maps;
    }

    @Override
    public List<Action> actions() {
        try {
            actions = List.copyOf(instrument.actions());
        } catch (Throwable bug) {
            trip(bug);
        }
        return actions;
    }

    @Override
    public @Nullable HartSlave hart() {
        try {
            return instrument.hart();
        } catch (Throwable bug) {
            trip(bug);
            return null;
        }
    }

    @Override
    public @Nullable Refusal readRefusal() {
        try {
            return instrument.readRefusal();
        } catch (Throwable bug) {
            trip(bug);
            return refusalFor(bug);
        }
    }

    @Override
    public String hint() {
        try {
            return Objects.requireNonNull(instrument.hint(), "hint() returned null");
        } catch (Throwable bug) {
            trip(bug);
            return "";
        }
    }

    @Override
    public void shutDown(long nowNanos) {
        try {
            instrument.shutDown(nowNanos);
        } catch (Throwable bug) {
            trip(bug);
        }
    }

    @Override
    public long typicalDelayNanos(Timing timing) {
        try {
            return instrument.typicalDelayNanos(timing);
        } catch (Throwable bug) {
            trip(bug);
            return timing.t35Nanos();
        }
    }

    @Override
    public boolean answersTo(int candidate) {
        try {
            return instrument.answersTo(candidate);
        } catch (Throwable bug) {
            trip(bug);
            return candidate == address;
        }
    }

    @Override
    public boolean isListening(long nowNanos) {
        try {
            return instrument.isListening(nowNanos);
        } catch (Throwable bug) {
            trip(bug);
            return true;
        }
    }
}
