package pitot.bench.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A scratch folder in which a test runs the built program and its masters. It kills what is left running. */
public final class Workbench implements BeforeEachCallback, AfterEachCallback {
    public static final String LAUNCHER =
            Path.of("..", "pitot").toAbsolutePath().normalize().toString();

    private final List<Program> programs = new ArrayList<>();
    private Path folder;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("pitot");
    }

    @Override
    public void afterEach(ExtensionContext context) throws IOException {
        programs.forEach(Program::kill);
        try (Stream<Path> files = Files.walk(folder)) {
            List<Path> all = files.toList();
            all.stream()
                    .filter(Files::isDirectory)
                    .forEach(directory -> directory.toFile().setWritable(true));
            for (int index = all.size() - 1; index >= 0; index--) {
                Files.delete(all.get(index));
            }
        }
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    /** Where an instrument's image is by default. */
    public Path image(String instrument) {
        return path("state/pitot/" + instrument + ".eeprom");
    }

    /** Starts a command in the folder. */
    public Program start(List<String> command) throws IOException {
        Path out = path(programs.size() + ".out");
        Path err = path(programs.size() + ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("XDG_STATE_HOME", path("state").toString());
        builder.environment().put("XDG_CACHE_HOME", path("cache").toString());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Program program = new Program(builder.start(), out, err);
        programs.add(program);
        return program;
    }

    /** Starts pitot, with arguments that are split at spaces. */
    public Program pitot(String arguments) throws IOException {
        return start(command(List.of(), arguments));
    }

    /** The same, but bound by file permissions even if the tests run as root. */
    public Program unprivilegedPitot(String arguments) throws IOException {
        boolean root = Files.getAttribute(folder, "unix:uid").equals(0);
        String capabilities = "-dac_override,-dac_read_search";
        return start(command(
                root ? Tool.SETPRIV.command("--bounding-set", capabilities, "--inh-caps", capabilities) : List.of(),
                arguments));
    }

    /** Starts {@code pitot run}, and waits until it is ready. */
    public Program run(String arguments) throws IOException {
        return pitot("run " + arguments).awaitText("ready on");
    }

    /** Opens a port in the folder. */
    public Client client(String port) throws IOException {
        return new Client(path(port));
    }

    /** Makes two joined ptys: {@code ttyDevice} for pitot's {@code --port}, and {@code ttyMaster}. */
    public Program cable() throws IOException {
        Program socat = start(Tool.SOCAT.command("-d", "-d", "pty,rawer,link=ttyDevice", "pty,rawer,link=ttyMaster"));
        return socat.awaitText("starting data transfer loop");
    }

    /** The command that starts pitot through another program, with arguments that are split at spaces. */
    public static List<String> command(List<String> prefix, String arguments) {
        return Stream.of(prefix, List.of(LAUNCHER), List.of(arguments.split(" ")))
                .flatMap(List::stream)
                .toList();
    }
}
