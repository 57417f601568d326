package dev.fillet.internal.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.sets.PlantedBox;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

/** Each method alone, without the stages that would cover for it. */
class MethodsTest {
    private static void assertSolves(Csr m, BiPredicate<Subproblem, double[]> method) {
        for (int seed = 0; seed < 3; seed++) {
            PlantedBox planted = new PlantedBox(m, seed);
            double[] z = planted.start();
            assertTrue(method.test(PlantedBox.subproblem(planted.problem), z));
            assertArrayEquals(planted.z, z, 1e-8);
        }
    }

    @Test
    void pivotingMethodsFindThePlantedSolution() {
        Csr m = Matrices.grid(2, 2.5, 0.4);
        assertSolves(m, (subproblem, z) -> new Lemke(subproblem).solve(z));
        assertSolves(m, (subproblem, z) -> Enumeration.solve(subproblem, z, () -> true));
        assertSolves(m, (subproblem, z) -> new ActiveSet(subproblem).guess(z).iterate(z, Effort.FINISH));
    }

    @Test
    void iterativeMethodsFindThePlantedSolution() {
        Csr m = Matrices.grid(30, 4, 0);
        assertSolves(m, (subproblem, z) -> Sweeps.solve(subproblem, z, 5, 1000));
        assertSolves(m, (subproblem, z) -> new TruncatedNewtonMultigrid(subproblem).solve(z, false, factor -> true));
    }

    /** Block steps on this P-matrix visit the same three faces for ever. */
    @Test
    void singlePivotsBreakACycle() {
        Csr m = PlantedBox.csr(new double[][] {{4, 5, -5}, {5, 9, -5}, {-5, -5, 7}});
        Instance problem =
                Instance.box(m, new double[] {2, 1, -3}, new double[3], Vectors.filled(3, Double.POSITIVE_INFINITY));
        for (int first = 0; first < 8; first++) {
            double[] z = new double[3];
            byte[] face = {(byte) (first & 1), (byte) (first >> 1 & 1), (byte) (first >> 2)};
            assertTrue(new ActiveSet(PlantedBox.subproblem(problem)).with(face).iterate(z, Effort.FINISH));
            assertArrayEquals(new double[] {0, 4.0 / 19, 11.0 / 19}, z, 1e-14);
        }
    }

    /** With w = z + 1 and m(z) = (z₂/2 + 1, z₁/2 + 1), both rows touch at z = 2. */
    @Test
    void policyIterationAndThePenaltyPathFollowACoupledMap() {
        double[] none = Vectors.filled(2, Double.POSITIVE_INFINITY);
        Instance problem = new Instance(
                PlantedBox.csr(new double[][] {{1, 0}, {0, 1}}),
                new double[] {1, 1},
                new double[2],
                none,
                null,
                new CoupledMap.Affine(PlantedBox.csr(new double[][] {{0, 0.5}, {0.5, 0}}), new double[] {1, 1}));
        double[] z = new double[2];
        assertTrue(new ActiveSet(PlantedBox.subproblem(problem)).guess(z).iterate(z, Effort.FINISH));
        assertArrayEquals(new double[] {2, 2}, z, 1e-14);
        z = new double[2];
        assertTrue(new PenaltyPath(PlantedBox.subproblem(problem)).solve(z));
        assertArrayEquals(new double[] {2, 2}, z, 1e-14);
    }
}
