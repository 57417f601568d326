package dev.fillet.internal.methods;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.function.IntToDoubleFunction;

/**
 * Exact Newton steps for fixed bounds: rest some rows on their bounds, solve w = 0 on the others, and move the rows that
 * then break a sign. With the rule of Júdice and Pires this ends on every P-matrix.
 */
public final class ActiveSet {
    /** How long to go on. */
    public enum Effort {
        /** From a cold start: only while the wrong rows dwindle fast. */
        PROBE(0.3, 8),
        /** From an interior or smoothed point, which can be improved and tried again. */
        TRY(0.3, 4),
        /** From a good guess. */
        FINISH(0.9, 25),
        /** As a last resort. */
        EXHAUSTIVE(Double.POSITIVE_INFINITY, 1000);

        public final double shrinkage;
        public final int steps;

        Effort(double shrinkage, int steps) {
            this.shrinkage = shrinkage;
            this.steps = steps;
        }
    }

    /** A shift of this share of each row picks, on a singular block, the solution next to the current z. */
    static final double PROXIMAL = 1e-9;

    /** Signs below this share of z are rounding errors. */
    private static final double NOISE = 2 * Math.ulp(1.0);

    /** A residual that rounding explains. */
    private static final double EXACT = 1e-14;

    /** Block steps that may fail to lower the count of wrong rows before single rows move. */
    private static final int BLOCK_TRIES = 3;

    private static final int MAX_REFINEMENTS = 30;

    /** Steps that may fail to lower the fewest wrong rows. */
    private static final int PATIENCE = 100;

    private final byte[] sides;
    private final Subproblem subproblem;
    private final Instance problem;
    private final ScaledMatrix scaled;
    private final double[] b;
    private final double[] norms;

    /** Whether rounding is measured by each row's own terms, which sees a small part, and not by the largest of z. */
    private boolean byRow;

    public ActiveSet(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        scaled = subproblem.operator.scaled();
        b = subproblem.scaledQ();
        norms = scaled.norms();
        sides = new byte[subproblem.size()];
    }

    /** Reads the sides off z − w/d. */
    public ActiveSet guess(double[] z) {
        double[] w = scaled.residual(z, b);
        for (int i = 0; i < z.length; i++) {
            sides[i] = BoundStatus.of(z[i] - w[i] / norms[i], problem.lower[i], problem.upper[i]);
        }
        return this;
    }

    /** Takes the sides that z rests on, as the solution of a nearby problem does. */
    public ActiveSet resting(double[] z) {
        for (int i = 0; i < z.length; i++) {
            sides[i] = z[i] <= problem.lower[i]
                    ? BoundStatus.LOWER
                    : (z[i] >= problem.upper[i] ? BoundStatus.UPPER : BoundStatus.FREE);
        }
        return this;
    }

    public ActiveSet with(byte[] guess) {
        System.arraycopy(guess, 0, sides, 0, sides.length);
        return this;
    }

    /** Takes steps that count as iterations. */
    public boolean iterate(double[] z, Effort effort) {
        return solve(z, effort, 0, () -> subproblem.beginStep("active set"));
    }

    /** Takes steps that count as the exact finish of another method, and changes z only if they succeed. */
    public boolean finishFrom(double[] z, Effort effort, double regularization) {
        double[] trial = z.clone();
        boolean solved = solve(trial, effort, regularization, subproblem::beginFinishStep);
        if (solved) {
            Vectors.copy(trial, z);
        }
        return solved;
    }

