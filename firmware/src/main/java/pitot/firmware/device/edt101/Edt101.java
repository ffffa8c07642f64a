package pitot.firmware.device.edt101;

import java.util.List;
import java.util.Map;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Personality;
import pitot.firmware.instrument.Words;
import pitot.firmware.measure.Quantity;
import pitot.hal.LineSettings;
import pitot.hal.LineSettings.Format;

/** The ELGAS EDT 101 temperature transducer. */
public final class Edt101 implements Personality {
    static final int MAX_ADDRESS = 247;

    static final Input TEMPERATURE =
            new Input("temperature", Quantity.TEMPERATURE, "20", "-25..70", "the temperature of the Pt1000");

    private static final LineSettings LINE = new LineSettings(38_400, Format.N1);
    private static final Model MODEL = new Model(
            "edt101",
            "ELGAS EDT 101 temperature transducer",
            new Model.Wire(1, MAX_ADDRESS, LINE, List.of(LINE.baud()), List.of(LINE.format())),
            List.of(TEMPERATURE),
            List.of(),
            FactoryData.OPTIONS);

    @Override
    public Model model() {
        return MODEL;
    }

    @Override
    public Instrument create(Context context) {
        return new Transducer(context);
    }

    @Override
    public Map<String, String> demoOptions() {
        return Map.of(FactoryData.DEFAULT_MODE.name(), Words.of(FactoryData.Mode.CONTINUOUS));
    }
}
