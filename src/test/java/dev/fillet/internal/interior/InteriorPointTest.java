package dev.fillet.internal.interior;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.face.FaceSolverTest;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.sets.PlantedBox;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
    private static Equilibration equilibrate(Instance problem) {
        return new Equilibration(problem, problem.matrix, () -> {});
    }

    @Test
    void thePolishKeepsTheContractOfAFaceSolver() {
        FaceSolverTest.assertContract(Matrices.grid(20, 4, 0), (subproblem, z, face) -> {
            NewtonSystem system = new NewtonSystem(
                    equilibrate(subproblem.problem), subproblem.monitor, subproblem.operator.samePattern);
            return new FaceProjection(subproblem.problem, system, face, 0);
        });
    }

    /** Minimizes −x − 2y under x + y ≤ 4 and y ≤ 3, with the rows in these units. */
    private static Instance program(double... units) {
        double[][] m = {{0, 0, 1, 0}, {0, 0, 1, 1}, {-1, -1, 0, 0}, {0, -1, 0, 0}};
        double[] q = {-1, -2, 4, 3};
        for (int i = 0; i < q.length; i++) {
            double unit = units[i];
            m[i] = Arrays.stream(m[i]).map(entry -> unit * entry).toArray();
            q[i] *= unit;
        }
        return Instance.box(PlantedBox.csr(m), q, new double[4], Vectors.filled(4, Double.POSITIVE_INFINITY));
    }

    @Test
    void findsTheVertexOfALinearProgramInAnyUnits() {
        for (double[] units : new double[][] {{1, 1, 1, 1}, {1e-9, 1e3, 1e7, 1e-4}}) {
            Subproblem subproblem = PlantedBox.subproblem(program(units));
            double[] z = new double[4];
            assertTrue(new InteriorPoint(subproblem).solve(z));
            assertArrayEquals(new double[] {1, 3, 1, 1}, z, 1e-14);
            assertTrue(subproblem.monitor.statistics.factorizations <= 10);
        }
    }

    @Test
    void leastSquaresUndoAScalingOfRowsAndColumns() {
        double[] exponents = {3, -20, 7, 11, 0, -5};
        CurtisReidScaling scaling = new CurtisReidScaling(6, 9);
        for (int k = 0; k < 9; k++) {
            scaling.add(k / 3, 1, 3 + k % 3, Math.pow(2, exponents[k / 3] + exponents[3 + k % 3]), 1);
        }
        double[] found = scaling.solve(() -> {});
        for (int k = 0; k < 9; k++) {
            assertEquals(-exponents[k / 3] - exponents[3 + k % 3], found[k / 3] + found[3 + k % 3], 0.1);
        }
    }
}
