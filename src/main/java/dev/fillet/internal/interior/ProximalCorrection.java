package dev.fillet.internal.interior;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.internal.verdict.CorrectionSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes one Newton step for a change of z with the interior-point method's factorization, which copes with any matrix.
 * With a shift it is the proximal-point method (Rockafellar, SIAM J. Control Optim. 14, 1976), and copes with a singular one.
 */
public final class ProximalCorrection {
    /**
     * A step changes the residual along an eigenvalue λ by λ over the shift. So this counts a λ below 10⁻¹³ as 0, which
     * rounded entries can cause and a weight of 10¹² cannot. A long beam has many such λ, and its residual keeps changing.
     */
    private static final double STATIONARY = 1e-5;

    /** Enough for eigenvalues from ten times the shift on to die out. */
    private static final int MOST_STEPS = 12;

    /** Keeps a singular face from breaking factors with twice the digits, and is lost in any others. */
    private static final double NO_SHIFT = Precision.ROUNDING * Precision.HALF_DIGITS;

    private final Subproblem subproblem;
    private @Nullable NewtonSystem system;

    // The last problem whose residual did not become stationary, and its step.
    private @Nullable Instance unsettled;
    private double[] unsettledStep = new double[0];

    /** Solves for changes to a solution of this subproblem. It does nothing before it is asked. */
    public ProximalCorrection(Subproblem subproblem) {
        this.subproblem = subproblem;
    }

    /** Returns the solver for a face that is not singular. */
    public CorrectionSolver exact() {
        return problem -> solve(problem, NO_SHIFT, false);
    }

    /** Returns the solver for a face whose eigenvalues are either 0 within rounding or well beyond it. */
    public CorrectionSolver singular() {
        return CorrectionSolver.singular(problem -> solve(problem, InteriorPoint.FIRM, true));
    }

    /** Returns the solver that takes all eigenvalues below its shift for 0. */
    public CorrectionSolver regularized() {
        return CorrectionSolver.singular(
                problem -> problem.equals(unsettled) ? unsettledStep : solve(problem, InteriorPoint.FIRM, false));
    }

    private NewtonSystem system() {
        if (system == null) {
            system = NewtonSystem.of(subproblem);
        }
        return system;
    }

    private double @Nullable [] solve(Instance problem, double proximal, boolean mustSettle) {
        Equilibration units = system().problem;
        double[] step = new double[problem.size()];
        double[] shift = new double[step.length];
        for (int i = 0; i < step.length; i++) {
            double wanted = -problem.q[i] * Math.abs(units.rowScale[i]) * units.units[i];
            boolean isFree = wanted > problem.lower[i] && wanted < problem.upper[i] && !units.fixed[i];
            step[i] = isFree ? 0 : Vectors.clamp(units.fixed[i] ? 0 : wanted, problem.lower[i], problem.upper[i]);
            shift[i] = isFree ? proximal : ShiftedSystem.CUT_OUT;
        }
        if (!system().holds(shift) && !system().factor(shift)) {
            return null;
        } else if (proximal == NO_SHIFT) {
            Vectors.addScaled(step, 1, change(residual(problem, step, shift), true), step);
        } else if (!iterate(problem, step, shift) && mustSettle) {
            unsettled = problem;
            unsettledStep = step;
            return null;
        }
        return step;
    }

    private double[] change(double[] residual, boolean insist) {
        double[] change = residual.clone();
        system().solve(change, insist);
        Arrays.setAll(change, i -> change[i] * system().problem.units[i]);
        return change;
    }

    /** Takes proximal steps, and tells whether the residual has become stationary. */
    private boolean iterate(Instance problem, double[] step, double[] shift) {
        double[] first = residual(problem, step, shift);
        double[] before = first;
        for (int count = 1; ; count++) {
            double[] change = change(before, false);
            Vectors.addScaled(step, 1, change, step);
            double[] after = residual(problem, step, shift);
            boolean isStationary = isStationary(first, before, after);
            if (isStationary || count == MOST_STEPS) {
                // Each step has added the same multiple of the residual along the null space.
                Vectors.addScaled(step, -count, change, step);
                return isStationary;
            }
            before = after;
        }
    }

    private double[] residual(Instance problem, double[] step, double[] shift) {
        double[] rowScale = system().problem.rowScale;
        double[] residual = new double[step.length];
        Arrays.setAll(
                residual,
                i -> shift[i] == ShiftedSystem.CUT_OUT
                        ? 0
                        : -rowScale[i] * problem.matrix.rowTimesCompensated(i, step, problem.q[i]));
        return residual;
    }

    /** Tells whether in each connected part the residual has stopped changing, or is gone. */
    private boolean isStationary(double[] first, double[] before, double[] after) {
        Equilibration units = system().problem;
        double[] allowed = new double[after.length];
        double[] initial = new double[after.length];
        for (int i = 0; i < after.length; i++) {

            initial[units.part[i]] = Math.max(initial[units.part[i]], Math.abs(first[i]));
            allowed[units.part[i]] = Math.max(allowed[units.part[i]], Math.abs(after[i]));
        }
        for (int i = 0; i < after.length; i++) {
            double gone = STATIONARY * initial[units.part[i]];
            if (!(Math.abs(after[i] - before[i]) <= STATIONARY * (allowed[units.part[i]] + gone))) {
                return false;
            }
        }
        return true;
    }
}
