package pitot.firmware.measure;

import java.util.Arrays;
import java.util.Optional;

/** The 18 pressure units of HART, with their codes. Water is at 20 C unless the name ends in 4; mercury is at 0 C. */
public enum PressureUnit implements Unit {
    IN_H2O(1, "inH2O", 248.648),
    IN_HG(2, "inHg", 3386.38864),
    FT_H2O(3, "ftH2O", 2983.776),
    MM_H2O(4, "mmH2O", 9.78929),
    MM_HG(5, "mmHg", 133.322387),
    PSI(6, "psi", 6894.757293),
    BAR(7, "bar", 100_000),
    MBAR(8, "mbar", 100),
    G_CM2(9, "g/cm2", 98.0665),
    KG_CM2(10, "kg/cm2", 98_066.5),
    PA(11, "Pa", 1),
    KPA(12, "kPa", 1000),
    TORR(13, "Torr", 133.322368),
    ATM(14, "atm", 101_325),
    M_H2O_4(171, "mH2O4", 9806.375),
    MPA(237, "MPa", 1_000_000),
    IN_H2O_4(238, "inH2O4", 249.0819),
    MM_H2O_4(239, "mmH2O4", 9.806375);

    private final int code;
    private final String symbol;
    private final double pascals;

    PressureUnit(int code, String symbol, double pascals) {
        this.code = code;
        this.symbol = symbol;
        this.pascals = pascals;
    }

    /** The unit that has this {@link #code}, if any. */
    public static Optional<PressureUnit> ofCode(int code) {
        return Arrays.stream(values()).filter(unit -> unit.code == code).findFirst();
    }

    public int code() {
        return code;
    }

    @Override
    public String symbol() {
        return symbol;
    }

    @Override
    public double toBase(double value) {
        return value * pascals;
    }

    @Override
    public double fromBase(double base) {
        return base / pascals;
    }
}
