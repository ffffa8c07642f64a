package pitot.board.run;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import pitot.board.config.InstrumentPlan;
import pitot.firmware.instrument.ActionRefusedException;
import pitot.hal.Write;

/**
 * Puts a running rig back as it started. Unlike a restart, it keeps the plan, the threads and the line's time, and does
 * not wait for the instruments to save. So it is quick, and is one more event in a trace or a recording.
 */
final class RigReset {
    private RigReset() {}

    /**
     * Resets the plant, each bus and the clock.
     *
     * @return the writes that restore the images, which are in force already
     * @throws ActionRefusedException if an image lies in a chip
     */
    static List<Write> run(List<LiveBus> buses, @Nullable LivePlant plant, RigClock clock) {
        buses.forEach(bus -> bus.plan().instruments().forEach(RigReset::requireFile));
        List<Write> writes = new ArrayList<>();
        try {
            clock.rewind(() -> {
                // The instruments take their first samples from the plant.
                if (plant != null) {
                    writes.add(plant.rewind());
                }
                buses.forEach(bus -> writes.addAll(bus.reset().join()));
            });
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        return writes;
    }

    private static void requireFile(InstrumentPlan instrument) {
        if (instrument.bindings().store() != null) {
            throw new ActionRefusedException("the image of " + instrument.name() + " lies in a chip, where a power cut"
                    + " could leave it half restored; leave its store out of the rig file to reset the rig");
        }
    }
}
