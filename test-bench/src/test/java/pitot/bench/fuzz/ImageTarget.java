package pitot.bench.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.util.introspection.FieldSupport;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.VirtualBus;
import pitot.bench.store.Records;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Register;
import pitot.firmware.store.ImageRefusedException;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;
import pitot.hal.RamEeprom;

/**
 * An image is refused with a cause, or the instrument starts, measures, answers and starts again. The first part
 * chooses the model. Each other is laid on a block: as it is, or with a good checksum as a record or an archive entry.
 */
final class ImageTarget implements Target {
    private static final int BLOCK_BYTES = 4096;
    private static final int BLOCKS = 16;

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int model = 0; model < Line.MODELS.size(); model++) {
            String name = Line.MODELS.get(model);
            Part first = new Part(model, 0, new byte[0]);
            seeds.add(Part.join(first, new Part(1, 0, Records.record(1, name, "future", "thing"))));
            seeds.add(Part.join(first, new Part(2, 0, Frames.bytes("00 01 78 00 00 00 00 00 00 00 01"))));
            seeds.add(Part.join(first, new Part(3, 6, new byte[12])));
            List<Settings> groups =
                    field(VirtualBus.with(name).start().station(name).context().memory(), "groups");
            for (int group = 0; group < groups.size(); group++) {
                for (String setting : factoryValues(groups.get(group))) {
                    seeds.add(Part.join(first, new Part(0, 2 * group, setting.getBytes(UTF_8))));
                    if (name.equals("apc2000")) {
                        seeds.add(Part.join(first, new Part(0, 0, ("mode=HART\n" + setting).getBytes(UTF_8))));
                    }
                }
            }
        }
        return seeds;
    }

    @Override
    public void check(byte[] input) {
        List<Part> parts = Part.split(input);
        if (parts.isEmpty()) {
            return;
        }
        String model = Part.pick(Line.MODELS, parts.get(0).kind());
        RamEeprom image = new RamEeprom();
        for (Part part : parts.subList(1, parts.size())) {
            image.write(part.argument() % BLOCKS * BLOCK_BYTES, contents(model, part));
        }
        VirtualBus bus;
        try {
            bus = VirtualBus.with(model).image(model, image.image()).start();
        } catch (ImageRefusedException refused) {
            assertThat(refused.getMessage()).matches("(?s)(belongs to|has format|holds) .*");
            return;
        }
        Instrument instrument = bus.pause(Duration.ofSeconds(1)).station(model).instrument();
        instrument.maps().forEach(map -> map.registers().forEach(ImageTarget::read));
        if (instrument.hart() != null) {
            assertThat(Hart.ask(bus, 0).code()).isZero();
            Stream.of(3, 12, 13, 14, 15, 16, 48).forEach(command -> Hart.ask(bus, command));
        } else {
            Line.assertAnswers(bus, model);
        }
        bus.restart();
    }

    private static byte[] contents(String model, Part part) {
        return switch (part.kind() % 4) {
            case 0 -> Records.record(1, model, new String(part.bytes(), UTF_8).split("[=\n]"));
            case 1 -> part.bytes();
            case 2 -> Records.around(1, part.bytes());
            default -> Records.withChecksum(Arrays.copyOf(part.bytes(), 12));
        };
    }

    /** A device may refuse a read; anything else that is thrown is a bug. */
    private static void read(Register register) {
        try {
            register.show(register.read());
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }

    /** Each setting as {@code name=value}. A model tells no one of its settings, so this looks inside. */
    private static List<String> factoryValues(Settings group) {
        Map<String, Setting<Object>> settings = field(group, "settings");
        return settings.entrySet().stream()
                .map(each -> each.getKey() + "="
                        + ImageTarget.<Function<Object, String>>field(each.getValue(), "formatter")
                                .apply(each.getValue().get()))
                .toList();
    }

    @SuppressWarnings("unchecked")
    private static <T> T field(Object owner, String name) {
        return (T) FieldSupport.extraction().fieldValue(name, Object.class, owner);
    }
}
