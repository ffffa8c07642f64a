package pitot.firmware.device.pem500;

import static pitot.firmware.device.pem500.Fields.Type.WHOLE;

import java.util.List;
import java.util.stream.IntStream;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Option;
import pitot.firmware.modbus.Numbers;

/** The pipe's diameter, which turns a velocity into a flow. */
final class Pipe {
    private static final int FIRST_INCH_CODE = 27;
    private static final double[] MILLIMETRES = {2.5, 4, 6, 10, 15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250
    };
    private static final double[] INCHES = {
        0.125, 0.25, 0.375, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24, 26, 28, 32, 40
    };
    private static final List<Integer> CODES = IntStream.range(0, FIRST_INCH_CODE + INCHES.length)
            .filter(code -> code < MILLIMETRES.length || code >= FIRST_INCH_CODE)
            .boxed()
            .toList();

    static final Option<Integer> DIAMETER = new Option<>(
            "diameter",
            "DN50",
            "register 5202 as delivered: DN2.5 to DN250, or 0.125in to 40in",
            Option.choice("diameter", "", "", CODES, Pipe::name).parser());

    private final Parameter diameter;

    Pipe(Context context, Fields fields) {
        int factory = context.options().get(DIAMETER);
        Limits codes = new Limits("0 to 16, 27 to 52", code -> CODES.contains((int) code));
        diameter = fields.stored(5202, "pipe-diameter", WHOLE, factory, codes)
                .note("DN2.5 to DN250, then 1/8 to 40 inches; DN50 is 9");
        context.memory().noteOverride(DIAMETER.name(), name(code()), name(factory));
    }

    int code() {
        return diameter.whole();
    }

    /** The flow at a velocity of 1 m/s. */
    double flowPerVelocity() {
        int code = code();
        double metres = code < FIRST_INCH_CODE ? MILLIMETRES[code] / 1000 : INCHES[code - FIRST_INCH_CODE] * 0.0254;
        return Math.PI / 4 * metres * metres * 3600;
    }

    private static String name(int code) {
        return code < FIRST_INCH_CODE
                ? "DN" + Numbers.show(MILLIMETRES[code])
                : Numbers.show(INCHES[code - FIRST_INCH_CODE]) + "in";
    }
}
