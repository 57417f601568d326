package dev.fillet.internal.face;

import dev.fillet.internal.dense.BoxMinimizer;
import dev.fillet.internal.dense.BoxMinimizer.Round;
import dev.fillet.internal.dense.Iterate;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The Schur complement S of a symmetric A on its few bounded rows. One factorization, of A with a larger diagonal in those
 * rows, then serves every active set and every load: a solve is a dense problem with S, and two pairs of substitutions.
 */
public final class Condensation {
    /** A shift of this share of each row holds a body along the motions that even its contact leaves free. */
    private static final double REGULARIZATION = 1e-15;

    private final ShiftedSystem system;
    private final int[] rows;
    private final double[] shift;
    private final Csr complement;
    private final BoxMinimizer minimizer;

    private Condensation(ShiftedSystem system, int[] rows, double[] shift, Csr complement) {
        this.system = system;
        this.rows = rows;
        this.shift = shift;
        this.complement = complement;
        minimizer = new BoxMinimizer(complement);
    }

    /** Is empty if A is not semidefinite. */
    static Optional<Condensation> of(ScaledMatrix scaled, ShiftedSystem system, Instance problem, Monitor monitor) {
        int[] rows = contactRows(problem);
        double[] shift = shift(scaled, problem);
        if (!system.factor(monitor, shift)) {
            return Optional.empty();
        }
        monitor.enter("condensation");
        int m = rows.length;
        Csr compliance = BoxMinimizer.full(m, system.inverseBlock(monitor, rows));
        return BoxMinimizer.inverse(compliance, new DenseWorkBudget(monitor, false))
                .flatMap(values -> {
                    for (int k = 0; k < m; k++) {
                        values[k * m + k] -= shift[rows[k]];
                        if (!(values[k * m + k] > 0)) {
                            return Optional.empty();
                        }
                    }
                    return Optional.of(new Condensation(system, rows, shift, compliance.withValues(values)));
                });
    }

    /** Returns the rows that have a finite bound. */
    public static int[] boundedRows(Instance problem) {
        return IntStream.range(0, problem.size())
                .filter(i -> Double.isFinite(problem.lower[i]) || Double.isFinite(problem.upper[i]))
                .toArray();
    }

    /** Returns the rows that have a bound, and room to move. */
    public static int[] contactRows(Instance problem) {
        return Arrays.stream(boundedRows(problem))
                .filter(i -> problem.lower[i] < problem.upper[i])
                .toArray();
    }

    private static double[] shift(ScaledMatrix scaled, Instance problem) {
        double[] norms = scaled.norms();
        double[] shift = new double[norms.length];
        Arrays.setAll(shift, i -> REGULARIZATION * norms[i]);
        for (int i : boundedRows(problem)) {
            shift[i] = problem.lower[i] < problem.upper[i] ? norms[i] : ShiftedSystem.CUT_OUT;
        }
        return shift;
    }

    /** Tells whether a problem has its bounds in the same rows. */
    boolean fits(ScaledMatrix scaled, Instance problem) {
        return Arrays.equals(shift, shift(scaled, problem));
    }

    /** Moves z, which is within its bounds and has the residual w, to the solution. A second call refines it. */
    public boolean correct(Instance problem, double[] z, double[] w, Monitor monitor) {
        if (!system.factor(monitor, shift)) {
            return false;
        }
        double[] response = new double[z.length];
        Arrays.setAll(response, i -> shift[i] == ShiftedSystem.CUT_OUT ? 0 : w[i]);
        system.solve(monitor, response);
        double[] reduced = pick(response);
        double[] gradient = new double[rows.length];
        Arrays.setAll(gradient, k -> complement.rowTimes(k, reduced) + shift[rows[k]] * reduced[k]);
        Iterate at = new Iterate(pick(z), gradient, pick(problem.lower), pick(problem.upper));
        if (!minimize(minimizer, at, monitor)) {
            return false;
        }
        double[] forces = new double[z.length];
        for (int k = 0; k < rows.length; k++) {
            forces[rows[k]] = gradient[k] + shift[rows[k]] * (at.z[k] - z[rows[k]]);
        }
        system.solve(monitor, forces);
        Arrays.setAll(z, i -> z[i] + (forces[i] - response[i]));
        for (int k = 0; k < rows.length; k++) {
            z[rows[k]] = at.z[k];
        }
        return true;
    }

    static boolean minimize(BoxMinimizer minimizer, Iterate at, Monitor monitor) {
        DenseWorkBudget budget = new DenseWorkBudget(monitor, false);
        Round round = Round.UNSETTLED;
        while (round == Round.UNSETTLED && !budget.isSpentOn(minimizer)) {
            round = minimizer.improve(at, budget);
        }
        return round != Round.FAILED;
    }

    private double[] pick(double[] x) {
        return Arrays.stream(rows).mapToDouble(i -> x[i]).toArray();
    }
}