    private boolean solve(double[] z, Effort effort, double regularization, Runnable announce) {
        int fewest = Integer.MAX_VALUE;
        int tries = BLOCK_TRIES;
        boolean solved = false;
        for (int step = 0, steps = effort.steps, improved = 0; step < Math.min(steps, improved + PATIENCE); step++) {
            announce.run();
            double[] w = solveFreeRows(z, regularization);
            byte[] wanted = wantedSides(z, w);
            int wrong = BoundStatus.differences(sides, wanted);
            if (subproblem.offerClamped(z)) {
                if (wrong == 0 || subproblem.residual() <= EXACT) {
                    return true;
                }
                // With an ill-conditioned M, a wrong sign within the tolerance can hide a large error.
                steps = solved ? steps : step + 1 + BLOCK_TRIES;
                solved = true;
            }
            if (wrong == 0 && !solved && !byRow) {
                byRow = true;
                continue;
            }
            if (wrong == 0 || (wrong > BLOCK_TRIES && wrong > effort.shrinkage * fewest)) {
                break;
            }
            tries = wrong < fewest ? BLOCK_TRIES : tries - 1;
            improved = wrong < fewest ? step : improved;
            fewest = Math.min(fewest, wrong);
            move(wanted, tries >= 0 ? wrong : 1);
        }
        if (solved) {
            subproblem.recallBest(z);
        }
        return solved && subproblem.judge(z);
    }

    /** Moves this many of the wrong rows, the last ones first. */
    private void move(byte[] wanted, int count) {
        for (int i = sides.length - 1, moved = 0; moved < count; i--) {
            moved += sides[i] == wanted[i] ? 0 : 1;
            sides[i] = wanted[i];
        }
    }

    private byte[] wantedSides(double[] z, double[] w) {
        IntToDoubleFunction size = sizes(z);
        byte[] wanted = sides.clone();
        for (int i = 0; i < z.length; i++) {
            double noise = NOISE * size.applyAsDouble(i);
            if (sides[i] == BoundStatus.FREE) {
                wanted[i] = BoundStatus.of(z[i], problem.lower[i] - noise, problem.upper[i] + noise);
            } else if (problem.lower[i] < problem.upper[i]
                    && (sides[i] == BoundStatus.LOWER ? -w[i] : w[i]) > noise * norms[i]) {
                wanted[i] = BoundStatus.FREE;
            }
        }
        return wanted;
    }

    /** Returns the size, in units of z, that each row's rounding is a share of. */
    private IntToDoubleFunction sizes(double[] z) {
        double largest = Vectors.maxNorm(z) + Double.MIN_NORMAL;
        return byRow
                ? i -> (scaled.matrix.rowMagnitudes(i, z) + Math.abs(b[i])) / norms[i] + Double.MIN_NORMAL
                : i -> largest;
    }

    /** Moves z onto the current sides, solves for the free rows with iterative refinement, and returns Az + b. */
    double[] solveFreeRows(double[] z, double regularization) {
        for (int i = 0; i < z.length; i++) {
            if (sides[i] != BoundStatus.FREE) {
                z[i] = sides[i] == BoundStatus.LOWER ? problem.lower[i] : problem.upper[i];
            }
        }
        double[] w = scaled.residual(z, b);
        if (!factor(regularization) && !(regularization == 0 && factor(PROXIMAL))) {
            return w;
        }
        double previous = Double.POSITIVE_INFINITY;
        double[] step = new double[z.length];
        for (int pass = 0; pass < MAX_REFINEMENTS; pass++) {
            double error = 0;
            boolean aboveNoise = false;
            IntToDoubleFunction size = sizes(z);
            for (int i = 0; i < z.length; i++) {
                step[i] = sides[i] == BoundStatus.FREE ? w[i] : 0;
                double miss = Math.abs(step[i]) / norms[i];
                double own = size.applyAsDouble(i);
                aboveNoise |= miss > NOISE / 2 * own;
                error = Math.max(error, byRow ? miss / own : miss);
            }
            if (pass > 0 && !(error < previous / 2 && aboveNoise)) {
                break;
            }
            // The first solve may leave a larger residual than a z far below the solution had.
            previous = pass == 0 ? Double.POSITIVE_INFINITY : error;
            subproblem.operator.shifted().solve(subproblem.monitor, step);
            if (!Double.isFinite(Vectors.maxNorm(step))) {
                break;
            }
            Vectors.addScaled(z, -1, step, z);
            w = scaled.residual(z, b);
        }
        return w;
    }

    private boolean factor(double regularization) {
        double[] shift = new double[sides.length];
        for (int i = 0; i < shift.length; i++) {
            shift[i] = sides[i] == BoundStatus.FREE ? regularization * norms[i] : ShiftedSystem.CUT_OUT;
        }
        return subproblem.operator.shifted().factor(subproblem.monitor, shift);
    }
}
