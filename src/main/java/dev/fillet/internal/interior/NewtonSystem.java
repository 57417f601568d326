package dev.fillet.internal.interior;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.krylov.Gmres;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves (Â + diag(shift))x = r. It pads the smallest shifts, which lets a quasi-definite one be factored without
 * pivoting, and removes the padding again by minimal-residual steps. Where those struggle it pads less, and in the end
 * factors with twice the digits.
 */
final class NewtonSystem {

    /** Two pivots of this size in a row cancel all digits of a double, so less is a gamble. */
    private static final double FIRST_PADDING = 1e-8;

    private static final double LEAST_PADDING = 1e-10;
    private static final double MOST_PADDING = 1e-4;

    /** Cholesky and LU are stable, and need only this share of the padding. */
    private static final double STABLE_SHARE = 1e-6;

    /** Beyond this many flops, a factorization with twice the digits takes seconds. */
    private static final double MOST_PRECISE_FLOPS = 1e9;

    // The minimal-residual steps.
    private static final double GOAL = 1e-10;
    private static final int PATIENCE = 4;
    private static final int MOST_STEPS = 20;
    private static final int FEW_STEPS = 6;

    /** A solve that leaves more than this share of r is repeated on better factors. */
    private static final double INACCURATE = 1e-8;

    final Equilibration problem;
    final Monitor monitor;
    private final DirectSolver solver;
    private final Csr assembled;
    private final Gmres gmres;
    private final double[] shift;
    private final double[] zeros;

    /** Rows with a large shift are scaled down, or their residuals would be all that counts. */
    private final double[] weights;

    private Elimination kind;
    private double padding = FIRST_PADDING;

    /** The padding has been too small for a factorization at this value or below. */
    private double unstable;

    /** The minimal-residual steps of the solve at work. */
    private int steps;

    private boolean struggled;

    NewtonSystem(Equilibration problem, Monitor monitor, DirectSolver solver) {
        this.problem = problem;
        this.monitor = monitor;
        this.solver = solver;
        assembled = problem.matrix.withValues(new double[problem.matrix.entries()]);
        gmres = new Gmres(problem.size);
        zeros = new double[problem.size];
        shift = new double[problem.size];
        weights = new double[problem.size];
        boolean definite = IntStream.range(0, problem.size).allMatch(i -> sign(i) > 0);
        kind = problem.signs == null ? Elimination.LU : (definite ? Elimination.CHOLESKY : Elimination.QUASI_DEFINITE);
    }

    boolean isStable() {
        return kind == Elimination.CHOLESKY || kind == Elimination.LU;
    }

    boolean isDefinite() {
        return kind == Elimination.CHOLESKY;
    }

    /** Tells whether there are factors now. */
    boolean factor(double[] newShift) {
        Arrays.setAll(shift, i -> problem.fixed[i] ? ShiftedSystem.CUT_OUT : newShift[i]);
        Arrays.setAll(weights, i -> 1 / Math.sqrt(1 + shift[i]));
        if (struggled) {
            padLess();
        }
        return factorAgain();
    }

    private boolean factorAgain() {
        struggled = false;
        while (!factorPadded()) {
            if (padding >= MOST_PADDING) {
                return false;
            }
            unstable = padding;
            padding *= 10;
        }
        return true;
    }

    private boolean padLess() {
        boolean possible =
                kind == Elimination.QUASI_DEFINITE && padding / 10 > Math.max(2 * unstable, LEAST_PADDING / 2);
        padding /= possible ? 10 : 1;
        return possible;
    }

    private boolean gainDigits() {
        if (kind != Elimination.QUASI_DEFINITE) {
            return false;
        } else if (solver.predict(assembled, kind, monitor).flops() > MOST_PRECISE_FLOPS) {
            return padLess();
        }
        monitor.explain("factors with twice the digits, as the steps had lost their accuracy");
        kind = Elimination.PRECISE;
        return true;
    }

    private boolean factorPadded() {
        double least = switch (kind) {
            case QUASI_DEFINITE -> padding;
            case PRECISE -> 0;
            case CHOLESKY, LU -> STABLE_SHARE * padding;
        };
        monitor.workers.loop(problem.size, (from, to) -> assemble(least, from, to));
        return monitor.factor(solver, assembled, kind);
    }

    private void assemble(double least, int from, int to) {
        Csr a = problem.matrix;
        for (int i = from; i < to; i++) {
            for (int k = a.start[i], end = a.start[i + 1]; k < end; k++) {
                int j = a.index[k];
                if (j == i) {
                    assembled.value[k] =
                            shift[i] == ShiftedSystem.CUT_OUT ? 1 : sign(i) * (a.value[k] + Math.max(shift[i], least));
                } else {
                    assembled.value[k] = shift[i] == ShiftedSystem.CUT_OUT || shift[j] == ShiftedSystem.CUT_OUT
                            ? 0
                            : sign(i) * a.value[k];
                }
            }
        }
    }

    private int sign(int row) {
        return problem.signs == null ? 1 : problem.signs[row];
    }

    /** Overwrites r with x. With {@code insist}, an inaccurate x is not put up with. */
    void solve(double[] r, boolean insist) {
        double[] weighted = new double[r.length];
        for (int i = 0; i < r.length; i++) {
            weighted[i] = weights[i] == 0 ? 0 : r[i] * weights[i];
        }
        double error;
        do {
            Vectors.copy(weighted, r);
            steps = 0;
            error = gmres.solve(
                    r,
                    this::multiply,
                    this::precondition,
                    // What Cholesky leaves is rounding, which a second solve would only stir.
                    isDefinite() ? INACCURATE : GOAL,
                    PATIENCE,
                    kind == Elimination.PRECISE ? 1 : MOST_STEPS);
            struggled |= steps > FEW_STEPS;
        } while (insist && !(error <= INACCURATE) && gainDigits() && factorAgain());
    }

    private void multiply(double[] x, double[] y) {
        problem.matrix.multiplyAdd(x, zeros, y, monitor.workers);
        for (int i = 0; i < x.length; i++) {
            y[i] = weights[i] == 0 ? 0 : weights[i] * (y[i] + shift[i] * x[i]);
        }
    }

    private void precondition(double[] r) {
        for (int i = 0; i < r.length; i++) {
            r[i] = weights[i] == 0 ? 0 : sign(i) * r[i] / weights[i];
        }
        steps++;
        monitor.solve(solver, r);
    }
}
