package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.NativeAssumption;
import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.KernelLibrary;
import dev.fillet.internal.kernels.Twins;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Grids of many kinds, of which the solver is told nothing but the matrix. */
class GridMultigridTest {
    /** Shuffled rows are no grid, so their answer comes from other code. */
    @ParameterizedTest
    @CsvSource({
        "disc,12",
        "ring,12",
        "ell,12",
        "triangle,12",
        "ball,12",
        "brick,12",
        "strip,12",
        "hexagons,12",
        "rough,36",
        "wind,26",
        "vortex,22"
    })
    void aGridTakesFewCyclesAndAgreesWithItsShuffledSelf(String name, int mostCycles) {
        Problem problem = Meshes.named(name, 110);
        Solution solution = Answers.solved(problem);
        assertEquals(0, solution.factorizations());
        assertFalse(solution.route().contains("algebraic"), solution::route);
        assertTrue(solution.krylovIterations() <= mostCycles, "cycles: " + solution.krylovIterations());
        Disguise disguise = new Disguise(problem.size(), 0, 0, new Random(1));
        Answers.assertClose(
                disguise.reveal(Answers.solved(disguise.apply(problem)).z()), solution.z(), 1e-8);
    }

    @Test
    void anisotropyThatTurnsGoesOnToAlgebraicLevels() {
        Solution solution = Answers.solved(Meshes.named("graded", 150));
        assertEquals(0, solution.factorizations());
        assertTrue(solution.route().contains("algebraic"), solution::route);
        assertTrue(solution.krylovIterations() <= 45, "cycles: " + solution.krylovIterations());
    }

    /** A stiff inclusion that floats has a condition number of 10¹¹. */
    @Test
    void singlePrecisionCopesWithAnyConditionNumber() {
        Problem problem = Meshes.named("inclusion", 100);
        double[] free = new double[problem.size()];
        Arrays.fill(free, Double.NEGATIVE_INFINITY);
        Solution solution = Answers.solved(problem.withLower(free));
        assertFalse(solution.route().contains("algebraic"), solution::route);
        assertEquals(0, solution.factorizations());
    }

    @ParameterizedTest
    @CsvSource({"1e-150,1e-100", "1e150,1e100", "1e-60,1e200", "1e60,1e-200"})
    void singlePrecisionCopesWithAnyUnits(double ofMatrix, double ofZ) {
        Problem plain = Meshes.named("disc", 60);
        Problem scaled = Problem.of(
                        plain.matrix().withValues(times(plain.matrix().values(), ofMatrix)),
                        times(plain.q(), ofMatrix * ofZ))
                .withLower(times(plain.lower().orElseThrow(), ofZ));
        Solution solution = Answers.solved(scaled);
        assertEquals(0, solution.factorizations());
        Answers.assertClose(Answers.solved(plain).z(), times(solution.z(), 1 / ofZ), 1e-9);
    }

    private static double[] times(double[] x, double factor) {
        return Arrays.stream(x).map(value -> value * factor).toArray();
    }

    /** A solve passes through every kernel, at lengths that fit no vector. */
    @ParameterizedTest
    @MethodSource("dev.fillet.internal.kernels.Twins#instructionSets")
    void everyInstructionSetGivesTheBitsOfTheJavaKernels(int set) {
        Twins.with(set, () -> {
            for (String name :
                    "torsion bearing drift 3d ring ell ball brick strip hexagons mesh compliant".split(" ", -1)) {
                for (int p : new int[] {51, 134}) {
                    Problem problem = Meshes.named(name, p);
                    Solution inJava = Answers.solved(problem, Options.defaults().withBackend(Backend.JAVA));
                    assertEquals(0, inJava.factorizations());
                    assertArrayEquals(inJava.z(), Fillet.solve(problem).z(), 0, name + p);
                }
            }
        });
    }

    @Test
    void aNativeKernelRefusesWhatItsArraysCannotHold() {
        NativeAssumption.assumeNatives();
        assertTrue(KernelLibrary.isLoaded());
        ArrayKernels kernels = ArrayKernels.of(true);
        double[] x = {1, 2, 3};
        assertEquals(14, kernels.dot(x, x, 0, 3));
        assertThrows(ArrayIndexOutOfBoundsException.class, () -> kernels.dot(x, new double[2], 0, 3));
        assertThrows(ArrayIndexOutOfBoundsException.class, () -> kernels.dot(x, x, -1, 3));
        assertThrows(ArrayIndexOutOfBoundsException.class, () -> kernels.dot(x, null, 0, 3));
    }
}
