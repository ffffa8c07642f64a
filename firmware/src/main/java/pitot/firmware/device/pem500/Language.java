package pitot.firmware.device.pem500;

/** The screen's words. Registers hold one byte for a character, so the Polish has no accents. */
enum Language {
    ENGLISH,
    POLISH;

    /** What the status row says. */
    enum Phrase {
        OK("Status OK", "Stan OK"),
        BOARD("Board error", "Blad plytki"),
        SENSOR("Sensor error", "Blad czujnika"),
        COIL("Coil error", "Blad cewki"),
        MEMORY("Memory error", "Blad pamieci"),
        EMPTY("Empty pipe", "Pusta rura"),
        UNFILLED("Unfilled pipe", "Niepelna rura"),
        LOW_FLOW("Low flow", "Niski przeplyw"),
        ALARM("Limit alarm", "Alarm progu"),
        CALIBRATION("Calibrating", "Kalibracja"),
        SIMULATION("Simulation", "Symulacja"),
        LOOP_TEST("Loop", "Petla"),
        INPUT_TEST("Input", "Wejscie");

        private final String english;
        private final String polish;

        Phrase(String english, String polish) {
            this.english = english;
            this.polish = polish;
        }
    }

    String say(Phrase phrase) {
        return this == ENGLISH ? phrase.english : phrase.polish;
    }
}
