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
import dev.fillet.internal.run.Stage;
import dev.fillet.internal.sets.Farkas;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What the default method does for fixed bounds when its fast stages have failed, or do not apply. */
final class SureStages {
    /** Steps of the continuation that may pass without gain. */
    private static final int PATIENCE = 40;

    private final Subproblem subproblem;

    private final double[] start;
    private final double[] z;

    SureStages(Subproblem subproblem, double[] start, double[] z) {
        this.subproblem = subproblem;

        this.start = start;
        this.z = z;
    }

    boolean solve() {
        InteriorPoint interior = new InteriorPoint(subproblem);
        BooleanSupplier isOpen = () -> subproblem.certificate == null;
        boolean canEnumerate = Enumeration.isAffordable(subproblem.problem);
        String pivoting = "pivoting, as the last resort";
        List<Stage> stages = List.of(
                new Stage(
                        "interior-point steps, which need no more of M than that it is semidefinite",
                        true,
                        () -> interior.solve(z)),
                new Stage("", true, () -> seekCertificate(interior)),
                new Stage("smoothing continuation, as the interior path broke off", isOpen, this::continuation),
                new Stage(
                        pivoting,
                        () -> isOpen.getAsBoolean() && z.length <= Lemke.LARGEST,
                        () -> new Lemke(subproblem).solve(z)),
                new Stage(pivoting, isOpen, canEnumerate ? this::enumeration : this::singlePivots));
        return Verdict.runStages(stages, subproblem, z);
    }

    /** Never finds a candidate. */
    private boolean seekCertificate(InteriorPoint interior) {
        interior.seekCertificate();
        if (subproblem.certificate == null && !provesByWorstRow()) {
            subproblem.certificate = Infeasibility.certificate(subproblem)
                    .filter(interior::accepts)
                    .orElse(null);
        }
        if (subproblem.certificate != null) {
            subproblem.monitor.explain("a checked certificate of infeasibility");
        }
        return false;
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

    private boolean continuation() {
        Vectors.copy(start, z);
        return new Continuation(subproblem, MultiStepNewton.reusingFactors(), PATIENCE).solve(z);
    }

    private boolean enumeration() {
        return Enumeration.solve(subproblem, z, () -> Verdict.confirms(subproblem, z, Verdict.Source.METHOD));
    }

    private boolean singlePivots() {
        Vectors.copy(start, z);
        subproblem.recallBest(z);
        return new ActiveSet(subproblem).guess(z).iterate(z, Effort.EXHAUSTIVE);
    }
}
