package pitot.board.signal;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import pitot.board.files.SettingsLine;
import pitot.firmware.instrument.Input;
import pitot.firmware.measure.Quantity;

/** A log, played from memory. */
final class Replay implements DoubleUnaryOperator {
    private final Samples samples;
    private final double speed;
    private final boolean loop;
    private final boolean hold;

    private Replay(Samples samples, double speed, boolean loop, boolean hold) {
        this.samples = samples;
        this.speed = speed;
        this.loop = loop;
        this.hold = hold;
    }

    /** Takes the rest of a phrase, and loads the file that it names. */
    static Replay read(SettingsLine settingsLine, Input input, Path folder) {
        String name = settingsLine.word("a file, as in replay,log.csv");
        double speed = settingsLine.take("speed", Replay::speed).orElse(1.0);
        boolean loop = settingsLine.flag("loop");
        boolean hold = settingsLine.flag("hold") || input.isContact();
        LogHints hints = LogHints.take(settingsLine, input);
        settingsLine.finish();
        return new Replay(Samples.load(folder.resolve(name), input, hints), speed, loop, hold);
    }

    @Override
    public double applyAsDouble(double seconds) {
        int last = samples.count() - 1;
        double length = samples.seconds(last);
        double at = loop && length > 0 ? seconds * speed % length : seconds * speed;
        int row = samples.lastAtOrBefore(at);
        if (hold || row == last || at < samples.seconds(row)) {
            return samples.value(row);
        }
        double fraction = (at - samples.seconds(row)) / (samples.seconds(row + 1) - samples.seconds(row));
        return samples.value(row) + fraction * (samples.value(row + 1) - samples.value(row));
    }

    private static double speed(String text) {
        double speed = Quantity.PLAIN.parse(text);
        if (speed <= 0) {
            throw new IllegalArgumentException("give more than 0");
        }
        return speed;
    }
}
