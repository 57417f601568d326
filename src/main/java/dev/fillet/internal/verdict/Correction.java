package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;
import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import dev.fillet.internal.verdict.CorrectionSolver.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The change δ that takes z to a solution. It solves the same problem with w as its q and with the bounds less z. A δ
 * counts once it leaves little of the residual in every block, or what rounding of the data explains on a singular one.
 */
final class Correction {
    double[] step;

    /** w + Mδ. */
    private final double[] leftover;

    /** The rows whose residual no δ removes, and which hold only because the data are rounded. */
    private final boolean[] excused;

    boolean hasExcuses;

    private final BackwardError at;
    private final Instance problem;
    private final Scales scales;
    private final Blocks blocks;
    private final Workers workers;
    private final ErrorKernels kernels;

    private final double[] errors;
    private final byte[] contacts;

    /** Each block's largest error at δ = 0. */
    private final double[] initial;

    private final boolean[] isUnsolved;
    private final boolean[] isMoved;
    private double worstExcess;

    Correction(BackwardError at, Instance problem) {
        this.at = at;
        this.problem = problem;
        scales = at.scales();
        blocks = scales.blocks;
        workers = at.workers;
        int n = problem.size();
        kernels = ErrorKernels.of(workers, n);
        step = new double[n];
        leftover = new double[n];

        errors = new double[n];
        contacts = new byte[n];
        excused = new boolean[n];
        isUnsolved = new boolean[blocks.count];
        isMoved = new boolean[blocks.count];
        initial = new double[blocks.count];
        workers.copy(problem.q, leftover);
        initial[0] = measure(leftover);
        if (blocks.count > 1) {
            initial[0] = 0;
            for (int i = 0; i < n; i++) {
                initial[blocks.ofRow[i]] = Math.max(initial[blocks.ofRow[i]], errors[i]);
                initial[blocks.ofUnknown[i]] = Math.max(initial[blocks.ofUnknown[i]], errors[i]);
                markMoved(i);
            }
        }
    }

    /**
     * Tries the solvers in turn. A δ beyond {@code small} times the scales must also converge when it is refined.
     *
     * @param isSharp whether even a small δ is refined until its largest element has a right digit in the user's units
     */
    boolean solve(List<CorrectionSolver> solvers, double small, boolean isSharp) {
        if (Vectors.maxNorm(initial) == 0) {
            return true;
        }
        CorrectionSolver reserve = null;
        for (CorrectionSolver solver : solvers) {
            if (solveBy(solver, solvers, small, isSharp && solver.kind() == Kind.EXACT)) {
                // What a heavy weight leaves soft looks like a null space, along which a large δ may be anything.
                if (solver.kind() != Kind.SINGULAR || relative(step) <= small || blocks.hasEmptyDiagonal) {
                    return true;
                }
                reserve = reserve == null ? solver : reserve;
            }
        }
        return reserve != null && solveBy(reserve, solvers, small, false);
    }

    /** On a block that is singular but for rounding, each solve adds the same large null vector again. */
    private boolean solveBy(CorrectionSolver solver, List<CorrectionSolver> others, double small, boolean isSharp) {
        Arrays.fill(step, 0);
        Refinement refinement = new Refinement(small, isSharp);
        double[] more = solver.solve(problem);
        while (more != null && refinement.goesOnAfter(more, solver)) {
            more = solveRemainder(solver, others);
        }
        return refinement.holds;
    }

    /** The steps of one solver toward δ. */
    private final class Refinement {
        private final double small;
        private final boolean isSharp;
        private boolean holds;
        private int fewest = Integer.MAX_VALUE;
        private double lowest = Double.POSITIVE_INFINITY;
        private double previous = Double.NaN;

        Refinement(double small, boolean isSharp) {
            this.small = small;
            this.isSharp = isSharp;
        }

        /** Adds a step to δ, and tells whether another is needed and promises to gain. */
        boolean goesOnAfter(double[] more, CorrectionSolver solver) {
            dropNoise(more);
            double size = relative(more);
            workers.addScaled(step, 1, more, step);
            double whole = Double.isNaN(previous) ? size : relative(step);
            int unsolved = countUnsolvedRows(solver);
            boolean converges = size <= previous / 2;
            holds = (unsolved == 0 && converges) || ((unsolved == 0 || holds) && whole <= small);

            boolean isDone = holds && (isSharp ? hasItsDigit(more) : whole <= small || size <= ONE_DIGIT * whole);
            previous = size;
            return (leavesLess(unsolved) || (converges && size > ROUNDING * whole)) && !isDone;
        }

