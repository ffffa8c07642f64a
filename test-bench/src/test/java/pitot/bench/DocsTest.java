package pitot.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pitot.board.catalog.Models;
import pitot.board.cli.datasheet.Datasheet;

/** Each model's page holds what {@code pitot describe} prints. {@code -Dpitot.rewriteDocs} updates the pages. */
class DocsTest {
    private static final String BEGIN =
            "<!-- Generated from the model's declaration, down to the next comment. -->\n\n";
    private static final String END = "\n<!-- End of the generated part. -->\n";

    static Stream<String> models() {
        return Models.all().stream().map(personality -> personality.model().name());
    }

    @ParameterizedTest
    @MethodSource("models")
    void pageHoldsTheDeclarationAndTheAssumptions(String model) throws IOException {
        Path file = Path.of("..", "docs", "instruments", model + ".md");
        String page = Files.readString(file);
        assertThat(page).contains(BEGIN, END, "## Assumptions");
        String current = page.substring(0, page.indexOf(BEGIN))
                + BEGIN
                + Datasheet.of(Models.named(model, Models.all()))
                + page.substring(page.indexOf(END));
        if (System.getProperty("pitot.rewriteDocs") != null) {
            Files.writeString(file, current);
        }
        assertThat(Files.readString(file))
                .as("%s; run mvn verify -Dpitot.rewriteDocs", file)
                .isEqualTo(current);
    }
}
