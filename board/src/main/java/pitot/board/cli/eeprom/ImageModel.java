package pitot.board.cli.eeprom;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.rig.SimulatedWiring;
import pitot.board.run.plant.PlantImage;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.instrument.Words;
import pitot.firmware.map.MapPersonality;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.store.ImageLayout;
import pitot.firmware.store.ImageLayout.Part;
import pitot.firmware.store.ImageRefusedException;
import pitot.firmware.store.Memory;
import pitot.hal.Eeprom;
import pitot.hal.RamEeprom;

/** What a model makes of its images: their layout, the units of the values, and which values it can use. */
public final class ImageModel {
    /** What every register map's image names as its model. */
    public static final String MAP = "register-map";

    private static final Map<String, String> APLISENS_UNITS = Map.of(
            "zero", "Pa",
            "set-range", "Pa",
            "trim", "Pa",
            "zeroed-range", "Pa",
            "trimmed-range", "Pa",
            "damping", "s",
            "filter", "ms",
            "loop-trim", "mA");

    /** The units of the built-in settings that are not stored as a register of the same name shows them. */
    private static final Map<String, Map<String, String>> STORED_UNITS = Map.of(
            "sge25",
            APLISENS_UNITS,
            "apc2000",
            APLISENS_UNITS,
            "edt101",
            Map.of("calibration-points", "C"),
            "pem500",
            Map.of(
                    "forward", "m3, whole and fraction",
                    "reverse", "m3, whole and fraction",
                    "forward-user-zero", "m3, whole and fraction",
                    "reverse-user-zero", "m3, whole and fraction",
                    "run-nanos", "ns",
                    "run-nanos-user-zero", "ns",
                    "clock-offset-millis", "ms"));

    private final @Nullable Plan plan;
    private final String owner;
    private final ImageLayout layout;
    private final Map<String, String> units = new HashMap<>();

    public ImageModel(Plan plan) {
        this(
                plan,
                plan.personality() instanceof MapPersonality
                        ? MAP
                        : plan.personality().imageOwner());
    }

    /** For an image that is one growing group of unknown names: a plant's, or that of a map which is not at hand. */
    public static ImageModel unchecked(String owner) {
        return new ImageModel(null, owner);
    }

    private ImageModel(@Nullable Plan plan, String owner) {
        this.plan = plan;
        this.owner = owner;
        if (plan == null) {
            Memory memory = new Memory(new RamEeprom(), owner);
            memory.growingSettings(owner, 0);
            layout = new ImageLayout(memory);
        } else {
            Station station = powerUp(plan, new byte[0]);
            layout = new ImageLayout(station.context().memory());
            station.instrument().maps().stream()
                    .flatMap(map -> map.registers().stream())
                    .forEach(register -> units.put(lower(register.name()), register.unit()));
            units.putAll(STORED_UNITS.getOrDefault(owner, Map.of()));
        }
    }

    public String owner() {
        return owner;
    }

    public boolean isChecked() {
        return plan != null;
    }

    List<Part> read(byte[] image) {
        return layout.read(image);
    }

    /** A setting's unit, or nothing. */
    String unit(String setting) {
        return units.getOrDefault(lower(setting), "");
    }

    boolean isUnknown(Part part, String name) {
        return isChecked()
                && part.name().startsWith("settings")
                && !part.declared().contains(name);
    }

    /**
     * The values that the model starts without, each as {@code NAME=} and the cause.
     *
     * @throws ImageRefusedException if it would not start
     */
    List<String> passedOver(byte[] image) {
        return plan == null
                ? List.of()
                : powerUp(plan, image).context().memory().passedOver();
    }

    static boolean isAbout(String remark, String name) {
        return lower(remark).startsWith(lower(name) + "=");
    }

