package dev.fillet.internal.newton;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.face.FaceSolver.Result;
import dev.fillet.internal.newton.InexactSteps.Schedule;
import dev.fillet.internal.sets.PlantedBox;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SemismoothNewtonTest {
    private final PlantedBox planted = new PlantedBox(Matrices.grid(4, 4, 0), 0);

    /** Leaves a fixed share of the error in each step. */
    private final class Contraction implements FaceSolver.Iterative {
        final double rate;
        final Result result;
        final int changes;
        double error = 1;
        int steps;
        int recoveries;

        Contraction(double rate, Result result, int changes) {
            this.rate = rate;
            this.result = result;
            this.changes = changes;
        }

        @Override
        public Result step(double[] z, Accuracy accuracy) {
            steps++;
            error *= rate;
            Arrays.setAll(z, i -> planted.z[i] + rate * (z[i] - planted.z[i]));
            return result;
        }

        @Override
        public int updateFace(double[] z) {
            return changes;
        }

        @Override
        public double residual() {
            return error;
        }

        @Override
        public boolean recover(double[] z) {
            return ++recoveries > 0;
        }

        boolean solve() {
            StepControl control =
                    new InexactSteps(PlantedBox.subproblem(planted.problem), this, new Schedule(0.1, 0.1, 12), true);
            return new SemismoothNewton(this, control).solve(planted.start());
        }
    }

    @Test
    void slowButSteadyStepsReachTheSolution() {
        Contraction solver = new Contraction(0.9, Result.CUT_SHORT, 0);
        assertTrue(solver.solve());
        assertTrue(solver.error < 1e-8 && solver.error > 1e-12, () -> "stopped at " + solver.error);
    }

    @Test
    void aFaceThatMovesWithoutGainGetsARemedyAndIsThenGivenUp() {
        Contraction solver = new Contraction(1, Result.ACCURATE, 5);
        assertFalse(solver.solve());
        assertEquals(12, solver.steps);
        assertEquals(1, solver.recoveries);
    }

    @Test
    void aSolverThatFailsIsNotAskedAgain() {
        Contraction solver = new Contraction(0.5, Result.FAILED, 0);
        assertFalse(solver.solve());
        assertEquals(1, solver.steps);
    }
}
