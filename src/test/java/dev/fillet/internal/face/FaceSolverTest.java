package dev.fillet.internal.face;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.face.FaceSolver.Accuracy;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Box;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.sets.PlantedBox;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.models.Models;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the Newton loop needs of every face solver. */
public class FaceSolverTest {
    /** Makes a solver for z. One that does not find its face by itself takes the given one. */
    public interface Maker {
        FaceSolver make(Subproblem subproblem, double[] z, byte[] face);
    }

    private static Box box(Subproblem subproblem) {
        return new Box(
                subproblem.problem.lower,
                subproblem.problem.upper,
                subproblem.operator.scaled().norms());
    }

    private static FaceSolver direct(Subproblem subproblem, double[] z, byte[] face) {
        return new DirectFaceSolver(
                box(subproblem), subproblem.operator, subproblem.scaledQ(), face, 0, subproblem.monitor);
    }

    private static FaceSolver linearized(Subproblem subproblem, double[] z, byte[] face) {
        MatrixCache cache = subproblem.operator;
        return new LinearizedFaceSolver(
                box(subproblem),
                cache.scaled().matrix,
                subproblem.scaledQ(),
                face,
                cache.anyPattern,
                subproblem.monitor);
    }

    private static FaceSolver multigrid(Subproblem subproblem, double[] z, byte[] face) {
        FaceSolver solver =
                new MultigridFaceSolver(subproblem.problem, subproblem.operator, z, factor -> true, subproblem.monitor);
        solver.updateFace(z);
        return solver;
    }

    private static FaceSolver elastic(Subproblem subproblem, double[] z, byte[] face) {
        Instance problem = subproblem.problem;
        Supplier<double[]> w = () -> IntStream.range(0, z.length)
                .mapToDouble(i -> problem.matrix.rowTimes(i, z) + problem.q[i])
                .toArray();
        FaceSolver solver = new ElasticFaceSolver(problem, subproblem.operator, w, factor -> true, subproblem.monitor);
        solver.updateFace(z);
        return solver;
    }

    /** Checks that one step solves the right face, and that a few find it from afar. */
    public static void assertContract(Csr m, Maker maker) {
        PlantedBox planted = new PlantedBox(m, 1);
        Accuracy accuracy = new Accuracy(1e-13, 1e-11);
        double[] near = planted.z.clone();
        Arrays.setAll(near, i -> near[i] + (planted.face[i] == BoundStatus.FREE ? 0.01 * Math.sin(i) : 0));
        FaceSolver solver = maker.make(PlantedBox.subproblem(planted.problem), near, planted.face.clone());
        assertEquals(Result.ACCURATE, solver.step(near, accuracy));
        solver.restoreFeasibility(near);
        assertArrayEquals(planted.z, near, 1e-10);
        assertEquals(0, solver.updateFace(near));

        double[] z = planted.start();
        solver = maker.make(PlantedBox.subproblem(planted.problem), z, new byte[z.length]);
        int steps = 0;
        for (boolean settled = false; !settled && steps < 20; steps++) {
            Result result = solver.step(z, accuracy);
            solver.restoreFeasibility(z);
            settled = solver.updateFace(z) == 0 && result == Result.ACCURATE;
        }
        assertArrayEquals(planted.z, z, 1e-10);
        assertTrue(steps > 1 && steps < 20, steps + " steps");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3})
    void scalarSolversKeepTheContract(double drift) {
        Csr grid = Matrices.grid(40, 4, drift);
        assertContract(grid, FaceSolverTest::direct);
        assertContract(grid, FaceSolverTest::linearized);
        assertContract(grid, FaceSolverTest::multigrid);
        assertContract(Matrices.shuffled(grid), FaceSolverTest::multigrid);
    }

    @Test
    void theElasticSolverKeepsTheContract() {
        assertContract(PlantedBox.csr(Models.contact2d(16).problem().matrix()), FaceSolverTest::elastic);
    }
}
