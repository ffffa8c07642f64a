package pitot.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** pitot on a pty that edge-shim.c makes pass for a UART at 38400-8N2, with a jumper for edge timing. */
record ShimmedUart(Slave slave, Path log) {
    /** The wire time of a reply and a request, and t3.5 between them, are 6.7 ms. */
    private static final int GAP_MICROS = 7000;

    /** Runs a rig whose one bus is named "line", and has its port at {@code PORT}. */
    static ShimmedUart start(Lab lab, String rig) throws IOException {
        Master master = new Master(lab);
        Path dev = lab.newFolder();
        Files.createFile(dev.resolve("gpiochip0"));
        Files.createSymbolicLink(dev.resolve("pty"), Path.of(master.pty()));
        Path file = Files.writeString(
                dev.resolve("rig.yaml"),
                rig.replace("PORT", dev.resolve("ttyAMA0").toString()));
        Path shim = Lab.TARGET.resolve("edge-shim.so").toAbsolutePath();
        List<String> command = new ArrayList<>(List.of("env", "LD_PRELOAD=" + shim, "SHIM_DEV=" + dev));
        command.addAll(Slave.pitotCommand(lab.newFolder(), file.toString()));
        Process process = lab.start(command);
        lab.awaitLine(process, "ready");
        return new ShimmedUart(new Slave(process, master), lab.log());
    }

    Times poll(int count) throws IOException {
        return slave.master().poll(count, GAP_MICROS);
    }

    /** All that the bus's thread has allocated, to the kilobyte. */
    long allocatedBytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process dump = new ProcessBuilder(jcmd, String.valueOf(slave.process().pid()), "Thread.print", "-e").start();
        String threads = new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher bus = Pattern.compile("\"line\".* allocated=(\\d+)([BK]) ").matcher(threads);
        if (!bus.find()) {
            throw new IOException("jcmd does not show what the bus's thread has allocated:\n" + threads);
        }
        return Long.parseLong(bus.group(1)) * (bus.group(2).equals("K") ? 1024 : 1);
    }

    /** pitot logs that edge timing is on, and the first frame that it judges without it. */
    void requireEdgeTiming() throws IOException {
        String text = Files.readString(log);
        if (!text.contains("edge timing on") || text.contains("judged by rx-latency")) {
            throw new IOException("not every frame was judged by its edges:\n" + text);
        }
    }
}
