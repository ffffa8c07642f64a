package pitot.board.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import pitot.board.rig.Roster;
import pitot.board.rig.SimulatedWiring;
import pitot.board.state.FileEeprom;
import pitot.board.state.StateFolder;
import pitot.board.text.Causes;
import pitot.firmware.instrument.ConfigurationException;
import pitot.firmware.instrument.Plan;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.ReplyMode;
import pitot.firmware.store.ImageRefusedException;
import pitot.hal.LineSettings;

/** The instruments of one bus, powered up from their images in the state folder. */
public final class Rack {
    private final Map<Station, FileEeprom> images = new LinkedHashMap<>();

    /**
     * Powers up at time 0, and writes nothing.
     *
     * @param inputs each a {@code [NAME:]INPUT=VALUE}
     */
    public Rack(Roster roster, List<String> inputs, StateFolder state, ReplyMode replyMode) {
        Map<String, FileEeprom> eeproms = new HashMap<>();
        Map<String, SimulatedWiring> wirings = new HashMap<>();
        Function<Plan, FileEeprom> eeprom = plan -> eeproms.computeIfAbsent(plan.name(), state::eeprom);
        Function<Plan, SimulatedWiring> wiring =
                plan -> wirings.computeIfAbsent(plan.name(), name -> new SimulatedWiring(eeprom.apply(plan)));
        inputs.forEach(input -> roster.set(input, wiring));
        for (Plan plan : roster.plans()) {
            FileEeprom image = eeprom.apply(plan);
            try {
                images.put(new Station(plan, wiring.apply(plan), replyMode, 0), image);
            } catch (ImageRefusedException refused) {
                throw new ConfigurationException("the image " + image.file() + " " + refused.getMessage()
                        + "; move it away, or give another folder with --state");
            }
        }
        requireOwnAddresses();
    }

    public List<Station> stations() {
        return List.copyOf(images.keySet());
    }

    /** Copies each damaged image aside. Call it before the bus is first polled, which writes over the damage. */
    public void keepDamagedImages(Consumer<String> log) {
        images.forEach((station, image) -> {
            if (station.context().memory().isDamaged()) {
                try {
                    log.accept(
                            "the image of " + station.name() + " is damaged and has been kept as " + image.keepAside()
                                    + "; the instrument shows a memory fault, and has its factory settings");
                } catch (IOException failure) {
                    throw new ConfigurationException(
                            "the image " + image.file() + " is damaged and cannot be copied aside ("
                                    + Causes.of(failure) + "); make room, or move it away");
                }
            }
        });
    }

    /** A line for each instrument: where it is, and whether stored settings put it there. */
    public List<String> describe() {
        List<String> lines = new ArrayList<>();
        images.forEach((station, image) -> {
            Plan plan = station.context().plan();
            String where =
                    place(station.instrument().address(), station.instrument().line());
            String factory = place(plan.address(), plan.line());
            lines.add(station.name() + ": " + where
                    + (where.equals(factory)
                            ? ""
                            : " (stored settings win over " + factory + "; to reset, stop pitot and delete "
                                    + image.file() + ")"));
        });
        return lines;
    }

    private static String place(int address, LineSettings line) {
        return "address " + address + ", " + line;
    }

    private void requireOwnAddresses() {
        Map<Integer, Station> byAddress = new HashMap<>();
        for (Station station : images.keySet()) {
            int address = station.instrument().address();
            Station other = byAddress.putIfAbsent(address, station);
            if (other != null) {
                Station moved = address == station.context().plan().address() ? other : station;
                throw new ConfigurationException("two instruments, " + other.name() + " and " + station.name()
                        + ", are at address " + address + ", which " + moved.name() + " has stored; delete "
                        + Objects.requireNonNull(images.get(moved)).file() + " to reset it, or move the other");
            }
        }
    }
}
