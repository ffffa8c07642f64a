package pitot.firmware.instrument;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pitot.firmware.modbus.Counters.Counter;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.firmware.rtu.FrameListener;
import pitot.firmware.rtu.Timing;
import pitot.hal.LineSettings;

/** Shows each Modbus frame to every station, as the wire does, and finds the one that answers. */
final class Dispatcher {
    private final Station[] stations;
    private final Predicate<LineSettings> carries;
    private final BusObserver observer;
    private final Request request = new Request();

    private Exchange answering;
    private Exchange spare;
    private int answers;
    private long delayNanos;
    private Silence silence = Silence.NOT_OURS;

    Dispatcher(List<Station> stations, Predicate<LineSettings> carries, BusObserver observer) {
        this.stations = stations.toArray(new Station[0]);
        this.carries = carries;
        this.observer = observer;
        this.answering = new Exchange(stations.get(0));
        this.spare = new Exchange(stations.get(0));
    }

    /**
     * Has a frame served. Returns the exchange whose reply is to be sent, or null: {@link #silence} says why.
     *
     * @param only the one station that is shown the frame, or null for all
     */
    @Nullable
    Exchange dispatch(Frame frame, @Nullable Station only, Timing timing, long nowNanos) {
        request.wrap(frame, nowNanos);
        answers = 0;
        silence = request.isBroadcast() ? Silence.BROADCAST : Silence.NOT_OURS;
        for (Station station : stations) {
            if (only == null || only == station) {
                show(station, timing);
            }
        }
        if (answers > 1) {
            silence = Silence.COLLISION;
        }
        return answers == 1 ? answering : null;
    }

    Silence silence() {
        return silence;
    }

    /** How long after the request the reply is due. */
    long delayNanos() {
        return delayNanos;
    }

    void count(FrameError error, long nowNanos) {
        for (Station station : stations) {
            if (deafness(station, nowNanos) == null) {
                station.context().counters().count(error);
            }
        }
    }

    int requestLength(int address, int function) {
        for (Station station : stations) {
            if (address == Frame.BROADCAST || station.instrument().answersTo(address)) {
                int length = station.instrument().functions().requestLength(function);
                if (length != FrameListener.UNKNOWN) {
                    return length;
                }
            }
        }
        return FrameListener.UNKNOWN;
    }

    private void show(Station station, Timing timing) {
        boolean own = !request.isBroadcast() && station.instrument().answersTo(request.address());
        Silence deafness = deafness(station, request.nowNanos());
        if (deafness != null) {
            silence = own ? deafness : silence;
            return;
        }
        station.context().counters().count(Counter.BUS_MESSAGES);
        if (request.function() >= 0x80) {
            // Answering an exception reply would start an endless exchange on a port that hears itself.
            silence = Silence.NOT_A_REQUEST;
        } else if (own || request.isBroadcast()) {
            serve(station, timing);
        }
    }

    private @Nullable Silence deafness(Station station, long nowNanos) {
        return station.instrument().hart() != null && station.outage() == null
                ? Silence.OTHER_PROTOCOL
                : station.deafness(carries, nowNanos);
    }

    private void serve(Station station, Timing timing) {
        long delay = station.replyDelayNanos(timing);
        Exchange exchange = spare;
        exchange.serve(station, request);
        try {
            observer.served(station, request, exchange.reply());
        } catch (Throwable bug) {
            // A trace has the personality's handlers explain the exchange. Being watched must not change a reply.
            station.report(bug);
        }
        if (exchange.reply().isWithheld()) {
            station.countUnanswered();
            silence = request.isBroadcast() ? silence : Silence.WITHHELD;
        } else {
            spare = answering;
            answering = exchange;
            answers++;
            delayNanos = delay;
        }
    }
}
