package pitot.board.config.rigfile;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.catalog.Models;
import pitot.board.catalog.map.MapFile;
import pitot.board.config.Attachments;
import pitot.board.config.BusPlan;
import pitot.board.config.Chip;
import pitot.board.config.Endpoint;
import pitot.board.config.HttpPlan;
import pitot.board.config.InputDriver;
import pitot.board.config.InstrumentPlan;
import pitot.board.config.PlantPlan;
import pitot.board.config.PortSettings;
import pitot.board.config.RigPlan;
import pitot.board.config.Speeds;
import pitot.board.fault.FaultSpec;
import pitot.board.fault.Faults;
import pitot.board.rig.Assignment;
import pitot.board.rig.Roster;
import pitot.board.signal.Signal;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Options;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Plan;
import pitot.firmware.rtu.LinkTimes;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.sensor.Realism;
import pitot.hal.LineSettings;

/** Reads a rig file's buses and instruments. */
public final class RigFile {
    private static final int MAX_BUSES = 16;
    private static final int MAX_INSTRUMENTS = 1000;
    private static final List<String> BUS_KEYS = Stream.of(
                    List.of("name", "instruments", "faults"), PortSettings.KEYS, Attachments.KEYS)
            .flatMap(List::stream)
            .toList();

    /** An instrument that has its address, and has yet to be named. */
    private record Unnamed(Plan plan, Entry entry) {}

    /** A bus whose instruments have yet to be named. */
    private record UnnamedBus(String name, PortSettings port, List<Unnamed> members, Entry entry) {}

    private final List<Personality> models;
    private final Consumer<Path> reading;
    private final Map<Path, Personality> maps = new HashMap<>();
    private final ResourceClaims claims = new ResourceClaims();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<List<?>, Signal> signalsRead = new HashMap<>();
    private final Entry root;
    private final Chips chips;
    private @Nullable PlantReader plant;

    private RigFile(Entry root, List<Personality> models, Consumer<Path> reading) {
        this.reading = reading;
        this.models = models;
        this.root = root;
        this.chips = new Chips(root, claims);
    }

    /** Whether a word names a rig file. No model has a dot or a slash in its name, but a register map's file has. */
    public static boolean isNamedBy(String word) {
        return word.matches("(?is).*\\.ya?ml|[^@]*[./][^@]*") && !MapFile.isNamedBy(word);
    }

    /** Reads and checks a rig, or throws a {@link ConfigurationException} for its first mistake. */
    public static RigPlan read(Path file, List<Personality> models) {
        return read(file, models, path -> {});
    }

    /** As {@link #read(Path, List)}, and names the rig file and each of its register maps before reading it. */
    public static RigPlan read(Path file, List<Personality> models, Consumer<Path> reading) {
        reading.accept(file);
        Entry root = YamlFile.read(file)
                .allow(
                        "state",
                        "record",
                        "speed",
                        "http",
                        "http-token-file",
                        "chips",
                        "plant",
                        "plant-step",
                        "plant-save",
                        "fmus",
                        "mqtt",
                        "realistic",
                        "buses");
        RigFile reader = new RigFile(root, models, reading);
        if (Stream.of("plant", "plant-step", "plant-save", "fmus")
                .anyMatch(key -> root.field(key).isPresent())) {
            reader.plant();
        }
        List<UnnamedBus> buses = new ArrayList<>();
        for (Entry bus : root.require("buses").items(MAX_BUSES)) {
            buses.add(reader.bus(bus.allow("key", BUS_KEYS), buses.size() + 1));
        }
        List<BusPlan> plans = buses.stream().map(bus -> reader.plan(bus, buses)).toList();
        PlantPlan plant = reader.plant == null
                ? null
                : reader.plant.plan(
                        plans.stream().flatMap(bus -> bus.plans().stream()).toList());
        RigPlan rig = new RigPlan(
                root.path("state").orElse(null),
                reader.chips.all(),
                plans,
                reader.http(),
                plant,
                root.field("mqtt")
                        .map(entry -> MqttReader.broker(entry, plant != null))
                        .orElse(null),
                root.path("record").orElse(null),
                1);
        String speed = root.get("speed", text -> text).orElse("1");
        RigPlan timed = root.at("speed").reportHere(() -> rig.withSpeed(Speeds.parse(speed)));
        return root.get("realistic", Realism.OPTION.parser()).orElse(false) ? timed.withRealism(true) : timed;
    }

