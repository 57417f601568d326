package dev.fillet.internal.interior;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.direct.Elimination;
import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.krylov.Gmres;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves (Â + diag(shift))x = r. It raises the smallest shifts, which lets a quasi-definite matrix be factored without
 * pivoting (Vanderbei, Symmetric quasidefinite matrices, SIAM J. Optim. 5, 1995), and GMRES removes that regularization
 * again. Where that is slow the factors get less of it, and where it fails, twice the digits.
 */
final class NewtonSystem {

    /** Two pivots of this size in a row cancel all digits of a double, so less is a gamble. */
    private static final double FIRST_REGULARIZATION = 1e-8;

    private static final double LEAST_REGULARIZATION = 1e-10;
    private static final double MOST_REGULARIZATION = 1e-4;

    /** Cholesky and LU are stable, and need only this share of the regularization. */
    private static final double STABLE_SHARE = 1e-6;

    /** Beyond this many flops, a factorization with twice the digits takes seconds. */
    private static final double MOST_PRECISE_FLOPS = 1e9;

    /** GMRES stores a vector for each step, and more of them cost more than better factors. */
    private static final int MOST_STEPS = 20;

    /** After a solve with more steps than this, the next factors get less regularization. */
    private static final int FEW_STEPS = 6;

    /** The share of r that GMRES aims at. With 10⁻⁸, the polish of a degenerate program takes twice the steps. */
    private static final double GOAL = 1e-10;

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
    private double regularization = FIRST_REGULARIZATION;

    /** The regularization has been too small for a factorization at this value or below. */
    private double unstable;

    /** The GMRES steps of the solve at work. */
    private int steps;

    private boolean wasSlow;

    /** The solver's count of factorizations when this system was last factored. */
    private int factoredAt = -1;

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

    /** Returns the system of a subproblem with its fixed bounds. */
    static NewtonSystem of(Subproblem subproblem) {
        Equilibration equilibrated = new Equilibration(
                subproblem.problem, subproblem.operator.scaled().matrix, subproblem.monitor::checkpoint);
        return new NewtonSystem(equilibrated, subproblem.monitor, subproblem.operator.samePattern);
    }

    /** Tells whether the factors of the last shift are still there. Others use the same solver. */
    boolean hasFactors() {
        return factoredAt == solver.factorizations();
    }

    /** Tells whether there are factors for this shift. */
    boolean holds(double[] other) {
        return hasFactors() && Arrays.equals(shift, other);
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

        if (wasSlow) {
            regularizeLess();
        }
        return factorAgain();
    }

    private boolean factorAgain() {
        wasSlow = false;

        while (!factorRegularized()) {
            if (regularization >= MOST_REGULARIZATION) {
                return false;
            }
            unstable = regularization;
            regularization *= 10;
        }
        return true;
    }

    private boolean regularizeLess() {
        boolean possible = kind == Elimination.QUASI_DEFINITE
                && regularization / 10 > Math.max(2 * unstable, LEAST_REGULARIZATION / 2);
        regularization /= possible ? 10 : 1;
        return possible;
    }

    private boolean gainDigits() {
        if (kind != Elimination.QUASI_DEFINITE) {
            return false;
        } else if (solver.predict(assembled, kind, monitor).flops() > MOST_PRECISE_FLOPS) {
            return regularizeLess();
        }
        monitor.explain("factors with twice the digits, as the steps had lost their accuracy");
        kind = Elimination.PRECISE;
        return true;
    }

    private boolean factorRegularized() {
        double least = switch (kind) {
            case QUASI_DEFINITE -> regularization;
            case PRECISE -> 0;
            case CHOLESKY, LU -> STABLE_SHARE * regularization;
        };
        monitor.workers.loop(problem.size, (from, to) -> assemble(least, from, to));
        boolean factored = monitor.factor(solver, assembled, kind);
        factoredAt = factored ? solver.factorizations() : -1;
        return factored;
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
                    MOST_STEPS,
                    kind == Elimination.PRECISE ? 1 : MOST_STEPS);

            wasSlow |= steps > FEW_STEPS;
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
