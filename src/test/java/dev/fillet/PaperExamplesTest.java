package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.models.Models;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The examples of doi 10.4236/ajcm.2022.122011, against sums computed with SciPy and against closed forms. */
class PaperExamplesTest {
    private static final int[] EVEN_GRIDS = {20, 40, 60, 80};
    private static final double[][] SUMS = {
        {480.11731410, 1959.13655198, 4438.15578987, 7917.17502776},
        {95.98612184, 391.97224362, 887.95836543, 1583.94448725}
    };
    private static final double[] FIRST = {1, 0.3027756377};

    private static void assertReference(int example, int p, Solution solution) {
        double[] z = solution.z();
        if (example <= 2) {
            double sum = SUMS[example - 1][Arrays.binarySearch(EVEN_GRIDS, p)];
            assertEquals(sum, Arrays.stream(z).sum(), 1e-10 * sum + 5e-9);
            assertEquals(FIRST[example - 1], z[0], 1e-9);
        } else {
            double[] closedForm = new double[p * p];
            Arrays.setAll(closedForm, i -> i % 2 == 0 ? 0.25 : 0);
            assertArrayEquals(closedForm, z, 1e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1,JAVA",
        "2,JAVA",
        "3,JAVA",
        "4,JAVA",
        "1,SUITESPARSE",
        "2,SUITESPARSE",
        "3,SUITESPARSE",
        "4,SUITESPARSE"
    })
    void everyNewtonMethodMatchesAtEverySize(int example, Backend backend) {
        if (backend == Backend.SUITESPARSE) {
            NativeAssumption.assumeNatives();
        }
        String nativeName = example % 2 == 1 ? "cholmod" : "umfpack";
        for (int p : example <= 2 ? EVEN_GRIDS : new int[] {55, 155, 205}) {
            Problem problem = Models.paper(example, p).problem();
            for (Method method : List.of(Method.SMN, Method.MSMN, Method.SM)) {
                Solution solution = Answers.solved(
                        problem, Options.defaults().withMethod(method).withBackend(backend));
                assertReference(example, p, solution);
                assertEquals(backend == Backend.JAVA ? "java" : nativeName, solution.backend());
                assertEquals(1, solution.analyses());
                assertEquals(1 + solution.iterations() + solution.finishSteps(), solution.factorizations());
                assertTrue(solution.iterations() <= (example == 2 ? 26 : 7), solution::toString);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theOtherMethodsMatchToo(int example) {
        int p = example <= 2 ? 20 : 55;
        for (Method method : List.of(Method.AUTO, Method.MODULUS, Method.AMSOR)) {
            Problem problem = Models.paper(example, p).problem();
            Solution exact = Answers.solved(problem, Options.defaults().withMethod(Method.SMN));
            assertReference(example, p, exact);
            Answers.assertClose(
                    exact.z(),
                    Answers.solved(problem, Options.defaults().withMethod(method))
                            .z(),
                    1e-8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"MSMN", "SM"})
    void thePapersParametersAndEitherSignSolve(Method method) {
        for (double sign : new double[] {1, -1}) {
            Options options = Options.defaults()
                    .withMethod(method)
                    .withAlpha(1)
                    .withContinuation(false)
                    .withXi1(sign);
            assertReference(1, 20, Answers.solved(Models.paper(1, 20).problem(), options));
            assertReference(2, 20, Answers.solved(Models.paper(2, 20).problem(), options.withBeta(0.5)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void zeroHasThePapersResidualOfZeroAndIsNotSolved(int example) {
        Problem problem = Models.paper(example, 9).problem().withStart(new double[81]);
        Solution solution = Fillet.solve(problem, Options.defaults().withCancellation(() -> true));
        assertArrayEquals(new double[81], solution.z());
        assertEquals(0, solution.paperResidual());
        assertFalse(solution.isSolved());
    }

    @Test
    void algorithmOneWithLaggedMapStopsEarlyAndSaysSo() {
        Options literal =
                Options.defaults().withMethod(Method.MODULUS).withAlpha(1).withFrozenMap(false);
        Solution solution = Fillet.solve(Models.paper(3, 21).problem(), literal);
        assertFalse(solution.isSolved());
        assertTrue(solution.iterations() < 500, solution::toString);
        assertTrue(solution.message().matches(".*(diverged|stopped making progress).*"), solution.message());
    }
}
