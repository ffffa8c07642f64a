package pitot.board.net.http;

import io.javalin.http.Context;
import java.util.List;
import pitot.board.run.LiveInstrument;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;

/** A rig's buses and instruments, by the names that requests give. */
final class Registry {
    /** An instrument, and the way to its bus. */
    record Slot(BusAccess bus, LiveInstrument live) {
        String name() {
            return live.name();
        }

        Model model() {
            return live.plan().plan().model();
        }

        /** Only for the bus's thread. */
        Instrument instrument() {
            return live.station().instrument();
        }
    }

    private final List<BusAccess> buses;
    private final List<Slot> slots;

    Registry(List<BusAccess> buses) {
        this.buses = buses;
        this.slots = buses.stream().flatMap(bus -> slots(bus).stream()).toList();
    }

    static List<Slot> slots(BusAccess bus) {
        return bus.live().instruments().stream()
                .map(live -> new Slot(bus, live))
                .toList();
    }

    List<BusAccess> buses() {
        return buses;
    }

    List<Slot> slots() {
        return slots;
    }

    /** The instrument in the path. */
    Slot slot(Context http) {
        return ApiException.find("instrument", http.pathParam("name"), slots, Slot::name);
    }

    /** The bus in the query, or else the first. */
    BusAccess bus(Context http) {
        String name = http.queryParam("bus");
        return name == null ? buses.get(0) : ApiException.find("bus", name, buses, BusAccess::name);
    }
}
