package pitot.board.cli.datasheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pitot.firmware.modbus.Register;
import pitot.firmware.modbus.RegisterMap;

/** The registers that share a row of a table: one alone, a reserved gap, or like ones such as sample-1 to sample-80. */
record RegisterRun(Register first, Register last) {
    private static final Pattern NUMBERED = Pattern.compile("(.*\\D)(\\d{1,9})");

    /** A pair reads better as two rows. */
    private static final int MIN_NUMBERED = 3;

    static List<RegisterRun> of(List<Register> registers) {
        List<RegisterRun> runs = new ArrayList<>();
        for (int start = 0, end; start < registers.size(); start = end) {
            end = start + 1;
            while (end < registers.size() && continues(registers.get(end - 1), registers.get(end))) {
                end++;
            }
            if (end - start < MIN_NUMBERED && !isReserved(registers.get(start))) {
                end = start + 1;
            }
            runs.add(new RegisterRun(registers.get(start), registers.get(end - 1)));
        }
        return runs;
    }

    String name() {
        return first.name().equals(last.name()) ? first.name() : first.name() + " to " + last.name();
    }

    /** Its first and last address, each written in this way. */
    String span(IntFunction<String> writing) {
        return writing.apply(first.address())
                + (first.address() == last.address() ? "" : "-" + writing.apply(last.address()));
    }

    private static boolean continues(Register one, Register next) {
        return next.address() - one.address() <= one.encoding().words()
                && traits(one).equals(traits(next))
                && next.name().equals(successor(one));
    }

    private static @Nullable String successor(Register register) {
        Matcher name = NUMBERED.matcher(register.name());
        if (name.matches()) {
            return name.group(1) + (Integer.parseInt(name.group(2)) + 1);
        }
        return isReserved(register) ? RegisterMap.RESERVED : null;
    }

    private static List<Object> traits(Register register) {
        return List.of(
                register.encoding().label(),
                register.unit(),
                register.isWritable(),
                register.accepted(),
                register.note());
    }

    private static boolean isReserved(Register register) {
        return register.name().equals(RegisterMap.RESERVED);
    }
}
