package pitot.firmware.instrument;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import pitot.firmware.measure.Sampler;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/**
 * What most instruments start from. A subclass declares its maps, functions, actions and sensors in its constructor,
 * and overrides only where its device has more to it. It stays at the address and line settings of its {@link Plan}.
 */
public abstract class BaseInstrument implements Instrument {
    private final Context context;
    private final FunctionTable functions = new FunctionTable();
    private final List<RegisterMap> maps = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();
    private final List<Sampler> samplers = new ArrayList<>();

    /** Starts with no functions, so that every request gets exception 01. */
    protected BaseInstrument(Context context) {
        this.context = context;
    }

    /** What it was given at power-up. */
    public final Context context() {
        return context;
    }

    /** Lists a map among its {@link #maps}, and returns it. A master reaches the map through {@link #functions}. */
    protected final RegisterMap addMap(RegisterMap map) {
        maps.add(map);
        return map;
    }

    /** Lists an action among its {@link #actions}. */
    protected final void addAction(Action action) {
        actions.add(action);
    }

    /** Has {@link #poll} read one of the model's inputs at this rate. The first sample is taken at once. */
    protected final Sampler sample(Input input, Duration period) {
        Sampler sampler = new Sampler(context.wiring().input(input), period.toNanos(), context.powerUpNanos());
        samplers.add(sampler);
        return sampler;
    }

    @Override
    public int address() {
        return context.plan().address();
    }

    @Override
    public LineSettings line() {
        return context.plan().line();
    }

    @Override
    public final FunctionTable functions() {
        return functions;
    }

    @Override
    public final List<RegisterMap> maps() {
        return Collections.unmodifiableList(maps);
    }

    @Override
    public final List<Action> actions() {
        return Collections.unmodifiableList(actions);
    }

    /** Takes the samples that are due. An override that also uses {@link #sample} must call this. */
    @Override
    public long poll(long nowNanos) {
        long dueNanos = Timing.NEVER;
        for (int index = 0; index < samplers.size(); index++) {
            dueNanos = Math.min(dueNanos, samplers.get(index).poll(nowNanos));
        }
        return dueNanos;
    }
}