    /** The simulated rig of a test: a rig file, or one bus with instruments as the command line names them. */
    public static RigPlan forTest(
            List<String> entries, List<Personality> models, @Nullable LineSettings line, List<String> options) {
        if (entries.stream().noneMatch(RigFile::isNamedBy)) {
            List<InstrumentPlan> instruments = Roster.of(entries, models, line, options).plans().stream()
                    .map(InstrumentPlan::simulated)
                    .toList();
            PortSettings port = PortSettings.virtual(line, ReplyMode.TYPICAL, false, LinkTimes.STANDARD);
            return new RigPlan(
                    null, List.of(), List.of(new BusPlan(BusPlan.defaultName(1), port, instruments, Attachments.NONE)));
        }
        if (entries.size() > 1 || line != null || !options.isEmpty()) {
            throw new ConfigurationException(
                    "a rig file stands alone; put other instruments, options and the line in it");
        }
        return read(Path.of(entries.get(0)), models).simulated();
    }

    /** A rig that has no plant loads none of its classes. */
    private PlantReader plant() {
        if (plant == null) {
            plant = new PlantReader(root, chips, claims);
        }
        return plant;
    }

    private InputDriver feed(String instrument, Input input, Entry entry) {
        if (entry.field("plant").isEmpty()) {
            return MqttReader.topic(entry, input.quantity(), root);
        }
        String variable = "the input " + input.name() + " of " + instrument;
        plant().define(variable, entry.allow("plant").require("plant"));
        return new InputDriver.Variable(variable);
    }

    private @Nullable HttpPlan http() {
        Optional<Path> tokenFile = root.path("http-token-file");
        Optional<Entry> endpoint = root.field("http");
        if (endpoint.isEmpty() && tokenFile.isPresent()) {
            throw root.mistake("http-token-file", "a token needs the control API; add http");
        }
        if (endpoint.isEmpty()) {
            return null;
        }
        Entry entry = endpoint.get();
        InetSocketAddress address = entry.reportHere(() -> Endpoint.parse(entry.text()));
        claims.take(address, "the control API", entry);
        return new HttpPlan(address, tokenFile.orElse(null), false);
    }

    private UnnamedBus bus(Entry entry, int number) {
        String name = entry.get("name", RigFile::name).orElse(BusPlan.defaultName(number));
        claims.take("the bus name " + name, "a bus", entry.at("name"));
        PortSettings port = PortSettings.read(entry);
        if (port.replyMode() == ReplyMode.INSTANT && port.isOnWire()) {
            throw entry.mistake("reply", "an instant reply would talk over the master on a real UART; write earliest");
        }
        claims.take(port, name, entry);
        List<Unnamed> members = new ArrayList<>();
        for (Entry instrument : entry.require("instruments").items(MAX_INSTRUMENTS)) {
            instrument.allow(
                    "model",
                    "name",
                    "address",
                    "options",
                    "inputs",
                    "outputs",
                    "keys",
                    "display",
                    "store",
                    SensorErrorsReader.KEY);
            for (Plan plan : place(instrument, entry, port.line())) {
                claims.take(
                        "address " + plan.address() + " of " + name,
                        plan.model().name(),
                        instrument.at("address"));
                members.add(new Unnamed(numbered(plan, instrument), instrument));
            }
        }
        return new UnnamedBus(name, port, members, entry);
    }

    private List<Plan> place(Entry instrument, Entry bus, @Nullable LineSettings line) {
        Personality personality = personality(instrument);
        Model model = personality.model();
        if (line != null && !model.wire().supports(line)) {
            throw bus.mistake(
                    "line",
                    model.name() + " has no line setting " + line + "; choose "
                            + model.wire().lines());
        }
        String word = model.name()
                + instrument
                        .get("address", RigFile::addresses)
                        .map(address -> "@" + address)
                        .orElse("");
        return instrument
                .at("address")
                .reportHere(() -> Roster.of(List.of(word), List.of(personality), line, List.of()))
                .plans();
    }

    private Personality personality(Entry instrument) {
        Entry model = instrument.require("model");
        String given = model.text();
        if (!MapFile.isNamedBy(given)) {
            return model.reportHere(() -> Models.named(given, models));
        }
        Path file = instrument.path("model").orElseThrow();
        reading.accept(file);
        return model.reportHere(() -> maps.computeIfAbsent(file, MapFile::read));
    }

    /** Counts each model through the whole rig, so that serial numbers differ. */
    private Plan numbered(Plan plan, Entry instrument) {
        int index = counts.merge(plan.model().name(), 1, Integer::sum) - 1;
        if (counts.values().stream().mapToInt(count -> count).sum() > MAX_INSTRUMENTS) {
            throw instrument.mistake("the rig is over the limit of " + MAX_INSTRUMENTS + " instruments");
        }
        return new Plan(plan.name(), plan.personality(), index, plan.address(), plan.line(), plan.options());
    }

