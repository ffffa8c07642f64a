package pitot.board.linux.hardware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import pitot.board.config.Pin;
import pitot.board.config.Sink;
import pitot.hal.chip.Delay;

/** A channel of the Pi's PWM unit. It is set through sysfs, in nanoseconds, because Pi4J knows only whole hertz. */
final class PwmPin implements PulseTrain.Line {
    /** A change takes effect when the period ends, so a steady level has a short one. */
    private static final long STEADY_NANOS = 10_000;

    private static final long UDEV_POLL_MICROS = 50_000;
    private static final int UDEV_POLLS = 20;

    private final Path channel;
    private final boolean activeHigh;
    private long periodNanos;

    PwmPin(Sysfs sysfs, Pin pin, Delay delay) throws IOException {
        // The chip's number changes from kernel to kernel. Its address does not: the second is the Pi 5's.
        Path chip = sysfs.find(
                "class/pwm",
                "PWM unit for the header, which dtoverlay=pwm-2chan adds",
                folder -> Sysfs.text(folder.resolve("device/uevent")).matches("(?s).*pwm@(7e20c000|98000)\\b.*"));
        int number = pin.number() - Sink.Pwm.FIRST_PIN;
        this.channel = chip.resolve("pwm" + number);
        this.activeHigh = pin.activeHigh();
        if (!Files.exists(channel)) {
            Files.writeString(chip.resolve("export"), String.valueOf(number));
        }
        // The new files are root's until udev has given them to the gpio group.
        for (int poll = 0; poll < UDEV_POLLS && !Files.isWritable(channel.resolve("enable")); poll++) {
            delay.micros(UDEV_POLL_MICROS);
        }
        periodNanos = Sysfs.text(channel.resolve("period")).equals("0") ? 0 : -1;
        hold(false);
        put("enable", 1);
    }

    @Override
    public void hold(boolean on) throws IOException {
        shape(STEADY_NANOS, on == activeHigh ? STEADY_NANOS : 0);
    }

    @Override
    public boolean oscillate(double hertz) throws IOException {
        if (hertz < 1) {
            return false;
        }
        long nanos = Math.round(1e9 / hertz);
        shape(nanos, nanos / 2);
        return true;
    }

    /** The kernel refuses a duty cycle that is longer than the period, even for a moment. */
    private void shape(long nextPeriodNanos, long highNanos) throws IOException {
        if (periodNanos < 0 || nextPeriodNanos < periodNanos) {
            put("duty_cycle", periodNanos < 0 ? 0 : highNanos);
        }
        put("period", nextPeriodNanos);
        periodNanos = nextPeriodNanos;
        put("duty_cycle", highNanos);
    }

    private void put(String attribute, long value) throws IOException {
        Files.writeString(channel.resolve(attribute), String.valueOf(value));
    }
}
