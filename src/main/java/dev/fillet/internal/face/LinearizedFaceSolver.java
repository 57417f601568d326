package dev.fillet.internal.face;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.iteration.LineSearch;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.FeasibleSet;
import dev.fillet.internal.sets.NewtonEquation;
import java.util.Optional;

/** Takes Newton steps on the faces of any feasible set, by an LU factorization of the whole Newton equation. */
public final class LinearizedFaceSolver implements FaceSolver {
    private final FeasibleSet set;
    private final Csr a;
    private final double[] b;
    private final byte[] face;
    private final DirectSolver solver;
    private final Monitor monitor;

    /** ‖F‖∞ before the last step. */
    private double lastResidual = Double.POSITIVE_INFINITY;

    /** Solves for w = Az + b. The face is shared. */
    public LinearizedFaceSolver(FeasibleSet set, Csr a, double[] b, byte[] face, DirectSolver solver, Monitor monitor) {
        this.set = set;
        this.a = a;
        this.b = b;
        this.face = face;
        this.solver = solver;
        this.monitor = monitor;
    }

    /** The step is shortened where it would leave the set's domain. */
    @Override
    public Result step(double[] z, Accuracy accuracy) {
        if (!set.isDefinedAt(z)) {
            return Result.FAILED;
        }
        NewtonEquation equation = linearize(z);
        double[] step = equation.residual;
        lastResidual = Vectors.maxNorm(step);
        if (!Double.isFinite(lastResidual) || !monitor.factor(solver, equation.jacobian(), false)) {
            return Result.FAILED;
        }
        monitor.solve(solver, step);
        if (!Double.isFinite(Vectors.maxNorm(step))) {
            return Result.FAILED;
        }
        Optional<LineSearch.Stop<double[]>> stop = LineSearch.withinDomain(length -> {
            double[] trial = new double[z.length];
            Vectors.addScaled(z, -length, step, trial);
            return Optional.of(trial).filter(set::isDefinedAt);
        });
        stop.ifPresent(found -> Vectors.copy(found.point(), z));
        return stop.isPresent() ? Result.ACCURATE : Result.FAILED;
    }

    @Override
    public int updateFace(double[] z) {
        return set.updateFace(z, w(z), face);
    }

    /** A face's equations need not be linear, so further steps on it are worthwhile for as long as they gain. */
    @Override
    public boolean recover(double[] z) {
        return Vectors.maxNorm(linearize(z).residual) < lastResidual;
    }

    private NewtonEquation linearize(double[] z) {
        NewtonEquation equation = new NewtonEquation(a);
        set.linearize(z, w(z), face, equation);
        return equation;
    }

    private double[] w(double[] z) {
        double[] w = new double[z.length];
        a.multiplyAdd(z, b, w, monitor.workers);
        return w;
    }
}
