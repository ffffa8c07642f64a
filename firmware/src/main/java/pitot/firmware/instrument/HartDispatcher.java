package pitot.firmware.instrument;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.hart.HartSlave;
import pitot.firmware.hart.ResponseCode;
import pitot.firmware.rtu.Frame;
import pitot.hal.LineSettings;
import pitot.hal.Write;

/** Shows each HART frame to the stations that speak HART, and holds the answer of the one that replies. */
final class HartDispatcher implements Answer {
    private final Station[] stations;
    private final Predicate<LineSettings> carries;
    private final HartReply reply = new HartReply();
    private Station station;
    private @Nullable HartSlave slave;
    private Write write = Write.DURABLE;

    HartDispatcher(List<Station> stations, Predicate<LineSettings> carries) {
        this.stations = stations.toArray(new Station[0]);
        this.carries = carries;
        this.station = stations.get(0);
    }

    /** Whether any station speaks HART now. */
    boolean isNeeded() {
        for (Station candidate : stations) {
            if (candidate.instrument().hart() != null) {
                return true;
            }
        }
        return false;
    }

    /** Has a frame served. Returns why there is no reply, or null if this is now the answer to send. */
    @Nullable
    Silence dispatch(HartRequest request, long nowNanos) {
        if (!request.isFromMaster()) {
            return Silence.A_REPLY;
        }
        Silence silence = request.isBroadcast() ? Silence.NO_SUCH_TAG : Silence.NOT_OURS;
        int answers = 0;
        for (Station candidate : stations) {
            HartSlave addressed = candidate.instrument().hart();
            if (addressed == null || !isAddressed(candidate, addressed, request)) {
                continue;
            }
            Silence deafness = candidate.deafness(carries, nowNanos);
            if (deafness != null) {
                silence = deafness;
            } else {
                station = candidate;
                slave = addressed;
                write = candidate.serve(addressed, request, reply, nowNanos);
                answers++;
            }
        }
        if (answers == 0) {
            return silence;
        }
        return answers == 1 ? null : Silence.COLLISION;
    }

    private static boolean isAddressed(Station candidate, HartSlave slave, HartRequest request) {
        try {
            return slave.answersTo(request);
        } catch (Throwable bug) {
            candidate.report(bug);
            return false;
        }
    }

    @Override
    public Station station() {
        return station;
    }

    @Override
    public boolean isHeld() {
        return write.isPending();
    }

    @Override
    public void writeReplyTo(Frame frame) {
        if (write.failure().isPresent()) {
            reply.refuse(ResponseCode.DEVICE_ERROR.because("the setting could not be stored"));
        }
        HartSlave answering = Objects.requireNonNull(slave);
        try {
            answering.writeTo(frame, reply);
        } catch (Throwable bug) {
            station.report(bug);
            answering.writeFailureTo(frame, reply, "the personality threw " + Crash.describe(bug));
        }
    }

    @Override
    public void reportSent(BusObserver watcher, Frame frame, long startNanos) {
        watcher.hartReplied(station, frame, reply, startNanos);
    }

    @Override
    public void reportDropped(BusObserver watcher, Silence why) {
        watcher.hartSilent(why);
    }
}