    private BusPlan plan(UnnamedBus bus, List<UnnamedBus> all) {
        List<InstrumentPlan> instruments = bus.members().stream()
                .map(member -> instrument(member, name(member, bus, all)))
                .toList();
        Attachments attachments =
                attachments(bus, instruments.stream().map(InstrumentPlan::plan).toList());
        return bus.entry()
                .at(bus.port().times().t15() == null ? "t35" : "t15")
                .reportHere(() -> new BusPlan(bus.name(), bus.port(), instruments, attachments));
    }

    private Attachments attachments(UnnamedBus bus, List<Plan> plans) {
        List<FaultSpec> faults = new ArrayList<>();
        for (Entry fault : bus.entry()
                .field("faults")
                .map(list -> list.items(Faults.MAX_FAULTS))
                .orElse(List.of())) {
            String text = fault.text();
            FaultSpec spec = fault.reportHere(() -> FaultSpec.parse(text));
            fault.reportHere(() -> Assignment.named(Objects.requireNonNullElse(spec.instrument(), ""), plans));
            faults.add(spec);
        }
        Attachments attachments = Attachments.read(bus.entry(), faults, plans);
        claims.take(attachments.tcp(), bus.name(), bus.entry().at("tcp"));
        claims.take(attachments.rtuTcp(), bus.name(), bus.entry().at("rtu-tcp"));
        if (attachments.capture() != null) {
            claims.take(
                    "the capture " + attachments.capture().normalize(),
                    bus.name(),
                    bus.entry().at("capture"));
        }
        return attachments;
    }

    private InstrumentPlan instrument(Unnamed member, String name) {
        Entry entry = member.entry();
        claims.take("the name " + name, member.plan().model().name(), entry.at("name"));
        Plan placed = member.plan();
        Map<String, String> options = new HashMap<>();
        for (Entry option : entry.section(
                "options",
                "option",
                placed.model().options().stream().map(Option::name).toList())) {
            options.put(option.key(), option.text());
        }
        Plan plan = new Plan(
                name,
                placed.personality(),
                placed.index(),
                placed.address(),
                placed.line(),
                new Options(name, options));
        int imageBytes = dryRun(plan, entry.at("options"));
        InstrumentPlan instrument = new BindingsReader(
                        plan,
                        new HardwareReader(name, chips, claims),
                        (input, binding) -> feed(name, input, binding),
                        signalsRead)
                .read(entry);
        Chip store = instrument.bindings().store();
        if (store != null && imageBytes > store.type().capacity()) {
            throw entry.mistake(
                    "store",
                    "the image of " + plan.model().name() + " takes " + imageBytes / 1024 + " KiB, and " + store
                            + " holds " + store.type().capacity() / 1024
                            + "; leave 'store' out, to keep the image in the state folder");
        }
        return SensorErrorsReader.addTo(instrument, entry);
    }

    private static int dryRun(Plan plan, Entry options) {
        try {
            return DryRun.imageBytes(plan);
        } catch (ConfigurationException refused) {
            throw refused.option()
                    .flatMap(options::field)
                    .orElse(options)
                    .mistake(String.valueOf(refused.getMessage()));
        }
    }

    /** As on the command line, with the bus's name in front if the model is unnamed on another bus too. */
    private static String name(Unnamed member, UnnamedBus bus, List<UnnamedBus> all) {
        String model = member.plan().model().name();
        Optional<String> given = member.entry().get("name", RigFile::name);
        Predicate<Unnamed> isAlike = other -> given.isPresent()
                ? other.entry().equals(member.entry())
                : other.plan().model().name().equals(model)
                        && other.entry().field("name").isEmpty();
        boolean elsewhere = all.stream()
                        .filter(other -> other.members().stream().anyMatch(isAlike))
                        .count()
                > 1;
        boolean several = bus.members().stream().filter(isAlike).count() > 1;
        return (elsewhere ? bus.name() + "-" : "")
                + given.orElse(model)
                + (several ? "-" + member.plan().address() : "");
    }

    /** A name becomes part of a file's name. */
    private static String name(String text) {
        if (!text.matches("\\p{Alnum}[\\w-]{0,39}")) {
            throw new IllegalArgumentException("write up to 40 letters, digits, hyphens and underscores");
        }
        return text.toLowerCase(Locale.ROOT);
    }

    private static String addresses(String text) {
        if (text.matches("0[xX]\\p{XDigit}{1,4}")) {
            return Integer.decode(text).toString();
        }
        if (!text.matches("\\d{1,9}( ?(-|\\.\\.) ?\\d{1,9})?")) {
            throw new IllegalArgumentException("write an address such as 7, or a range such as 1-20");
        }
        return text.replace(" ", "").replace("..", "-");
    }
}
