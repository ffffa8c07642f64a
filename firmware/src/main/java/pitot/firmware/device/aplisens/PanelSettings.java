package pitot.firmware.device.aplisens;

import java.util.List;
import pitot.firmware.store.Setting;
import pitot.firmware.store.Settings;

/** How the display and the keys are set up: the bytes LOM, MIC, MDV and DPP of coefficient 0x83. */
final class PanelSettings {
    static final int DIGITS = 5;

    /** What LCD2 can show, in the order of bits 2 and 1 of MDV. */
    static final List<Variable> VARIABLES = List.of(Variable.values());

    /** What LCD2 shows. */
    enum Variable {
        PRESSURE,
        USER_VALUE,
        TEMPERATURE,
        CPU_TEMPERATURE
    }

    final Setting<Boolean> keysDisabled;
    final Setting<Boolean> installed;
    final Setting<Boolean> showsPercent;
    final Setting<Variable> variable;

    /** How many of the five digits follow the point. */
    final Setting<Integer> decimals;

    PanelSettings(Settings flash) {
        keysDisabled = flash.flag("keys-disabled", false);
        installed = flash.flag("lcd-installed", true);
        showsPercent = flash.flag("lcd1-percent", false);
        variable = flash.choice("lcd2", Variable.PRESSURE);
        decimals = flash.integer("lcd2-decimals", 2).only(count -> count >= 0 && count <= DIGITS);
    }

    static boolean isValid(long bytes) {
        long point = bytes & 0xFF;
        return (bytes & ~0x01_01_07_FFL) == 0 && point >= 1 && point <= DIGITS + 1;
    }

    int bytes() {
        int shown = VARIABLES.indexOf(variable.get()) << 1 | bit(showsPercent);
        return bit(keysDisabled) << 24 | bit(installed) << 16 | shown << 8 | (DIGITS + 1 - decimals.get());
    }

    void write(int bytes, Configuration config) {
        config.change(keysDisabled, (bytes >> 24 & 1) != 0);
        config.change(installed, (bytes >> 16 & 1) != 0);
        config.change(showsPercent, (bytes >> 8 & 1) != 0);
        config.change(variable, VARIABLES.get(bytes >> 9 & 3));
        config.change(decimals, DIGITS + 1 - (bytes & 0xFF));
    }

    private static int bit(Setting<Boolean> flag) {
        return flag.get() ? 1 : 0;
    }
}
