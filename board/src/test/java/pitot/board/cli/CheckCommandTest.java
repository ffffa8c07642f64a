package pitot.board.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private final StringWriter errors = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void onlyAHostBeyondLoopbackNeedsAToken() throws IOException {
        assumeTrue(System.getenv("PITOT_HTTP_TOKEN") == null);
        assertThat(check("http: 0")).isZero();
        assertThat(check("http: 0.0.0.0:0")).isEqualTo(2);
        assertThat(errors.toString()).contains("needs a token", "http-token-file in a rig file");
    }

    @Test
    void tokenFileMustHoldAToken() throws IOException {
        String http = "http: 0.0.0.0:0\nhttp-token-file: token";
        assertThat(check(http)).isEqualTo(2);
        Files.writeString(folder.resolve("token"), "short");
        assertThat(check(http)).isEqualTo(2);
        assertThat(errors.toString()).contains("no such file", "16 to 256");
        Files.writeString(folder.resolve("token"), "0123456789abcdef\n");
        assertThat(check(http)).isZero();
    }

    @Test
    void registerMapIsCheckedAsAMap() throws IOException {
        String map = "address,name,type,access\n0,level,float32,r\n";
        assertThat(check("tank.csv", map)).isZero();
        assertThat(check("tank.csv", map + "1,flow,uint16,r\n")).isEqualTo(2);
        assertThat(errors.toString()).contains("'flow' overlaps 'level'");
    }

    private int check(String http) throws IOException {
        return check("rig.yaml", "buses: [instruments: [model: sge25]]\n" + http);
    }

    private int check(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        return Main.commandLine("check").setErr(new PrintWriter(errors)).execute("check", file.toString());
    }
}
