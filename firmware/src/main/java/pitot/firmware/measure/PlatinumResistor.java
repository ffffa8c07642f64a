package pitot.firmware.measure;

/** A platinum thermometer by IEC 60751: the Callendar-Van Dusen equation, and its inverse. */
public record PlatinumResistor(double ohmsAtZero) {
    public static final PlatinumResistor PT1000 = new PlatinumResistor(1000);

    private static final double A = 3.9083e-3;
    private static final double B = -5.775e-7;
    private static final double C = -4.183e-12;
    private static final int REFINEMENTS = 8;

    /** Its resistance at a temperature. */
    public double ohms(double celsius) {
        return ohmsAtZero * (1 + A * celsius + B * celsius * celsius + belowZeroTerm(celsius));
    }

    /** The temperature at a resistance, or NaN if platinum has that resistance at none. */
    public double celsius(double ohms) {
        // The quadratic is exact above 0 C. Below, its small missing term is fed back until it settles.
        double celsius = 0;
        for (int round = 0; round < REFINEMENTS; round++) {
            double rise = ohms / ohmsAtZero - 1 - belowZeroTerm(celsius);
            celsius = 2 * rise / (A + Math.sqrt(A * A + 4 * B * rise));
        }
        return celsius;
    }

    private static double belowZeroTerm(double celsius) {
        return celsius < 0 ? C * (celsius - 100) * celsius * celsius * celsius : 0;
    }
}
