package pitot.firmware.instrument;

import java.util.List;
import pitot.hal.PulseOut;

/** What an instrument's outputs and display do when it has no power. */
final class Outputs {
    /** For the pulses that a real pin has yet to give. */
    private static final long PULSE_NANOS = 1_000_000;

    private Outputs() {}

    static void switchOff(Model model, Wiring wiring) {
        for (Output output : model.outputs()) {
            switch (output.kind()) {
                case ANALOG -> wiring.output(output).write(0);
                case DIGITAL -> wiring.digitalOutput(output).write(false);
                case PULSE -> stop(wiring.pulseOutput(output));
            }
        }
        wiring.display().show(List.of());
    }

    private static void stop(PulseOut output) {
        output.frequency(0);
        // An output that is active low would otherwise stay on between its pulses.
        output.pulse(0, PULSE_NANOS, true);
    }
}
