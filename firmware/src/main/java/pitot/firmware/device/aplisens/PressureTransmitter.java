package pitot.firmware.device.aplisens;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.FunctionTable;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/** An Aplisens pressure transmitter or level probe, in Modbus mode. */
public final class PressureTransmitter implements Instrument {
    private static final long HOT_RESET_NANOS = 2_000_000_000L;

    final Design design;
    final Context context;
    final Configuration configuration;

    private final FunctionTable functions;
    private final List<RegisterMap> maps;
    private Measurement measurement;
    private int address;
    private long listensFromNanos;
    private long delayMillis;
    private @Nullable LineSettings delayLine;

    public PressureTransmitter(Order order, Context context) {
        this.design = order.design;
        this.context = context;
        this.configuration = new Configuration(order, context);
        this.address = configuration.address.get();
        this.measurement = new Measurement(design, configuration, context, context.powerUpNanos());
        RegisterMap registers = Registers.of(this);
        RegisterMap coefficients = Coefficients.of(this);
        this.maps = List.of(registers, coefficients);
        this.functions = new Functions(this).table(order, registers, coefficients);
    }

    @Override
    public int address() {
        return address;
    }

    @Override
    public LineSettings line() {
        return configuration.line.get();
    }

    @Override
    public FunctionTable functions() {
        return functions;
    }

    @Override
    public List<RegisterMap> maps() {
        return maps;
    }

    @Override
    public long poll(long nowNanos) {
        return measurement.poll(nowNanos);
    }

    @Override
    public long typicalDelayNanos(Timing timing) {
        return timing.t35Nanos() + design.thinkingTime().toNanos();
    }

    @Override
    public boolean isListening(long nowNanos) {
        return nowNanos >= listensFromNanos;
    }

    @Override
    public void serve(Request request, Reply reply) {
        Fault alarm = measurement.alarm();
        if (alarm != null && !Functions.isHotReset(request)) {
            throw DEVICE_FAILURE.because(Words.of(alarm) + " fault");
        }
        functions.serve(request, reply);
    }

    Measurement measurement() {
        return measurement;
    }

    /** The reply delay in force, to the nearest millisecond. */
    long replyDelayMillis() {
        if (!line().equals(delayLine)) {
            delayLine = line();
            Timing timing = Timing.of(delayLine);
            delayMillis =
                    Math.round(context.replyMode().delayNanos(timing.t35Nanos(), typicalDelayNanos(timing)) / 1e6);
        }
        return delayMillis;
    }

    /** Takes an address until the next reset. */
    void useAddress(int newAddress) {
        address = newAddress;
    }

    /** The counters run on: the manual clears them only at power-on. */
    void hotReset(long nowNanos) {
        listensFromNanos = nowNanos + HOT_RESET_NANOS;
        address = configuration.address.get();
        context.memory().clearDamage();
        measurement = new Measurement(design, configuration, context, nowNanos);
    }
}
