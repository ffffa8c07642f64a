package pitot.board.linux.hardware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pitot.board.catalog.Models;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.firmware.instrument.Context;
import pitot.firmware.instrument.Input;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.instrument.Model;
import pitot.firmware.instrument.Output;
import pitot.firmware.instrument.Panel;
import pitot.firmware.instrument.Personality;

/** An sge25 that declares every other kind of part too, for a test to work by hand. Its image is 88 KiB. */
public final class Meter implements Personality {
    public static final Input DOOR = Input.contact("door", "");
    public static final Output RELAY = new Output("relay", Output.Kind.DIGITAL, "", "");
    public static final Output PULSE = new Output("pulse", Output.Kind.PULSE, "Hz", "");

    private final Personality probe = Models.named("sge25", Models.all());

    /** Reads a rig, in which this model may be used. */
    public static RigPlan rig(Path folder, String yaml) throws IOException {
        List<Personality> models =
                Stream.concat(Models.all().stream(), Stream.of(new Meter())).toList();
        return RigFile.read(Files.writeString(folder.resolve("rig.yaml"), yaml), models);
    }

    @Override
    public Model model() {
        Model base = probe.model();
        return new Model(
                "meter",
                "",
                base.wire(),
                List.of(DOOR),
                List.of(RELAY, PULSE),
                base.options(),
                new Panel(4, 16, List.of("up")));
    }

    @Override
    public Instrument create(Context context) {
        context.memory().settings(10);
        return probe.create(context);
    }
}
