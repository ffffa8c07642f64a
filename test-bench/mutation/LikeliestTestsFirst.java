import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.pitest.classinfo.ClassName;
import org.pitest.classpath.CodeSource;
import org.pitest.coverage.BlockCoverage;
import org.pitest.coverage.CoverageData;
import org.pitest.coverage.CoverageDatabase;
import org.pitest.coverage.TestInfo;
import org.pitest.mutationtest.build.DefaultTestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiser;
import org.pitest.mutationtest.build.TestPrioritiserFactory;

/**
 * A pitest plugin that changes the order of a mutant's tests, and leaves none out. Every test of an instrument runs
 * most of its classes, but few check any one of them. Those few reach the parts of the class that the others do not.
 */
public final class LikeliestTestsFirst implements TestPrioritiserFactory {
    @Override
    public String description() {
        return "Runs first the tests that reach the rarely reached parts of the mutated class";
    }

    @Override
    public TestPrioritiser makeTestPrioritiser(Properties properties, CodeSource code, CoverageDatabase coverage) {
        TestPrioritiser usual = new DefaultTestPrioritiser(coverage);
        if (!(coverage instanceof CoverageData measured)) {
            return usual; // pitest counts the mutants once before it has any coverage.
        }
        Map<ClassName, Map<String, Double>> shares = shares(measured);
        return mutant -> {
            Map<String, Double> ofClass = shares.getOrDefault(mutant.getClassName(), Map.of());
            return usual.assignTests(mutant).stream()
                    .sorted(Comparator.comparingDouble((TestInfo test) -> -ofClass.get(test.getName())))
                    .toList();
        };
    }

    /** Each block of a class is worth 1, which the tests that reach it share. */
    private static Map<ClassName, Map<String, Double>> shares(CoverageData coverage) {
        Map<ClassName, Map<String, Double>> shares = new HashMap<>();
        for (BlockCoverage block : coverage.createCoverage()) {
            Map<String, Double> ofClass =
                    shares.computeIfAbsent(block.getBlock().getLocation().getClassName(), name -> new HashMap<>());
            double share = 1.0 / block.getTests().size();
            block.getTests().forEach(test -> ofClass.merge(test, share, Double::sum));
        }
        return shares;
    }
}
