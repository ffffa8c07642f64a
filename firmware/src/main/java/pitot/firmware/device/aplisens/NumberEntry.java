package pitot.firmware.device.aplisens;

import java.util.function.DoubleFunction;

/**
 * Typing a number with three keys: the present value, then a sign, then five digits with or without a point.
 *
 * @param present the value that is shown until the first enter; empty after it
 * @param typed the characters that have been confirmed
 * @param offered the index of the character on offer
 */
record NumberEntry(@Override String label, String present, String typed, int offered, DoubleFunction<Result> accept)
        implements Screen {
    static NumberEntry of(String unit, double present, DoubleFunction<Result> accept) {
        return new NumberEntry(unit, Readout.fitted(present), "", 0, accept);
    }

    @Override
    public String figure() {
        return present.isEmpty() ? typed + characters().charAt(offered) : present;
    }

    @Override
    public Screen move(int step) {
        // The up key counts up.
        return present.isEmpty()
                ? new NumberEntry(
                        label,
                        "",
                        typed,
                        Math.floorMod(offered - step, characters().length()),
                        accept)
                : this;
    }

    @Override
    public Result enter() {
        String text = present.isEmpty() ? figure() : "";
        if (text.chars().filter(Character::isDigit).count() == PanelSettings.DIGITS) {
            return accept.apply(Double.parseDouble(text));
        }
        return Result.go(new NumberEntry(label, "", text, 0, accept));
    }

    private String characters() {
        if (typed.isEmpty()) {
            return "+-";
        }
        return typed.contains(".") ? "0123456789" : "0123456789.";
    }
}
