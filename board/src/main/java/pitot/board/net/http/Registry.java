package pitot.board.net.http;

import io.javalin.http.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pitot.board.run.LiveInstrument;
import pitot.board.run.RunningRig;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Plan;

/** A rig's buses, instruments and plant, by the names that requests give. */
final class Registry {
    /** An instrument, and the way to its bus. */
    record Slot(BusAccess bus, LiveInstrument live) {
        String name() {
            return live.name();
        }

        Plan plan() {
            return live.plan().plan();
        }

        Model model() {
            return plan().model();
        }

        /** Only for the bus's thread. */
        Instrument instrument() {
            return live.station().instrument();
        }
    }

    private final List<BusAccess> buses;
    private final List<Slot> slots;
    private final RunningRig rig;

    Registry(RunningRig rig, List<BusAccess> buses) {
        this.rig = rig;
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

    RunningRig rig() {
        return rig;
    }

    /** The instrument in the path. */
    Slot slot(Context http) {
        return slot(http.pathParam("name"));
    }

    Slot slot(String name) {
        return ApiException.find("instrument", name, slots, Slot::name);
    }

    /** The bus in the query, or else the first. */
    BusAccess bus(Context http) {
        return bus(http.queryParam("bus"));
    }

    BusAccess bus(@Nullable String name) {
        return name == null ? buses.get(0) : ApiException.find("bus", name, buses, BusAccess::name);
    }
}
