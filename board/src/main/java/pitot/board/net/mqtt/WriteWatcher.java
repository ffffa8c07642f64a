package pitot.board.net.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;

/** Passes on the values of each write that an instrument of one bus accepts. A read allocates nothing here. */
final class WriteWatcher implements BusObserver {
    private final TopicNames names;
    private final Consumer<Outbox.Write> writes;
    private final List<Outbox.Write> pending = new ArrayList<>();
    private List<Station> stations = List.of();
    private @Nullable Instrument[] watched = new Instrument[0];

    WriteWatcher(TopicNames names, Consumer<Outbox.Write> writes) {
        this.names = names;
        this.writes = writes;
    }

    /** Call it before the bus runs. */
    void watch(List<Station> all) {
        stations = all;
        watched = new Instrument[all.size()];
        watchNewInstruments();
    }

    @Override
    public void received(Frame frame, long arrivalNanos) {
        pending.clear();
        watchNewInstruments();
    }

    @Override
    public void served(Station station, Request request, Reply reply) {
        if (reply.refusal() == null) {
            for (int index = 0; index < pending.size(); index++) {
                writes.accept(pending.get(index));
            }
        }
        pending.clear();
    }

    /** A power cycle gives a station a new instrument, with new registers. */
    private void watchNewInstruments() {
        for (int index = 0; index < watched.length; index++) {
            Station station = stations.get(index);
            if (!station.instrument().equals(watched[index])) {
                watched[index] = station.instrument();
                station.instrument().maps().forEach(map -> watchMap(station, map));
            }
        }
    }

    private void watchMap(Station station, RegisterMap map) {
        for (Register register : map.registers()) {
            if (register.isWritable()) {
                String topic = names.register(station.name(), map, register);
                register.watchWrites(value -> hold(new Outbox.Write(topic, register, value)));
            }
        }
    }

    /** What the control API writes while no master asks anything must not pile up. */
    private void hold(Outbox.Write write) {
        if (pending.size() < 10_000) {
            pending.add(write);
        }
    }
}
