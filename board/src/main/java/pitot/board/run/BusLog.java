package pitot.board.run;

import java.util.function.Consumer;
import pitot.board.files.Failures;
import pitot.board.port.Port;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Crash;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.hal.LineSettings;

/** Logs what an operator must know of a bus, trace or no trace. */
public final class BusLog implements BusObserver {
    private final Port port;
    private final Consumer<String> log;
    private boolean collisionLogged;
    private boolean asciiLogged;
    private int baudLogged;

    public BusLog(Port port, Consumer<String> log) {
        this.port = port;
        this.log = log;
    }

    /** Says so if the port's settings shut an instrument out. */
    public void checkHearing(Station station) {
        LineSettings line = station.instrument().line();
        if (!line.equals(port.line()) && !port.carries(line)) {
            log.accept(station.name() + " is deaf: it has " + line + ", and the port has " + port.line());
        }
    }

    @Override
    public void lineChanged(Station station) {
        log.accept(station.name() + " now has " + station.instrument().line());
        checkHearing(station);
    }

    @Override
    public void trimmed(Station station, String change) {
        log.accept(station.name() + ": trim changed: " + change);
    }

    @Override
    public void writeFailed(Station station, String cause) {
        log.accept(station.name() + " could not store its settings, and keeps the old ones: " + cause);
    }

    @Override
    public void crashed(Station station, Throwable bug) {
        String what = Failures.isOutOfMemory(bug) ? ": " + Failures.explain(bug) : " threw " + Crash.describe(bug);
        log.accept(station.name() + what + "; repeats are not logged");
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
        if (!asciiLogged && ModbusAscii.isSpokenIn(bytes)) {
            asciiLogged = true;
            log.accept("a request got no reply: " + ModbusAscii.HINT);
        }
    }

    @Override
    public void hartSilent(Silence why) {
        silent(why);
    }

    @Override
    public void silent(Silence why) {
        if (why == Silence.COLLISION && !collisionLogged) {
            collisionLogged = true;
            log.accept("a request got no reply: " + why.meaning());
        }
        int baud = port.masterBaud();
        if (why == Silence.OTHER_LINE && baud != port.line().baud() && baud != baudLogged) {
            baudLogged = baud;
            log.accept("a request got no reply: the master has set " + baud + " baud, and the instrument has another"
                    + " speed; the port has " + port.line());
        }
    }
}
