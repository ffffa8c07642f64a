package pitot.board.linux.hardware;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.config.Source;
import pitot.hal.chip.SensorFaultException;

/** The sensors that the kernel has drivers for. Each is looked up at every sample, since it may come and go. */
public record Sysfs(Path root) {
    private static final Pattern W1_READING = Pattern.compile("((?:\\p{XDigit}{2} ){9}): crc=.. YES\\n.*t=(-?\\d+)");
    /** A scratchpad that holds the power-up value of 85 C, and no measurement. */
    private static final Pattern W1_RESET = Pattern.compile("50 05 (.. ){4}0c .*|(00 ){9}");

    /** What a folder holds, in order. One that is missing holds nothing. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException missing) {
            return List.of();
        }
    }

    /** A small file's text. One that cannot be read has none. */
    public static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).trim();
        } catch (IOException missing) {
            return "";
        }
    }

    /** The sensor behind a source, before any scaling, if it is one of the kernel's. */
    public Optional<Sensor> sensor(Source source) {
        if (source instanceof Source.Iio iio) {
            return Optional.of(() -> iio(iio.device(), iio.channel()));
        }
        if (source instanceof Source.Ds18b20 probe) {
            return Optional.of(() -> ds18b20(probe.id()));
        }
        return source instanceof Source.Thermal zone ? Optional.of(() -> thermal(zone.zone())) : Optional.empty();
    }

    /** A channel in volts, amperes, degrees C or pascals; any other in the kernel's own unit. */
    private double iio(String deviceName, String channel) throws IOException {
        Path device = find(
                "bus/iio/devices",
                "IIO device named " + deviceName,
                folder -> folder.endsWith(deviceName)
                        || text(folder.resolve("name")).equals(deviceName));
        String kind = channel.replaceFirst("[\\d_].*", "");
        Path processed = device.resolve("in_" + channel + "_input");
        double value = Files.exists(processed)
                ? number(processed)
                : (number(device.resolve("in_" + channel + "_raw")) + attribute(device, channel, kind, "offset", 0))
                        * attribute(device, channel, kind, "scale", 1);
        return switch (kind) {
            case "voltage", "current", "temp" -> value / 1000;
            case "pressure" -> value * 1000;
            default -> value;
        };
    }

    private double ds18b20(@Nullable String id) throws IOException {
        Path device = find(
                "bus/w1/devices",
                id == null ? "DS18B20" : "DS18B20 with the id " + id,
                folder -> id == null ? String.valueOf(folder.getFileName()).startsWith("28-") : folder.endsWith(id));
        Matcher reading = W1_READING.matcher(text(device.resolve("w1_slave")));
        if (!reading.matches()) {
            throw new SensorFaultException("it gives no reading with a good CRC");
        }
        if (W1_RESET.matcher(reading.group(1)).matches()) {
            throw new SensorFaultException("it has lost its power");
        }
        return Integer.parseInt(reading.group(2)) / 1000.0;
    }

    private double thermal(String zone) throws IOException {
        Path folder = find(
                "class/thermal",
                "thermal zone of the type " + zone,
                candidate -> text(candidate.resolve("type")).equals(zone));
        return number(folder.resolve("temp")) / 1000;
    }

    Path find(String folder, String what, Predicate<Path> test) throws IOException {
        List<Path> found = list(root.resolve(folder)).stream().filter(test).toList();
        if (found.size() != 1) {
            throw new IOException(root.resolve(folder) + (found.isEmpty() ? " has no " : " has more than one ") + what);
        }
        return found.get(0);
    }

    /** An attribute is the channel's own, or shared by its kind, or left out. */
    private static double attribute(Path device, String channel, String kind, String name, double fallback)
            throws IOException {
        for (String owner : List.of(channel, kind)) {
            Path file = device.resolve("in_" + owner + "_" + name);
            if (Files.exists(file)) {
                return number(file);
            }
        }
        return fallback;
    }

    private static double number(Path file) throws IOException {
        try {
            return Double.parseDouble(text(file));
        } catch (NumberFormatException unreadable) {
            throw new IOException(file + " gives no number", unreadable);
        }
    }
}
