package pitot.bench.replay;

import org.jspecify.annotations.Nullable;
import pitot.board.run.trace.FrameDescriptions;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/**
 * A request, and what the firmware of a replay made of it.
 *
 * @param way how it came, as in "over Modbus TCP"; empty for the serial line
 * @param frame null if the bytes were no Modbus request
 * @param text says what the bytes were, if they were no Modbus request
 * @param station the one that served it, if any did
 * @param silence why the firmware gave no reply, if it says
 */
record Asked(
        long atNanos,
        String way,
        @Nullable Frame frame,
        String text,
        @Nullable Station station,
        String silence) {
    /** Follows the requests of one way in. */
    static final class Watcher implements BusObserver {
        private final String way;
        private final Frame frame = new Frame();
        private boolean isModbus;
        private long atNanos;
        private String text = "no request";
        private @Nullable Station station;
        private String silence = "";
        private long requests;

        Watcher(String way) {
            this.way = way;
        }

        Asked last() {
            return new Asked(atNanos, way, isModbus ? new Frame().set(frame) : null, text, station, silence);
        }

        long requests() {
            return requests;
        }

        /** Takes a request that may never reach an instrument. */
        void expect(Frame request, long arrivalNanos) {
            begin("", arrivalNanos);
            frame.set(request);
            isModbus = true;
        }

        @Override
        public void received(Frame request, long arrivalNanos) {
            expect(request, arrivalNanos);
            requests++;
        }

        @Override
        public void hartReceived(HartRequest request, long arrivalNanos) {
            begin(request + "  HART command " + request.command(), arrivalNanos);
            requests++;
        }

        @Override
        public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
            begin(bytes + "  not a frame", arrivalNanos);
            silence = FrameDescriptions.ofDiscarded(bytes, error);
        }

        @Override
        public void served(Station server, Request request, Reply reply) {
            station = server;
        }

        @Override
        public void hartReplied(Station server, Frame sent, HartReply reply, long startNanos) {
            station = server;
        }

        @Override
        public void silent(Silence why) {
            silence = why.meaning();
        }

        @Override
        public void hartSilent(Silence why) {
            silent(why);
        }

        private void begin(String what, long arrivalNanos) {
            isModbus = false;
            atNanos = arrivalNanos;
            text = what;
            station = null;
            silence = "";
        }
    }
}
