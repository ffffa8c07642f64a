package pitot.board.catalog;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import pitot.board.catalog.map.ForeignFiles;
import pitot.board.catalog.map.MapFile;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Words;

/** The personalities that are installed, in the order of their service files. */
public final class Models {
    private Models() {}

    public static List<Personality> all() {
        return ServiceLoader.load(Personality.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    /**
     * Finds one of pitot's own models by the name of its class, such as {@code genericpt.GenericPt} for {@code
     * generic-pt}. That is much quicker than {@link #all}, which searches the class path and loads every model.
     */
    public static Optional<Personality> builtIn(String name) {
        StringBuilder type = new StringBuilder();
        for (String part : name.split("-", -1)) {
            if (part.isEmpty()) {
                return Optional.empty();
            }
            type.append(Character.toUpperCase(part.charAt(0))).append(part.substring(1));
        }
        try {
            Personality found = Class.forName("pitot.firmware.device." + name.replace("-", "") + "." + type)
                    .asSubclass(Personality.class)
                    .getConstructor()
                    .newInstance();
            return found.model().name().equals(name) ? Optional.of(found) : Optional.empty();
        } catch (ReflectiveOperationException none) {
            return Optional.empty();
        }
    }

    /** Finds a model or reads a register map, or says in a {@link ConfigurationException} what was probably meant. */
    public static Personality named(String name, List<Personality> among) {
        if (MapFile.isNamedBy(name)) {
            return MapFile.read(path(name));
        }
        if (name.contains(".")) {
            ForeignFiles.refuseIfForeign(path(name));
        }
        return among.stream()
                .filter(personality -> personality.model().name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException("there is no model " + Words.quote(name) + "; "
                        + Words.suggest(
                                name,
                                among.stream()
                                        .map(known -> known.model().name())
                                        .toList())));
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException unusable) {
            throw new ConfigurationException(
                    "cannot open " + Words.quote(name) + " in this locale; rename the file, or set LANG=C.UTF-8");
        }
    }
}
