package pitot.board.plant;

import java.util.List;
import java.util.stream.Collectors;
import pitot.firmware.instrument.Words;

/**
 * Something outside the equations that an expression reads, as in {@code register("valve", "opening")}.
 *
 * @param owner the name of an instrument or an FMU
 * @param item the name of its register, output and so on; empty for its silence
 * @param table which table a register is in; empty if that is not given
 */
public record Reading(Kind kind, String owner, String item, String table) {
    /** The functions that read. */
    public enum Kind {
        REGISTER,
        COIL,
        OUTPUT,
        PULSES,
        INPUT,
        SILENCE,
        FMU
    }

    /** The name of the variable that holds it. No rig file can give a variable such a name. */
    public String variable() {
        if (kind == Kind.FMU) {
            return owner + "." + item;
        }
        if (kind == Kind.SILENCE) {
            return "silence(\"" + owner + "\")";
        }
        List<String> names = table.isEmpty() ? List.of(owner, item) : List.of(owner, item, table);
        return names.stream().collect(Collectors.joining("\", \"", Words.of(kind) + "(\"", "\")"));
    }
}
