package pitot.firmware.map;

import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Input;
import pitot.firmware.rtu.Timing;
import pitot.hal.AnalogIn;

/** A map's inputs. Each is sampled when it is read, at most once a request, so a large map costs nothing at rest. */
final class Sensors {
    /** How old a sample can be when a register is read other than over the line. */
    private static final long CYCLE_NANOS = 100_000_000;

    private final Context context;
    private final Map<String, Channel> byName = new HashMap<>();
    private final List<Channel> channels = new ArrayList<>();
    private long nowNanos;
    private long polls;

    Sensors(Context context) {
        this.context = context;
        nowNanos = context.powerUpNanos();
    }

    /** Reads an input in a point's unit. A failed sensor is exception 04. */
    DoubleSupplier reader(Point.Feed feed) {
        Channel channel = byName.computeIfAbsent(feed.input().name(), name -> connect(feed.input()));
        return () -> {
            if (channel.hasFailed()) {
                throw DEVICE_FAILURE.because("sensor fault");
            }
            return feed.unit().fromBase(channel.sample);
        };
    }

    private Channel connect(Input input) {
        Channel channel = new Channel(input.name(), context.wiring().input(input));
        channels.add(channel);
        return channel;
    }

    /** The name of the first input that has failed, or null if all are good. */
    @Nullable
    String firstFailed() {
        for (int index = 0; index < channels.size(); index++) {
            if (channels.get(index).hasFailed()) {
                return channels.get(index).name;
            }
        }
        return null;
    }

    /** Records the time, and returns when to call again. */
    long poll(long atNanos) {
        polls++;
        nowNanos = Math.max(nowNanos, atNanos);
        return channels.isEmpty() ? Timing.NEVER : atNanos + CYCLE_NANOS;
    }

    private final class Channel {
        private final String name;
        private final AnalogIn sensor;
        private long sampledAtPoll = -1;
        private double sample;

        Channel(String name, AnalogIn sensor) {
            this.name = name;
            this.sensor = sensor;
        }

        /** Takes a sample, unless it has one for this poll. */
        boolean hasFailed() {
            if (sampledAtPoll != polls) {
                sampledAtPoll = polls;
                sample = sensor.read(nowNanos);
            }
            return !Double.isFinite(sample) || context.has(Fault.SENSOR) || context.has(Fault.ADC);
        }
    }
}
