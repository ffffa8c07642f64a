package pitot.board.net.http;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pitot.board.calibration.Readout;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Words;
import pitot.firmware.modbus.RegisterMap;

/** Finds lines in an instrument's maps. The lines never change, so any thread may go through them. */
record RegisterTables(List<RegisterLine.Table> tables) {
    static RegisterTables of(Registry.Slot slot) {
        return slot.bus().call((bus, nowNanos) -> {
            Instrument instrument = slot.instrument();
            return new RegisterTables(IntStream.range(0, instrument.maps().size())
                    .mapToObj(index -> RegisterLine.Table.of(instrument, index))
                    .toList());
        });
    }

    /** Only the table with a title, or with a word such as {@code input}; or all of them for null. */
    RegisterTables only(@Nullable String name) {
        if (name == null) {
            return this;
        }
        return new RegisterTables(List.of(tables.stream()
                .filter(table -> table.kind() != null && Words.of(table.kind()).equalsIgnoreCase(name))
                .findFirst()
                .orElseGet(() -> ApiException.find("table", name, tables, RegisterLine.Table::title))));
    }

    /** All but the reserved lines. */
    Stream<RegisterLine> lines() {
        return tables.stream()
                .flatMap(table -> IntStream.range(0, table.map().registers().size())
                        .mapToObj(row -> new RegisterLine(table, row)))
                .filter(line -> !line.name().equals(RegisterMap.RESERVED));
    }

    /** The first line with a name, or else 404. A line comes before its mirror. */
    RegisterLine named(String name) {
        return first(hasName(name).and(line -> !line.register().isMirror()))
                .or(() -> first(hasName(name)))
                .orElseThrow(() -> ApiException.missing("register", name, lines().map(RegisterLine::name)));
    }

    /** As {@link #named}, but it prefers a line that can be set: a value may be in two tables. */
    RegisterLine toSet(String name) {
        return first(hasName(name)
                        .and(RegisterLine::isSettable)
                        .and(line -> !line.register().isMirror()))
                .orElseGet(() -> named(name));
    }

    /** The register for the first input. */
    Optional<RegisterLine> reading(List<Input> inputs) {
        Readout readout = new Readout(lines().map(RegisterLine::register).toList());
        return inputs.stream()
                .findFirst()
                .flatMap(readout::reading)
                .flatMap(register -> first(line -> line.register().equals(register)));
    }

    /** The table to show first: holding registers, else input registers, and bits last. */
    Optional<RegisterLine.Table> main() {
        return tables.stream()
                .max(Comparator.comparingInt(
                        table -> table.kind() == null ? 2 : table.kind().modiconDigit()));
    }

    private Optional<RegisterLine> first(Predicate<RegisterLine> wanted) {
        return lines().filter(wanted).findFirst();
    }

    private static Predicate<RegisterLine> hasName(String name) {
        return line -> line.name().equalsIgnoreCase(name);
    }
}
