package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import pitot.bench.process.Program;
import pitot.bench.process.Tool;
import pitot.bench.process.Workbench;

@EnabledOnOs(OS.LINUX)
@Tag("long")
class PytestExampleIT {
    @RegisterExtension
    final Workbench bench = new Workbench();

    @Test
    void examplePasses() throws IOException {
        String example = Path.of("..", "examples", "pytest").toAbsolutePath().toString();
        List<String> pytest =
                Tool.PYTEST.command("-B", "-m", "pytest", "-p", "no:cacheprovider", "--basetemp=tmp", example);
        Program run = bench.start(Stream.concat(Stream.of("env", "PITOT=" + Workbench.LAUNCHER), pytest.stream())
                .toList());
        assertThat(run.status()).as("%s", run).isZero();
    }
}
