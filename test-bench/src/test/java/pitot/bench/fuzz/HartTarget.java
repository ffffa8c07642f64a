package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pitot.bench.Frames;
import pitot.bench.Hart;
import pitot.bench.VirtualBus;

/** Whatever is on the line, no model throws, replies are good frames, and the instrument answers and restarts. */
final class HartTarget implements Target {
    private static final List<String> MODELS = List.of("sge25", "apc2000");
    private static final List<String> DATA = List.of("05", Hart.floats(4), "0C" + Hart.floats(80, 20), "01".repeat(24));

    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int command = 0; command < 60; command++) {
            for (String data : DATA) {
                byte[] request = Hart.request(command % 2 == 0 ? "80" : Hart.FIRST, command, data);
                seeds.add(Part.join(
                        new Part(seeds.size() % 2, command % 24, new byte[0]),
                        new Part(0, Line.WAIT, Arrays.copyOfRange(request, 5, request.length - 1))));
            }
        }
        return seeds;
    }

    @Override
    public void check(byte[] input) {
        List<Part> parts = Part.split(input);
        if (parts.isEmpty()) {
            return;
        }
        String model = Part.pick(MODELS, parts.get(0).kind());
        VirtualBus bus = Line.start(VirtualBus.with(model).option("mode=hart").set("pressure=3.5"), parts.get(0));
        Line.play(bus, parts, bytes -> Hart.frame(Frames.hex(bytes)))
                .forEach(reply -> Hart.parse(Frames.bytes(reply.hex())));
        assertThat(Hart.ask(bus, 0).code()).isZero();
        assertThat(Hart.ask(Line.restart(bus), 0).code()).isZero();
    }
}
