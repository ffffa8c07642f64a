package pitot.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("pitot");
    private static final String[] WINGS = Stream.of(
                    "files", "signal", "catalog", "rig", "fault", "config", "linux", "run", "net", "cli", "pack")
            .map(wing -> "pitot.board." + wing + "..")
            .toArray(String[]::new);

    @Test
    void halUsesOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("pitot.hal..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("pitot.hal..", "java..", "org.jspecify..")
                .check(MAIN);
    }

    @Test
    void firmwareUsesOnlyTheHalAndTheJdk() {
        classes()
                .that()
                .resideInAPackage("pitot.firmware..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("pitot.firmware..", "pitot.hal..", "java..", "org.jspecify..")
                .check(MAIN);
    }

    @Test
    void eachWingOfTheBoardUsesOnlyThoseBeforeIt() {
        classes()
                .that()
                .resideInAPackage("pitot.board.*..")
                .should()
                .resideInAnyPackage(WINGS)
                .check(MAIN);
        for (int wing = 0; wing < WINGS.length - 1; wing++) {
            noClasses()
                    .that()
                    .resideInAPackage(WINGS[wing])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(WINGS, wing + 1, WINGS.length))
                    .check(MAIN);
        }
    }

    @Test
    void boardKnowsNothingOfTheBench() {
        noClasses()
                .that()
                .resideInAPackage("pitot.board..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("pitot.bench..")
                .check(MAIN);
    }

    @Test
    void firmwareHasNoThreadsLocksClockChanceOrInputAndOutput() {
        String packages = "java\\.(util\\.concurrent|util\\.logging|io|nio\\.file|nio\\.channels|net)\\..*";
        String types = "java\\.(lang\\.(Thread|Runtime|Process.*)|util\\.(Timer|Random|Date)|time\\.Clock)";
        String calls = "java\\.lang\\.System\\.(?!arraycopy).*|java\\.time\\..*\\.now\\(.*|.*\\.(wait|random)\\(.*";
        noClasses()
                .that()
                .resideInAPackage("pitot.firmware..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(packages + "|" + types)
                .orShould()
                .callMethodWhere(DescribedPredicate.describe(
                        "a clock, a wait or the environment",
                        call -> call.getTarget().getFullName().matches(calls)))
                .check(MAIN);
        methods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage("pitot.firmware..")
                .should()
                .notHaveModifier(JavaModifier.SYNCHRONIZED)
                .check(MAIN);
    }

    @Test
    void onlyModelsNameModels() {
        noClasses()
                .that()
                .resideOutsideOfPackage("pitot.firmware.device..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("pitot.firmware.device..")
                .check(MAIN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("pitot.board.(**)").should().beFreeOfCycles().check(MAIN);
        slices().matching("pitot.firmware.(**)").should().beFreeOfCycles().check(MAIN);
    }
}
