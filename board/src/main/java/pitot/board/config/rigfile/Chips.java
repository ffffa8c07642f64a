package pitot.board.config.rigfile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pitot.board.config.Chip;
import pitot.board.config.ChipType;
import pitot.firmware.instrument.Option;
import pitot.firmware.instrument.Options;
import pitot.firmware.instrument.Words;

/** The {@code chips} of a rig file. */
final class Chips {
    private static final int MAX_CHIPS = 100;
    private static final int MAX_SPI_BUS = 6;

    private final Map<String, Chip> byName = new LinkedHashMap<>();

    Chips(Entry root, ResourceClaims claims) {
        for (Entry entry :
                root.field("chips").map(Entry::fields).orElse(Map.of()).values()) {
            if (byName.size() == MAX_CHIPS) {
                throw entry.mistake("the rig is over the limit of " + MAX_CHIPS + " chips");
            }
            Chip chip = read(entry);
            claims.take(chip, entry.at(addressKey(chip.type())));
            byName.put(chip.name(), chip);
        }
    }

    List<Chip> all() {
        return List.copyOf(byName.values());
    }

    /** The chip that an entry names, which must be of a type that can do the job. */
    Chip named(Entry entry, Predicate<ChipType> suits) {
        String name = entry.text().toLowerCase(Locale.ROOT);
        Chip chip = byName.get(name);
        if (chip == null) {
            throw entry.mistake("there is no chip " + Words.quote(name) + " under 'chips'; "
                    + Words.suggest(name, List.copyOf(byName.keySet())));
        }
        if (!suits.test(chip.type())) {
            throw entry.mistake(chip + " cannot do this; it takes the type "
                    + Words.either(Stream.of(ChipType.values()).filter(suits).toList()));
        }
        return chip;
    }

    private static Chip read(Entry entry) {
        if (entry.field("type").isEmpty()) {
            entry.allow(
                    "key",
                    Stream.of(ChipType.values())
                            .flatMap(type -> keys(type).stream())
                            .distinct()
                            .toList());
        }
        ChipType type = entry.require("type").as(Chips::type);
        entry.allow("key", keys(type));
        Map<String, String> settings = new HashMap<>();
        for (Option<?> option : type.settings()) {
            if (entry.get(option.name(), option.parser()).isPresent()) {
                settings.put(option.name(), entry.require(option.name()).text());
            }
        }
        long bus = entry.get(
                        "bus",
                        Option.whole("bus", "", "", 0, type.isSpi() ? MAX_SPI_BUS : 99)
                                .parser())
                .orElse(type.isSpi() ? 0L : 1L);
        int address = entry.get(addressKey(type), text -> address(type, text))
                .orElse(type.addresses().get(0));
        return new Chip(entry.key(), type, (int) bus, address, new Options(entry.key(), settings));
    }

    private static List<String> keys(ChipType type) {
        return Stream.concat(
                        Stream.of("type", "bus", addressKey(type)),
                        type.settings().stream().map(Option::name))
                .toList();
    }

    private static String addressKey(ChipType type) {
        return type.isSpi() ? "chip-select" : "address";
    }

    private static ChipType type(String text) {
        List<ChipType> types = List.of(ChipType.values());
        List<String> names = types.stream().map(ChipType::toString).toList();
        int index = names.indexOf(text.toLowerCase(Locale.ROOT).replace("24lc", "24c"));
        if (index < 0) {
            throw new IllegalArgumentException(Words.suggest(text, names));
        }
        return types.get(index);
    }

    private static int address(ChipType type, String text) {
        Function<Integer, String> spelling = type.isSpi() ? String::valueOf : Chip::hex;
        return type.addresses().stream()
                .filter(address -> spelling.apply(address).equalsIgnoreCase(text)
                        || address.toString().equals(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("write "
                        + Words.either(type.addresses().stream().map(spelling).toList())));
    }
}
