package pitot.firmware.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static pitot.firmware.modbus.ExceptionCode.DEVICE_FAILURE;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Fault;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Encoding;
import pitot.firmware.modbus.TextEncoding;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;

/**
 * The points that persist. Each is stored under its name, as the value that it means and not as bits, so that it
 * outlives a change of address, table, type, scale or byte order.
 */
final class StoredValues {
    /** What the image has in place of a model's name, so that a map's file can be renamed. */
    private static final String OWNER = "register-map";

    /** A value as the image has it, and as the wire does. */
    private record Value(String text, ByteBuffer bytes) {}

    private final Context context;
    private final Settings settings;
    private final Set<String> keys;

    StoredValues(Context context, List<Point> points) {
        this.context = context;
        keys = points.stream()
                .filter(Point::persist)
                .map(point -> Point.key(point.name()))
                .collect(Collectors.toCollection(HashSet::new));
        settings = context.memory()
                .growingSettings(
                        OWNER, points.stream().mapToInt(Point::storedBytes).sum());
    }

    Cell cell(Point point) {
        ByteBuffer factory = ByteBuffer.wrap(point.encoding().parse(point.value()));
        Function<String, Value> parser = text -> new Value(text, recall(point, text, factory));
        Value initial = new Value(point.value(), factory);
        Setting<Value> former = null;
        if (keys.add(Point.key(point.formerName()))) {
            former = settings.add(Point.key(point.formerName()), initial, parser, Value::text);
        }
        Setting<Value> setting = settings.add(Point.key(point.name()), initial, parser, Value::text);
        Setting<Value> fallback = former == null ? setting : former;
        return new Cell() {
            @Override
            public byte[] get() {
                if (context.has(Fault.MEMORY)) {
                    throw DEVICE_FAILURE.because("memory fault");
                }
                return held();
            }

            @Override
            public byte[] held() {
                return (setting.isStored() ? setting : fallback).get().bytes().array();
            }

            @Override
            public void set(byte[] bytes) {
                setting.set(new Value(text(point.encoding(), bytes), ByteBuffer.wrap(bytes)));
                repair();
            }
        };
    }

    /** Returns every point to the map's value. */
    void forget() {
        settings.resetAll();
        repair();
    }

    private void repair() {
        if (context.memory().isDamaged()) {
            context.afterReply(nowNanos -> context.memory().clearDamage());
        }
    }

    /** A stored value that the point can no longer hold is replaced by the factory's, but stays in the image. */
    private ByteBuffer recall(Point point, String text, ByteBuffer factory) {
        String cause;
        try {
            byte[] bytes = point.encoding() instanceof TextEncoding encoding
                    ? encoding.pack(text.getBytes(ISO_8859_1))
                    : point.encoding().parse(text);
            if (point.limits().admit(point.encoding(), bytes)) {
                return ByteBuffer.wrap(bytes);
            }
            cause = "it takes " + point.limits().words();
        } catch (IllegalArgumentException misfit) {
            cause = point.encoding().label() + " cannot hold it";
        }
        context.memory().passOver(point.name() + "=" + Words.quote(text) + " (" + cause + ")");
        return factory;
    }

    /** A master may write any bytes to text, so each is stored as a character of its own. */
    private static String text(Encoding encoding, byte[] bytes) {
        return encoding instanceof TextEncoding text
                ? new String(text.unpack(bytes), ISO_8859_1)
                : encoding.show(bytes);
    }
}
