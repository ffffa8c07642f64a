package pitot.board.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** A command line means the same whether it is sorted without picocli or with it. */
class RunArgumentsTest {
    private static final List<String> ODD_WORDS =
            List.of("", "-", "--", "-5", "-h", "--help", "--sat", "--TRACE", "--set=a=1", "--echo=false");

    private static final List<String> VALUES =
            List.of("sge25", "pressure=1,2", "true", "run", "@file", "\"a b\"", "${sys:user.home}", " ", "ü");

    @Test
    void plainWordsAreSortedInOrder() {
        assertThat(RunArguments.ofPlain(List.of("sge25 --set a=1 --trace pem500@2 --set b=2 --tcp 502".split(" "))))
                .contains(new RunArguments(
                        List.of("sge25", "pem500@2"),
                        Map.of("set", List.of("a=1", "b=2"), "trace", List.of("on"), "tcp", List.of("502"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--help", "--tcp", "--tcp --trace", "--tcp 1 --tcp 2", "--tcp=1", "--virtual", "-- sge25"})
    void otherWordsAreLeftToPicocli(String words) {
        assertThat(RunArguments.ofPlain(List.of(words.split(" ")))).isEmpty();
    }

    @Test
    void picocliReadsTheOtherSpellings() {
        assertThat(byPicocli(List.of("--set=a=1", "--echo=false", "--trace", "--virtual", "--", "-odd.csv")))
                .isEqualTo(new RunArguments(
                        List.of("-odd.csv"),
                        Map.of("set", List.of("a=1"), "trace", List.of("on"), "virtual", List.of(""))));
    }

    @Test
    void picocliAgreesOnEveryLineThatIsTakenAsPlain() {
        Random random = new Random(18);
        List<String> flags = Stream.of(RunOption.values()).map(RunOption::flag).toList();
        int plainLines = 0;
        for (int line = 0; line < 600; line++) {
            List<String> words = new ArrayList<>();
            for (int count = random.nextInt(7); count > 0; count--) {
                int kind = random.nextInt(20);
                List<String> from = kind == 0 ? ODD_WORDS : kind < 8 ? flags : VALUES;
                words.add(from.get(random.nextInt(from.size())));
            }
            Optional<RunArguments> plain = RunArguments.ofPlain(words);
            if (plain.isPresent()) {
                plainLines++;
                assertThat(plain).as("%s", words).contains(byPicocli(words));
            }
        }
        assertThat(plainLines).isGreaterThan(200);
    }

    private static RunArguments byPicocli(List<String> words) {
        CommandLine pitot = Main.commandLine("run");
        pitot.parseArgs(Stream.concat(Stream.of("run"), words.stream()).toArray(String[]::new));
        return pitot.getSubcommands().get("run").<RunCommand>getCommand().arguments();
    }
}
