package pitot.bench.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import pitot.bench.Frames;
import pitot.bench.Master;
import pitot.bench.VirtualBus;
import pitot.firmware.instrument.Instrument;
import pitot.firmware.modbus.Register;

/** Whatever is on the line, no model throws, replies are good frames, and the instrument answers and restarts. */
final class RtuTarget implements Target {
    @Override
    public List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        for (int model = 0; model < Line.MODELS.size(); model++) {
            for (String request : requests(Line.MODELS.get(model))) {
                seeds.add(Part.join(
                        new Part(model, seeds.size() % 24, new byte[0]),
                        new Part(0, Line.WAIT, Frames.bytes(request))));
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
        String model = Part.pick(Line.MODELS, parts.get(0).kind());
        VirtualBus bus = Line.start(VirtualBus.with(model + "@1"), parts.get(0));
        assertThat(Line.play(bus, parts, Frames::frame))
                .allMatch(reply -> Frames.hasGoodCrc(Frames.bytes(reply.hex())));
        Line.assertAnswers(bus, model);
        Line.assertAnswers(Line.restart(bus), model);
    }

    /** Each function of a model, and a write to each register or coil that takes one. */
    static List<String> requests(String model) {
        Instrument instrument = VirtualBus.with(model).start().station(model).instrument();
        List<String> requests = new ArrayList<>(List.of("01 2B 0E 01 00"));
        for (int code = 1; code < 0x80; code++) {
            if (instrument.functions().find(code).isPresent()) {
                for (String data : List.of("01", "01 00 00", "00 00 00 01", "00 40 00 00 00")) {
                    requests.add("01" + Master.byteHex(code) + data);
                }
            }
        }
        instrument.maps().stream()
                .flatMap(map -> map.registers().stream())
                .filter(Register::isWritable)
                .forEach(register -> {
                    String at = Master.wordHex(register.address());
                    requests.add("01 05" + at + "FF 00");
                    requests.add("01 10" + at + "00 01 02 00 01");
                    requests.add("01 10" + at + "00 02 04" + String.format("%08X", (int) register.read()));
                });
        return requests;
    }
}
