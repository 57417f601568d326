package dev.fillet.internal.driver;

import dev.fillet.internal.interior.InteriorPoint;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.methods.ActiveSet;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.methods.Enumeration;
import dev.fillet.internal.methods.Infeasibility;
import dev.fillet.internal.methods.Lemke;
import dev.fillet.internal.paper.Continuation;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Farkas;
import dev.fillet.internal.subproblem.Subproblem;

/** What the default method does for fixed bounds when its fast stages have failed, or do not apply. */
final class SureStages {
    /** Steps of the continuation that may pass without gain. */
    private static final int PATIENCE = 40;

    private final Subproblem subproblem;
    private final Monitor monitor;
    private final double[] start;
    private final double[] z;

    SureStages(Subproblem subproblem, double[] start, double[] z) {
        this.subproblem = subproblem;
        monitor = subproblem.monitor;
        this.start = start;
        this.z = z;
    }

    boolean solve() {
        monitor.explain("interior-point steps, which need no more of M than that it is semidefinite");
        InteriorPoint interior = new InteriorPoint(subproblem);
        if (stands(interior.solve(z))) {
            return true;
        }
        if (subproblem.certificate == null && !provesByWorstRow()) {
            subproblem.certificate = Infeasibility.certificate(subproblem)
                    .filter(interior::accepts)
                    .orElse(null);
        }
        if (subproblem.certificate != null) {
            monitor.explain("a checked certificate of infeasibility");
            return false;
        }
        monitor.explain("smoothing continuation, as the interior path broke off");
        Vectors.copy(start, z);
        return stands(new Continuation(subproblem, MultiStepNewton.reusingFactors(), PATIENCE).solve(z)) || pivoting();
    }

    /** The interior-point method leaves out a row on fixed unknowns alone, which may be a proof by itself. */
    private boolean provesByWorstRow() {
        if (!subproblem.recallBest(z) || subproblem.judgeFully(z)) {
            return false;
        }
        int row = subproblem.backwardError(z).worstRow();
        double[] certificate = new double[z.length];
        certificate[row] = -Math.signum(subproblem.backwardError(z).w[row]);
        subproblem.certificate = Farkas.proves(certificate, subproblem.problem) ? certificate : null;
        return subproblem.certificate != null;
    }

    private boolean stands(boolean accepted) {
        return accepted && Verdict.confirms(subproblem, z, Verdict.Source.METHOD);
    }

    private boolean pivoting() {
        monitor.explain("pivoting, as the last resort");
        if (subproblem.size() <= Lemke.LARGEST && stands(new Lemke(subproblem).solve(z))) {
            return true;
        }
        if (Enumeration.isAffordable(subproblem.problem)) {
            return Enumeration.solve(subproblem, z, () -> stands(true));
        }
        Vectors.copy(start, z);
        subproblem.recallBest(z);
        return stands(new ActiveSet(subproblem).guess(z).iterate(z, Effort.EXHAUSTIVE));
    }
}
