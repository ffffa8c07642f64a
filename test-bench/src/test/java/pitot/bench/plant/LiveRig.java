package pitot.bench.plant;

import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import pitot.bench.Frames;
import pitot.bench.process.Program;
import pitot.board.catalog.Models;
import pitot.board.config.RigPlan;
import pitot.board.config.rigfile.RigFile;
import pitot.board.linux.hardware.Hardware;
import pitot.board.net.mqtt.Mqtt;
import pitot.board.net.tcp.TcpServers;
import pitot.board.run.NetworkServer.Protocol;
import pitot.board.run.ObserverFactory;
import pitot.board.run.RunningRig;
import pitot.board.run.TopicSource;
import pitot.board.state.StateFolder;

/** A rig file that runs in real time in this JVM, with a master on its first bus's Modbus TCP port. */
final class LiveRig implements AutoCloseable {
    final List<String> log = new CopyOnWriteArrayList<>();
    final List<String> startUpText = new ArrayList<>();
    final RunningRig rig;

    private final StateFolder state;
    private final Hardware hardware = Hardware.local(log::add);
    private final Mqtt mqtt;
    private final Socket master = new Socket();

    LiveRig(Path folder, String text, String... inputs) throws IOException {
        RigPlan plan = plan(folder, text, inputs);
        state = new StateFolder(folder.resolve("state"));
        mqtt = plan.mqtt() == null ? null : new Mqtt(plan.mqtt(), log::add);
        rig = RunningRig.open(
                plan,
                state,
                hardware,
                mqtt == null ? ObserverFactory.NONE : mqtt::observers,
                mqtt == null ? TopicSource.NONE : mqtt::follow,
                log::add);
        TcpServers.open(rig, log::add);
        if (mqtt != null) {
            mqtt.start(rig);
        }
        rig.start(startUpText::add);
        master.connect(rig.buses().get(0).address(Protocol.MODBUS_TCP).orElseThrow());
        master.setSoTimeout(30_000);
        master.setTcpNoDelay(true);
    }

    static RigPlan plan(Path folder, String text, String... inputs) throws IOException {
        return RigFile.read(Files.writeString(folder.resolve("rig.yaml"), text), Models.all())
                .withInputs(List.of(inputs));
    }

    double variable(String name) {
        return rig.plant().orElseThrow().value(name);
    }

    /** Sends a unit's address and a request, and returns the same of the reply. */
    String ask(String request) {
        send(request);
        return receive();
    }

    /** Finds out with no time-out whether a request is answered: the gateway's refusal of the next comes after it. */
    Optional<String> tryToAsk(String request) {
        send(request);
        String first = ask("F7 03 00 00 00 01");
        if (first.equals("F7 83 0B")) {
            return Optional.empty();
        }
        receive();
        return Optional.of(first);
    }

    private void send(String request) {
        byte[] body = Frames.bytes(request);
        try {
            master.getOutputStream()
                    .write(ByteBuffer.allocate(6 + body.length)
                            .putInt(0)
                            .putShort((short) body.length)
                            .put(body)
                            .array());
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    private String receive() {
        try {
            int length = ByteBuffer.wrap(master.getInputStream().readNBytes(6)).getShort(4);
            return Frames.body(Frames.frame(master.getInputStream().readNBytes(length)));
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }

    void awaitReply(String request, String reply) {
        Program.await(() -> ask(request).equals(reply), () -> reply + " in place of " + ask(request) + ", with " + log);
    }

    void awaitLog(String text) {
        Program.await(() -> log.stream().anyMatch(line -> line.contains(text)), () -> text + " in " + log);
    }

    @Override
    public void close() throws IOException {
        master.close();
        rig.close();
        if (mqtt != null) {
            mqtt.close();
        }
        hardware.close();
        state.close();
    }
}
