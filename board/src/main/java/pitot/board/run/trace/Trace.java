package pitot.board.run.trace;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pitot.firmware.hart.HartReply;
import pitot.firmware.hart.HartRequest;
import pitot.firmware.instrument.BusObserver;
import pitot.firmware.instrument.Silence;
import pitot.firmware.instrument.Station;
import pitot.firmware.modbus.Numbers;
import pitot.firmware.modbus.Refusal;
import pitot.firmware.modbus.Reply;
import pitot.firmware.modbus.Request;
import pitot.firmware.rtu.EdgeMatch;
import pitot.firmware.rtu.Frame;
import pitot.firmware.rtu.FrameError;

/**
 * Puts the traffic into words: a line for each frame, with its time in seconds, and one for each silence. Under
 * injected faults it shows what goes out, and names them.
 */
public final class Trace implements BusObserver {
    private static final String INDENT = " ".repeat(12);

    private final Consumer<String> out;

    /** A broadcast has a fault applied once for each instrument. */
    private final Set<String> faults = new LinkedHashSet<>();

    private byte @Nullable [] replacement;
    private long delayNanos;
    private String requestLine = "";
    private String requestMeaning = "";
    private String replyMeaning = "";
    private String outcome = "";
    private long requestNanos;
    private int served;
    private int hartCommand;

    public Trace(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void edgesChecked(EdgeMatch match) {
        if (match != EdgeMatch.MATCHED) {
            out.accept(INDENT + " next frame timed by rx-latency: " + match.meaning());
        }
    }

    @Override
    public void received(Frame frame, long arrivalNanos) {
        requestNanos = arrivalNanos;
        String to = frame.address() == Frame.BROADCAST ? "broadcast" : "address " + frame.address();
        requestLine = time(arrivalNanos) + " <- " + frame + "  " + to + ": ";
        requestMeaning = "function " + Numbers.hex(frame.function(), 2);
        replyMeaning = "done";
        outcome = "";
        served = 0;
    }

    @Override
    public void served(Station station, Request request, Reply reply) {
        if (served++ > 0) {
            return;
        }
        Refusal refusal = reply.refusal();
        outcome = refusal == null
                ? "; " + station.name() + (reply.isIgnored() ? " ignored it" : " obeyed")
                : "; " + station.name() + " refused with " + refusal.getMessage();
        requestMeaning = FrameDescriptions.ofRequest(station, request);
        replyMeaning = refusal == null && !reply.isWithheld() ? FrameDescriptions.ofReply(station, request, reply) : "";
    }

    @Override
    public void faultApplied(String fault) {
        faults.add(fault);
    }

    @Override
    public void replyReplaced(byte[] sent, long lateNanos) {
        replacement = sent;
        delayNanos = lateNanos;
    }

    @Override
    public void replied(Station station, Frame frame, Reply reply, long startNanos) {
        Refusal refusal = reply.refusal();
        printExchange(
                station, frame, refusal == null ? replyMeaning : String.valueOf(refusal.getMessage()), startNanos);
    }

    @Override
    public void silent(Silence why) {
        out.accept(requestLine + requestMeaning);
        out.accept(INDENT + " no reply: " + why.meaning() + outcome
                + (served > 1 ? ", and " + (served - 1) + " more heard it" : "") + takeFaults());
    }

    @Override
    public void hartReceived(HartRequest frame, long arrivalNanos) {
        requestNanos = arrivalNanos;
        hartCommand = frame.command();
        String address = frame.isLong() ? Numbers.hex(frame.address(), 10) : Long.toString(frame.address());
        requestLine = time(arrivalNanos) + " <- " + frame + "  HART "
                + (frame.isBroadcast() ? "broadcast" : "address " + address) + ": ";
        requestMeaning = FrameDescriptions.ofHartCommand(null, hartCommand);
        outcome = "";
        served = 0;
    }

    @Override
    public void hartReplied(Station station, Frame frame, HartReply reply, long startNanos) {
        requestMeaning = FrameDescriptions.ofHartCommand(station, hartCommand);
        printExchange(station, frame, FrameDescriptions.ofReply(reply), startNanos);
    }

    @Override
    public void hartSilent(Silence why) {
        silent(why);
    }

    @Override
    public void discarded(Frame bytes, FrameError error, long arrivalNanos) {
        out.accept(time(arrivalNanos) + " <- " + (bytes.length() == 0 ? "no bytes" : bytes));
        out.accept(INDENT + " no reply: " + FrameDescriptions.ofDiscarded(bytes, error));
    }

    @Override
    public void ignored(boolean echo, long arrivalNanos) {
        out.accept(time(arrivalNanos) + " <- ignored: "
                + (echo ? "the echo of our reply" : "bytes that came while we were sending"));
    }

    private void printExchange(Station station, Frame reply, String meaning, long startNanos) {
        out.accept(requestLine + requestMeaning);
        byte[] sent = replacement;
        replacement = null;
        if (sent == null) {
            printReply(station, reply.toString(), meaning, startNanos);
        } else if (sent.length > 0) {
            String says = FrameDescriptions.ofReplacement(sent, reply, meaning);
            printReply(station, FrameDescriptions.hex(sent), says, startNanos + delayNanos);
        } else {
            out.accept(INDENT + " no reply: dropped by a fault" + outcome + takeFaults());
        }
    }

    private void printReply(Station station, String bytes, String meaning, long startNanos) {
        out.accept(time(startNanos) + " -> " + bytes + "  " + station.name() + " after "
                + BigDecimal.valueOf((startNanos - requestNanos) / 10_000, 2) + " ms: " + meaning + takeFaults());
    }

    private String takeFaults() {
        String names = faults.stream().map(fault -> " [fault " + fault + "]").collect(Collectors.joining());
        faults.clear();
        return names;
    }

    static String time(long nanos) {
        String seconds = BigDecimal.valueOf(nanos / 1000, 6).toPlainString();
        return INDENT.substring(Math.min(seconds.length(), INDENT.length())) + seconds;
    }
}
