package dev.fillet.internal.face;

import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.multigrid.BoxData;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import java.util.function.DoublePredicate;

/**
 * Solves the faces of a box for a matrix that is near an M-matrix, by Krylov iterations with a multigrid cycle from which
 * the rows at their bounds are cut out. Projected sweeps between the steps find the next face. See Gräser and Kornhuber,
 * Multigrid methods for obstacle problems, J. Comput. Math. 27 (2009).
 */
public final class MultigridFaceSolver implements FaceSolver.Iterative {
    private final HierarchyCache hierarchies;
    private final Multigrid multigrid;
    private final Monitor monitor;
    private final DoublePredicate goesOn;

    // The problem and the iterate in the multigrid's numbering.
    private final BoxData problem;
    private final double[] x;

    private double residual;
    private int cyclesInStep;
    private boolean isTooSlow;
    private boolean needsSmoothing;

    /** {@code goesOn} is told by what factor each cycle has changed the residual, and may end the solve. */
    public MultigridFaceSolver(Instance box, MatrixCache cache, double[] z, DoublePredicate goesOn, Monitor monitor) {
        this.goesOn = goesOn;
        this.monitor = monitor;
        hierarchies = cache.hierarchies;
        multigrid = hierarchies.of(cache.scaled(), monitor);
        Renumbering numbering = multigrid.numbering;
        problem = new BoxData(
                numbering.apply(cache.scaled().scaleToRead(box.q)),
                numbering.apply(box.lower),
                numbering.apply(box.upper));
        x = numbering.apply(z);
    }

    /** Smooths z within its bounds. */
    public void sweep(double[] z) {
        multigrid.sweep(problem, x);
        multigrid.numbering.restore(x, z);
    }

    /** Corrects z, which should have been swept, by the solutions of coarse problems, which place the free boundary. */
    public void nestedIteration(double[] z) {
        monitor.enter("multilevel start");
        monitor.checkpoint();
        multigrid.nestedIteration(problem, x);
        multigrid.numbering.restore(x, z);
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        cyclesInStep = 0;
        needsSmoothing = false;
        double reached = multigrid.krylov.solve(x, accuracy.residual(), accuracy.lastChange(), factor -> {
            monitor.countCycle();
            // A first cycle may roughen a smooth residual, however well it lowers the error.
            isTooSlow = !goesOn.test(factor) || (cyclesInStep++ > 0 && !hierarchies.convergesFastEnough(factor));
            return !isTooSlow;
        });
        needsSmoothing = !accuracy.isFinal() && !isTooSlow;
        return isTooSlow ? Result.FAILED : (reached <= accuracy.residual() ? Result.ACCURATE : Result.CUT_SHORT);
    }

    @Override
    public void restoreFeasibility(double[] z) {
        monitor.workers.clamp(x, problem.lower(), problem.upper());
        if (needsSmoothing) {
            multigrid.sweep(problem, x);
        }
        multigrid.numbering.restore(x, z);
    }

    @Override
    public int updateFace(double[] z) {
        int changes = multigrid.chooseRows(problem, x);
        residual = multigrid.krylov.begin();
        return changes;
    }

    @Override
    public double residual() {
        return residual;
    }

    @Override
    public boolean recover(double[] z) {
        nestedIteration(z);
        monitor.enter("multigrid");
        sweep(z);
        updateFace(z);
        return true;
    }
}