    /** The image that an export stands for. Any mistake names its line. */
    public byte[] build(Export export) {
        checkNames(export);
        RamEeprom built = new RamEeprom();
        List<String> passedOver;
        try {
            write(export, new byte[0], built);
            passedOver = passedOver(built.image());
        } catch (ImageRefusedException refused) {
            throw export.mistake(lineOf(export, String.valueOf(refused.getMessage())), "it " + cause(refused));
        }
        for (String remark : passedOver) {
            Optional<Export.Entry> entry = entries(export)
                    .filter(each -> !each.kept() && isAbout(remark, each.name()))
                    .findFirst();
            if (entry.isPresent()) {
                throw export.mistake(entry.get().line(), "cannot use " + remark + "; a ? before the name keeps it");
            }
        }
        return built.image();
    }

    /** Writes an export that {@link #build} has passed over an image. */
    public void write(Export export, byte[] image, Eeprom target) {
        Map<String, Map<String, String>> parts = new HashMap<>();
        export.sections().forEach((name, section) -> {
            Map<String, String> values = new LinkedHashMap<>();
            section.entries().values().forEach(entry -> values.put(entry.name(), entry.value()));
            parts.put(name, values);
        });
        layout.write(parts, image, target);
    }

    private void checkNames(Export export) {
        if (!export.model().value().equals(owner)) {
            throw export.mistake(
                    export.model().line(),
                    "it is for the model " + export.model().value() + ", not " + owner);
        }
        List<Part> parts = read(new byte[0]);
        List<String> names = parts.stream().map(Part::name).toList();
        export.sections().forEach((name, section) -> {
            if (!names.contains(name)) {
                throw export.mistake(section.line(), owner + " has no [" + name + "]; " + Words.suggest(name, names));
            }
            section.entries().values().forEach(entry -> check(export, parts.get(names.indexOf(name)), entry));
        });
        for (String name : names) {
            if (!name.equals("rest") && !export.sections().containsKey(name)) {
                throw export.mistake(export.endLine(), "[" + name + "] is missing; add it, even if it stays empty");
            }
        }
    }

    private void check(Export export, Part part, Export.Entry entry) {
        if (!entry.kept() && isUnknown(part, entry.name())) {
            throw export.mistake(
                    entry.line(),
                    "[" + part.name() + "] has no " + Words.quote(entry.name()) + " (a ? before the name keeps it); "
                            + Words.suggest(
                                    entry.name(),
                                    part.declared().stream().sorted().toList()));
        }
        if (owner.equals(PlantImage.NAME) && !PlantImage.isValue(entry.value())) {
            throw export.mistake(
                    entry.line(), "a state holds a number, such as 12.5, not " + Words.quote(entry.value()));
        }
        if (owner.equals(MAP) && entry.value().chars().anyMatch(each -> each > 0xFF)) {
            throw export.mistake(entry.line(), "a map's text has one character for each byte, up to U+00FF");
        }
    }

    /** The line of the value that a refusal names, or else of its section. */
    private static int lineOf(Export export, String refusal) {
        for (Map.Entry<String, Export.Section> section : export.sections().entrySet()) {
            String heading = "[" + section.getKey() + "] ";
            boolean named = refusal.startsWith(heading);
            for (Export.Entry entry : section.getValue().entries().values()) {
                if (refusal.startsWith("holds " + entry.name() + "=", named ? heading.length() : 0)) {
                    return entry.line();
                }
            }
            if (named) {
                return section.getValue().line();
            }
        }
        return export.model().line();
    }

    private static String cause(ImageRefusedException refused) {
        return String.valueOf(refused.getMessage()).replaceFirst("^\\[.*?] ", "");
    }

    private static Stream<Export.Entry> entries(Export export) {
        return export.sections().values().stream().flatMap(section -> section.entries().values().stream());
    }

    private static Station powerUp(Plan plan, byte[] image) {
        return new Station(plan, new SimulatedWiring(new RamEeprom(image)), ReplyMode.TYPICAL, 0);
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
