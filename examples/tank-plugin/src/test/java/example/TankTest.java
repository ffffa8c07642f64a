package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import pitot.bench.VirtualBus;

class TankTest {
    private final VirtualBus bus = VirtualBus.with("tank").set("level=1m").start();

    @Test
    void alarmFollowsTheLevel() {
        assertEquals("01 03 04 03 E8 00 00", bus.ask("01 03 00 00 00 02")); // 1000 mm, no alarm
        bus.set("level=4.5m").pause(Duration.ofMillis(100));
        assertEquals("01 03 04 11 94 00 01", bus.ask("01 03 00 00 00 02")); // 4500 mm, alarm
    }

    @Test
    void limitAndCalibrationSurviveAPowerCut() {
        assertEquals("01 06 00 02 03 F2", bus.ask("01 06 00 02 03 F2")); // the limit is 1010 mm
        assertEquals("01 41 00 14", bus.ask("01 41 03 FC")); // the dipstick says 1020 mm: add 20
        bus.powerCycle();
        assertEquals("01 03 06 03 FC 00 01 03 F2", bus.ask("01 03 00 00 00 03"));
    }

    @Test
    void calibrationThatIsFarOffIsRefused() {
        assertEquals("01 C1 03", bus.ask("01 41 07 D0")); // 2000 mm
        assertEquals("01 03 02 03 E8", bus.ask("01 03 00 00 00 01"));
    }
}
