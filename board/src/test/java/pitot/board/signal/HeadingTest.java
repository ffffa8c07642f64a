package pitot.board.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import pitot.board.files.SettingsLine;
import pitot.board.files.csv.Row;
import pitot.firmware.measure.Quantity;
import pitot.firmware.measure.Unit;

class HeadingTest {
    @Test
    void unitIsFoundWhereverItStands() {
        assertSize(Quantity.PRESSURE, 100_000, "Pressure barg|PressureBar|pressurebar|PRESSURE_BAR|Pressure in bar");
        assertSize(
                Quantity.PRESSURE, 100_000, "p/bar|Pressure-bar|pressure.bar|P bar(g)|P [bar g]|P (bar(g))|bar|Bars");
        assertSize(Quantity.PRESSURE, 100_000, "Pressure bar avg|PT101_bar_inlet|Druck in bar|Давление, бар|PBar");
        assertSize(Quantity.PRESSURE, 6894.757, "P_psig|PressurePSI|PressurePsig|Pressure PSIG|p lbf/in²|P psi g");
        assertSize(Quantity.PRESSURE, 248.7, "p inWC|p in. w.c.|P_inH2O|p \"H2O|Pressure in H2O|dP inwg|PressureInWC");
        assertSize(Quantity.PRESSURE, 1_000_000, "Давление, МПа|Давление МПа|PressureMPa|压力MPa|压力（兆帕）|p N/mm2");
        assertSize(Quantity.PRESSURE, 100, "pressure_hPa|Pressure in mbar|PressureMbar|Pressure millibar|pressurehPa");
        assertSize(Quantity.PRESSURE, 1000, "Pressure kPa|PressureKPa|pressurekPa|Давление, кПа|Pressure_kPa_g");
        assertSize(Quantity.PRESSURE, 98_066.5, "P kgf/cm²|Давление, кгс/см2|pressure_kg_cm2");
        assertSize(Quantity.PRESSURE, 133.3224, "Pressure mmHg|Давление, мм рт. ст.|p mm Hg");
        assertSize(Quantity.ABSOLUTE_PRESSURE, 6894.757, "P_psia|P psi abs|Pressure (psia)|Absolute pressure psi");
        assertSize(Quantity.TEMPERATURE, 5.0 / 9, "TempF|Temp °F|temp_f|Temperature deg F|T Fahrenheit|Temp ºF|T, F");
        assertSize(Quantity.TEMPERATURE, 1, "Температура, °С|Temp C|temperature_celsius|温度℃");
        assertSize(SettingsLine.DURATION, 0.001, "time_ms|TimeMs|Время, мс|Elapsed milliseconds|t/ms|millis");
        assertSize(SettingsLine.DURATION, 60, "Time min|minutes|elapsed_minutes");
    }

    @Test
    void ordinaryNamesHaveNoUnit() {
        for (String name : split("pressure|p|P1|Pressure 2|Inlet pressure|pressure_inlet|PT101|PT-101A"
                + "|Tank A|value|Druck"
                + "|Pressure avg|pressure_in|Давление|Давление насоса|Ciśnienie"
                + "|Gauge pressure|Main line|Barometer|压力"
                + "|Pressure Sensor 1|sensor.tank_pressure|Channel 3|CH1|Kesseldruck|Pressures|Values|Pressure max")) {
            assertThat(unit(name, Quantity.PRESSURE)).as(name).isEmpty();
        }
        for (String name : split("time|t|Timestamp|unix_time|Time UTC|epoch|Elapsed time|Zeit|time_stamp|DateTime")) {
            assertThat(unit(name, SettingsLine.DURATION)).as(name).isEmpty();
        }
    }

    @Test
    void whatMayBeAnUnknownUnitIsRefused() {
        for (String name : split("Pressure ksi|P_psf|PressureKsi|p dyn/cm2|Давление, ат|Pressure mA|pressure_raw|P %"
                + "|Pressure bar x10|Pressure 0.1 bar|Pressure, furlongs|Pressure in furlongs|PT101 gpm|Pressure V"
                + "|Pressure volts|p cmH2O|Pressure m|atm pressure|P bar psi|压力公斤|Pressure °C|Pressure inches"
                + "|Pressure (furlongs)|p oz/in2|Pressure dbar|PT101 daPa")) {
            assertThatThrownBy(() -> unit(name, Quantity.PRESSURE), name).hasMessageContaining("unit=");
        }
    }

    @Test
    void mapsOwnUnitIsToldFromItsMultiples() {
        Quantity volts = Quantity.of(Unit.of("V", 1));
        assertSize(volts, 1, "U_V|Voltage in volts");
        assertThat(unit("Voltage AB", volts)).isEmpty();
        assertThat(unit("Pulse count", volts)).isEmpty();
        assertThatThrownBy(() -> unit("Voltage kV", volts)).hasMessageContaining("unit=");
    }

    @Test
    void gaugeAndAbsolutePressureAreNotMixedUp() {
        for (String name :
                split("P_psia|Pressure (psia)|PressureBara|P bar(a)|P bar abs|Absolute pressure|P (kPa) (a)")) {
            assertThatThrownBy(() -> unit(name, Quantity.PRESSURE), name)
                    .hasMessageContaining("the sensor measures gauge pressure");
        }
        assertThatThrownBy(() -> unit("P_psig", Quantity.ABSOLUTE_PRESSURE))
                .hasMessageContaining("the sensor measures absolute pressure");
    }

    private static void assertSize(Quantity quantity, double size, String names) {
        for (String name : split(names)) {
            Unit unit = unit(name, quantity).orElseThrow(() -> new AssertionError(name + " has no unit"));
            assertThat(unit.toBase(1) - unit.toBase(0)).as(name).isCloseTo(size, withinPercentage(0.1));
        }
    }

    private static Optional<Unit> unit(String name, Quantity quantity) {
        return Heading.unitOf(new Row(1, List.of(name)), 0, quantity, "unit", "pulse-count");
    }

    private static String[] split(String names) {
        return names.split("\\|", -1);
    }
}
