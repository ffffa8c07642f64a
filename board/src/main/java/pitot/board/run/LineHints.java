package pitot.board.run;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pitot.board.config.Pin;
import pitot.board.linux.port.EdgeAdvice;
import pitot.board.port.Port;
import pitot.board.run.trace.ModbusAscii;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;
import pitot.hal.LineSettings;

/** Logs the likely cause when a real line gives no good frames, or its edges cannot be used. */
final class LineHints implements BusObserver {
    /** Fewer bad frames in a row than this may be noise. */
    private static final int BAD_FRAMES = 3;

    /** After good frames have come again, this long must pass before the next hint. */
    private static final long PAUSE_NANOS = 600_000_000_000L;

    private final Port port;
    private final @Nullable Pin edgePin;
    private final Consumer<String> log;
    private final Set<EdgeMatch> edgesLogged = EnumSet.of(EdgeMatch.MATCHED);
    private boolean overrunLogged;
    private long quietUntilNanos = Long.MIN_VALUE;

    /** What has come since the last good frame. */
    private int badFrames;

    private int goodCrcs;
    private int breaks;
    private boolean hinted;

    LineHints(Port port, @Nullable Pin edgePin, Consumer<String> log) {
        this.port = port;
        this.edgePin = edgePin;
        this.log = log;
    }

    @Override
    public void received(Frame frame, long arrivalNanos) {
        startAgain();
    }

    @Override
    public void hartReceived(HartRequest frame, long arrivalNanos) {
        startAgain();
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
        if (error == FrameError.OVERRUN) {
            logOverrun();
            return;
        }
        boolean lineError = error == FrameError.PARITY || error == FrameError.FRAMING || error == FrameError.BREAK;
        if ((!lineError && bytes.hasGoodCrc()) || ModbusAscii.isSpokenIn(bytes)) {
            // Only its timing or its protocol was wrong, so the master's speed and the wiring are right.
            startAgain();
            return;
        }
        badFrames++;
        goodCrcs += bytes.hasGoodCrc() ? 1 : 0;
        breaks += error == FrameError.BREAK ? 1 : 0;
        if (badFrames >= BAD_FRAMES && !hinted && arrivalNanos >= quietUntilNanos) {
            hinted = true;
            quietUntilNanos = arrivalNanos + PAUSE_NANOS;
            log.accept("the port " + port.path() + " has " + port.line() + ", and the last " + badFrames
                    + " frames on it were bad (" + error.meaning() + "); " + likelyCause(error));
        }
    }

    @Override
    public void edgesChecked(EdgeMatch match) {
        if (edgePin != null && edgesLogged.add(match)) {
            log.accept("a frame on " + port.path() + " was judged by rx-latency, because " + match.meaning() + "; "
                    + EdgeAdvice.fixFor(match, edgePin) + " (repeats are counted, not logged)");
        }
    }

    private String likelyCause(FrameError error) {
        LineSettings line = port.line();
        if (goodCrcs > 0) {
            return "the speed is right, and the master probably has "
                    + switch (line.format().parity()) {
                        case EVEN -> "odd parity or none";
                        case ODD -> "even parity or none";
                        case NONE -> "even or odd parity";
                    };
        }
        if (breaks == badFrames) {
            return "probably A and B are swapped, the line has no bias, or the master is much slower";
        }
        return error == FrameError.PARITY
                ? "the master probably has another parity or speed"
                : "the master probably has another speed; if not, check its parity, and that A and B are not swapped";
    }

    private void logOverrun() {
        if (!overrunLogged) {
            overrunLogged = true;
            log.accept("the port " + port.path() + " lost characters, because they were not read in time; use a lower"
                    + " speed, or reduce the machine's load (repeats are counted, not logged)");
        }
    }

    private void startAgain() {
        badFrames = 0;
        goodCrcs = 0;
        breaks = 0;
        hinted = false;
    }
}
