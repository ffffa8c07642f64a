package pitot.firmware.map;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.Numbers;

/**
 * A holding register that sets a map's address or its speed. It starts at the instrument's own, and the instrument then
 * follows what the row holds, so a write that is undone moves nothing.
 */
public final class LinkRow {
    private final String what;
    private final Point point;

    /** The address or the speed that each value of the row stands for. */
    private final SortedMap<Integer, Integer> meanings = new TreeMap<>();

    private byte @Nullable [] decoded;
    private int meaning;

    private LinkRow(String what, Point point, Map<Integer, Integer> codes) {
        this.what = what;
        this.point = point;
        codes.forEach((code, meant) -> {
            if (takes(code)) {
                meanings.put(code, meant);
            }
        });
    }

    /** It takes the addresses that its type and its limits allow. */
    public static LinkRow ofAddress(Point point) {
        Map<Integer, Integer> addresses = new TreeMap<>();
        IntStream.rangeClosed(1, MapSettings.MAX_ADDRESS).forEach(address -> addresses.put(address, address));
        return new LinkRow("address", point, addresses);
    }

    /** It takes the codes that its type and its limits allow. */
    public static LinkRow ofSpeed(Point point, MapSettings settings) {
        return new LinkRow("speed", point, settings.speedCodes());
    }

    /** Whether the row may hold this number, and holds it exactly. */
    public boolean takes(int code) {
        try {
            byte[] bytes = point.encoding().parse(Integer.toString(code));
            return point.limits().admit(point.encoding(), bytes) && number(bytes) == code;
        } catch (IllegalArgumentException misfit) {
            return false;
        }
    }

    /** The address or the speed that the row's own value stands for, or 0 if it stands for none. */
    public int factoryMeaning() {
        return meaningOf(point.encoding().parse(point.value()));
    }

    /** The address or the speed that these bytes of the row stand for. The same array again allocates nothing. */
    @SuppressWarnings("ReferenceEquality") // A cell gives a new array for each new value.
    int meaningOf(byte[] bytes) {
        if (bytes != decoded) {
            double number = number(bytes);
            meaning = number == Math.rint(number) ? meanings.getOrDefault((int) number, 0) : 0;
            decoded = bytes;
        }
        return meaning;
    }

    /**
     * The row, with this address or speed as its factory value, and with limits that let only its codes be written.
     *
     * @throws ConfigurationException if the row has no code for it
     */
    public Point startingAt(int factory) {
        int code = factoryMeaning() == factory
                ? (int) number(point.encoding().parse(point.value()))
                : meanings.entrySet().stream()
                        .filter(entry -> entry.getValue() == factory)
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElseThrow(
                                () -> new ConfigurationException("the " + what + " row " + Words.quote(point.name())
                                        + " cannot show the " + what + " " + factory + "; choose another " + what
                                        + ", or widen the row's type or limits"));
        return point.with(Integer.toString(code), Limits.of(List.copyOf(meanings.keySet())));
    }

    private double number(byte[] bytes) {
        return point.encoding().decode(Numbers.bits(bytes));
    }
}
