package dev.fillet.internal.face;

import dev.fillet.internal.iteration.EnergyDescent;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.multigrid.BoxData;
import dev.fillet.internal.multigrid.Multigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.verdict.CorrectionSolver;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Solves the faces of a box for a matrix that is near an M-matrix, by Krylov iterations with a multigrid cycle from which
 * the rows at their bounds are cut out. Projected sweeps between the steps find the next face. See Gräser and Kornhuber,
 * Multigrid methods for obstacle problems, J. Comput. Math. 27 (2009).
 */
public final class MultigridFaceSolver implements FaceSolver.Iterative {
    /** While the face moves, a step ends with the cycle that gains less than this share of its energy: usually the second. */
    private static final double SPENT = 0.1;

    private final MatrixCache cache;
    private final ScaledMatrix scaled;
    /** Otherwise the residual must fall this much further, or stiff parts stray onto their bounds: 50 steps instead of 13. */
    private static final double STIFF_PARTS = 0.01;

    private final HierarchyCache hierarchies;
    private final Multigrid multigrid;
    private final Monitor monitor;
    private final DoublePredicate goesOn;

    // The problem and the iterate in the multigrid's numbering.
    private final BoxData problem;
    private final double[] x;

    private final EnergyDescent descent;
    private final boolean hasEnergy;
    private double residual;
    private int changes;

    /** What the cycles of this step have taken from the energy, in all and last. */
    private double decrease = Double.POSITIVE_INFINITY;

    private double lastDecrease;

    /**
     * Whether each step has gained less than the one before. Otherwise the projections add more error than there was, as
     * where a stiff part hits its bound, and the energy of a cycle tells nothing of the error that matters.
     */
    private boolean isSettling = true;

    private int cyclesInStep;
    private boolean isTooSlow;
    private boolean needsSmoothing;

    /** {@code goesOn} is told by what factor each cycle has changed the error, and may end the solve. */
    public MultigridFaceSolver(Instance box, MatrixCache cache, double[] z, DoublePredicate goesOn, Monitor monitor) {
        this.cache = cache;
        scaled = cache.scaled();
        cache.lastSolver = null;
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
        hasEnergy = cache.scaled().symmetric;
        descent = new EnergyDescent((at, w) -> multigrid.evaluate(problem, at, w), this::project, monitor.workers);
    }

    /** Smooths z within its bounds. */
    public void sweep(double[] z) {
        multigrid.sweep(problem, x);
        multigrid.numbering.restore(x, z);
    }

    /** Corrects z, which should have been swept, by the solutions of coarse problems, which place the free boundary. */
    public void nestedIteration(double[] z) {
        cache.lastSolver = null;
        monitor.enter("multilevel start");
        monitor.checkpoint();
        multigrid.nestedIteration(problem, x);
        multigrid.numbering.restore(x, z);
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        cyclesInStep = 0;
        needsSmoothing = false;
        double decreaseBefore = decrease;
        decrease = 0;
        boolean isMoving = !accuracy.isFinal() && changes > 0;
        double target = accuracy.residual() * (isMoving && hasEnergy && !isSettling ? STIFF_PARTS : 1);
        double reached = multigrid.krylov.solve(x, target, accuracy.lastChange(), factor -> {
            monitor.countCycle();
            double gain = multigrid.krylov.energyDecrease();
            isTooSlow = isTooSlow(factor, gain);
            lastDecrease = gain;
            decrease += gain;
            isSettling &= decrease < decreaseBefore;
            return !isTooSlow && !(isMoving && isSettling && gain < SPENT * decrease);
        });
        needsSmoothing = !accuracy.isFinal() && !isTooSlow;
        cache.lastSolver = isTooSlow ? null : CorrectionSolver.ofTheLastFace(change -> response(change.q));
        return isTooSlow ? Result.FAILED : (reached <= accuracy.residual() ? Result.ACCURATE : Result.CUT_SHORT);
    }

    /** A first cycle may roughen a smooth residual, however well it lowers the error, and so tells nothing. */
    private boolean isTooSlow(double factor, double gain) {
        boolean isFirst = cyclesInStep++ == 0;
        return !goesOn.test(isFirst ? 1 : (hasEnergy ? Math.sqrt(gain / lastDecrease) : factor))
                || Double.isNaN(factor)
                || (!isFirst && hierarchies.isOnGrid() && !hierarchies.convergesFastEnough(factor));
    }

    /** Returns the change of z that answers this w on the face of the last step. */
    private double @Nullable [] response(double[] w) {
        multigrid.setRightSide(multigrid.numbering.apply(scaled.scaleToRead(w)));
        double[] restored = new double[w.length];
        double[] change = multigrid.numbering.apply(restored);
        if (!Iterative.lower(multigrid.krylov, change, monitor)) {
            return null;
        }
        multigrid.numbering.restore(change, restored);
        return restored;
    }

    @Override
    public void restoreFeasibility(double[] z) {
        descent.project(x);
        multigrid.numbering.restore(x, z);
    }

    private void project(double[] point) {
        monitor.workers.clamp(point, problem.lower(), problem.upper());
        if (needsSmoothing) {
            multigrid.sweep(problem, point);
        }
    }

    @Override
    public int updateFace(double[] z) {
        changes = multigrid.chooseRows(problem, x);
        residual = multigrid.krylov.begin();

        if (hasEnergy) {
            descent.startFrom(x, residual, changes);
        }
        return changes;
    }

    @Override
    public double residual() {
        return residual;
    }

    @Override
    public boolean recover(double[] z) {
        needsSmoothing = true;
        if (hasEnergy) {
            descent.attempt(x, unused -> nestedIteration(z));
        } else {
            nestedIteration(z);
            project(x);
        }
        monitor.enter("multigrid");
        multigrid.numbering.restore(x, z);
        updateFace(z);
        return true;
    }
}