        private boolean hasItsDigit(double[] more) {
            return fewest == 0 && workers.maxNorm(more) <= ONE_DIGIT * workers.maxNorm(step);
        }

        private boolean leavesLess(int unsolved) {
            boolean isLess = unsolved < fewest / 2.0 || (unsolved > 0 && worstExcess < lowest / 2);
            fewest = Math.min(fewest, unsolved);
            lowest = unsolved > 0 ? Math.min(lowest, worstExcess) : lowest;
            return isLess;
        }
    }

    /** A block's residual is its own at δ = 0, or what the changes of other blocks have put on it. */
    private double[] allowedByBlock() {
        double[] allowed = initial.clone();
        for (int i = 0; i < errors.length && blocks.count > 1; i++) {
            double fed = blocks.inflow(i, step);
            allowed[blocks.ofRow[i]] = Math.max(allowed[blocks.ofRow[i]], fed > 0 ? fed / scales.wideTerms[i] : 0);
            isUnsolved[blocks.ofRow[i]] = false;
        }
        return allowed;
    }

    /** A block that has no error, and that no other moves, stays as it is. It may have no size to hide a solver's noise. */
    private void dropNoise(double[] change) {
        if (blocks.count == 1 || problem.isCoupled()) {
            return;
        }
        Csr m = problem.matrix;
        for (int i : blocks.rows.index) {
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                isMoved[blocks.ofRow[i]] |=
                        m.value[k] != 0 && change[m.index[k]] != 0 && isMoved[blocks.ofUnknown[m.index[k]]];
            }
        }
        Arrays.setAll(change, j -> isMoved[blocks.ofUnknown[j]] ? change[j] : 0);
    }

    /** A δ that solves its problem is worth refining by another solver if this one gives up. */
    private double @Nullable [] solveRemainder(CorrectionSolver solver, List<CorrectionSolver> others) {
        Instance rest = remainder(this::isDone);
        double[] more = solver.solve(rest);
        for (int k = 0; k < others.size() && more == null && worstExcess == 0; k++) {
            CorrectionSolver other = others.get(k);
            more = other.equals(solver) || (other.kind() == Kind.SINGULAR) ? null : other.solve(rest);
        }
        return more;
    }

    /** Returns the largest |xⱼ| as a share of its unknown's scale. */
    double relative(double[] x) {
        return relative(x, scales.ofUnknown);
    }

    double relative(double[] x, double[] lengths) {
        return workers.max(x.length, (from, to) -> kernels.largestRatio(x, lengths, from, to));
    }

    private double measure(double[] w) {
        double[] gaps = problem.isCoupled() ? new double[step.length] : null;
        if (gaps != null) {
            problem.measureGaps(step, gaps, workers);
        }
        double[] ceiling = problem.measureCeiling(step, gaps, workers);
        double[] wide = scales.wideTerms;
        return workers.max(
                step.length,
                (from, to) -> kernels.rowErrors(
                        step,
                        gaps,
                        problem.lower,
                        ceiling,
                        w,
                        wide,
                        wide,
                        0,
                        scales.ofUnknown,
                        0,
                        errors,
                        contacts,
                        from,
                        to));
    }

    private int countUnsolvedRows(CorrectionSolver solver) {
        // With a heavy weight, a force far below the rest of the residual can move z a long way.
        double share = solver.kind() == Kind.ROUGH || solver.kind() == Kind.LAST_FACE ? ONE_DIGIT : HALF_DIGITS;
        // One norm serves for one block. For F the cycles are those of an earlier tangent.
        boolean trustsFreeRows = solver.kind() == Kind.LAST_FACE && blocks.count == 1 && at.function == null;
        problem.matrix.multiplyAdd(step, problem.q, leftover, workers);
        double largest = measure(leftover);
        hasExcuses = false;
        worstExcess = 0;
        if (blocks.count == 1 && largest <= share * initial[0]) {
            return 0;
        }
        double[] allowed = allowedByBlock();
        int count = 0;
        for (int i = 0; i < errors.length; i++) {
            double goal = share * Math.max(allowed[blocks.ofRow[i]], allowed[blocks.ofUnknown[i]]);
            if (trustsFreeRows && step[i] != 0 && isFree(i)) {
                goal = Double.MAX_VALUE;
            } else if (errors[i] > goal) {
                goal += ROUNDING
                        * (problem.matrix.rowMagnitudes(i, step) / (scales.wideTerms[i] + TINY)
                                + Math.abs(step[i]) / scales.ofUnknown[i]);
            }
            excused[i] = errors[i] > goal && isHarmless(i, solver.kind() == Kind.SINGULAR);
            hasExcuses |= excused[i];
            if (!(errors[i] <= goal) && !excused[i]) {
                count++;
                isUnsolved[blocks.ofRow[i]] = true;
                markMoved(i);
                worstExcess = Math.max(worstExcess, errors[i] / (goal + TINY));
            }
        }
        return count;
    }

    /**
     * Tells whether a row's error is rounding that says nothing about z. That holds along a null vector, beyond a fixed
     * bound, and in a row without a diagonal, as of a linear program, where it would only pick another solution.
     */
    private boolean isHarmless(int row, boolean isSingular) {
        if (step[row] < problem.lower[row] || step[row] > problem.upper[row]) {
            // Such a row was free, and has the noise of a solve.
            return errors[row] <= (isSingular && !isForce(row) ? ROUNDING / (ONE_DIGIT * ONE_DIGIT) : ROUNDING);
        }

        boolean isInNullSpace = isSingular && (isFree(row) || initial[blocks.ofRow[row]] <= ROUNDING);
        return errors[row] <= ROUNDING && (isInNullSpace || blocks.diagonal[row] == 0);
    }

    /** Returns the problem for the rest of δ. What is solved may be left out, lest it hide a block in smaller units. */
    private Instance remainder(IntPredicate isLeftOut) {
        double[] w = new double[step.length];
        problem.matrix.multiplyAddCompensated(step, problem.q, w, new double[step.length], workers);
        Arrays.setAll(w, i -> isLeftOut.test(i) && isForce(i) ? 0 : w[i]);
        return problem.around(step, w, null, workers);
    }

    /** A row with an error moves the unknowns that it determines, and its own if it lies at or beyond a bound. */
    private void markMoved(int row) {
        isMoved[blocks.ofRow[row]] |= errors[row] > 0;
        isMoved[blocks.ofUnknown[row]] |= errors[row] > 0 && !isFree(row);
    }

    private boolean isFree(int row) {
        return step[row] > problem.lower[row] && step[row] < problem.upper[row];
    }

    private boolean isDone(int row) {
        return worstExcess > 0 && (!isUnsolved[blocks.ofRow[row]] || isExcused(row));
    }

    boolean isExcused(int row) {
        return hasExcuses && excused[row];
    }

    /** Returns the change of δ when w and the map are pushed by these amounts, or null if that cannot be solved for. */
    double @Nullable [] response(double[] push, double @Nullable [] mapPush, List<CorrectionSolver> solvers) {
        Instance rest = remainder(this::isExcused);
        Vectors.addScaled(rest.q, 1, push, rest.q);
        Correction pushed = new Correction(at, mapPush == null ? rest : rest.withMapRaisedBy(mapPush));
        if (!pushed.solve(solvers, ONE_DIGIT, false)) {
            return null;
        }
        double[] left = pushed.forcesLeft(true);
        return IntStream.range(0, push.length)
                        .anyMatch(i -> push[i] != 0 && Math.abs(left[i]) > ONE_DIGIT * Math.abs(push[i]))
                ? null
                : pushed.step;
    }

    /** Tells whether a row's error is its w, and not its distance from a bound. */
    private boolean isForce(int row) {
        return errors[row] * scales.wideTerms[row] >= Math.abs(leftover[row]) / 2;
    }

    /** Returns what δ leaves of w, or of the distance to a map in units of w: in all rows, or only in the excused ones. */
    double[] forcesLeft(boolean excusedOnly) {
        double[] forces = new double[step.length];
        for (int i = 0; i < forces.length; i++) {
            boolean isBeyondMap = problem.isCoupled() && step[i] > problem.lower[i] && step[i] < problem.upper[i];
            if ((!excusedOnly || isExcused(i)) && (isForce(i) || isBeyondMap)) {
                forces[i] = errors[i] * scales.wideTerms[i];
            }
        }
        return forces;
    }
}
