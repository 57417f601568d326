package dev.fillet.internal.nonlinear;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.iteration.LineSearch;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Optional;

/**
 * Newton's method with the nonmonotone line search of Grippo, Lampariello and Lucidi (SIAM J. Numer. Anal. 23, 1986)
 * on the {@link Merit}. There are two kinds of step:
 *
 * <ul>
 *   <li>A projected step holds the unknowns that w presses against a bound, and takes one factorization (Dirkse and
 *       Ferris, Crash techniques for large-scale complementarity problems, 1997).
 *   <li>Josephy's step solves the linearized problem, bounds and maps included (Newton's method for generalized
 *       equations, MRC report 1965, Madison 1979). Where that has no useful solution, a proximal term is added.
 * </ul>
 */
final class DampedNewton {
    /** Steps that may fail to halve the merit if a solution is thought to be near. */
    static final int NEAR_PATIENCE = 3;

    /** The same from afar. The line search lets the merit rise for half as many. */
    static final int FAR_PATIENCE = 12;

    /** From afar, as an exponential falls only by e in a step. Without a limit, a fading F would halve the merit for ever. */
    static final int MOST_STEPS = 250;

    /** A step that must be cut further than this is better replaced by one of another kind. */
    private static final double SHORTEST_STEP = 1e-3;

    /** The first proximal term, as a share of each row. From a share of 1 on, the linearization has a solution. */
    private static final double FIRST_SHIFT = 1e-2;

    /** A start may hint poorly at the sizes of the unknowns. But iterates that outgrow every scale are diverging. */
    private static final int MOST_RESCALINGS = 4;

    private final Search search;
    private final boolean projected;
    private final ConvergenceMonitor progress;
    private final double[] recentMerits = new double[FAR_PATIENCE / 2];
    private Evaluation point;
    private Merit merit;
    private double firstMerit;
    private double shift;
    private int rescalings;

    private DampedNewton(Search search, Evaluation from, boolean projected, int patience) {
        this.search = search;
        this.projected = projected;
        progress = new ConvergenceMonitor(patience);
        point = from;
        merit = Merit.scaledAt(search, from);
        startMeasuring();
    }

    private void startMeasuring() {
        firstMerit = merit.of(point);
        progress.restart(firstMerit);
        Arrays.fill(recentMerits, firstMerit);
    }

    /** Takes projected steps, and tells whether the search is solved. There must be no map. */
    static boolean projected(Search search, Evaluation from, int patience) {
        return new DampedNewton(search, from, true, patience).solve(patience);
    }

    /** Takes Josephy's steps, and tells whether the search is solved. */
    static boolean josephy(Search search, Evaluation from, int patience) {
        return new DampedNewton(search, from, false, patience).solve(patience);
    }

    private boolean solve(int patience) {
        int mostSteps = MOST_STEPS * patience / FAR_PATIENCE;
        for (int step = 0; step < mostSteps && goesOn(); step++) {
            search.beginStep("newton");
            Optional<Evaluation> next = (projected ? projectedTarget() : josephyTarget(step > 0)).flatMap(this::toward);
            if (next.isEmpty() && projected) {
                return false;
            } else if (next.isEmpty()) {
                shift = Math.max(FIRST_SHIFT, 10 * shift);
                progress.addIdleSteps(1);
            } else if (search.offer(next.get())) {
                return true;
            } else {
                moveTo(next.get(), step);
            }
        }
        return false;
    }

    private boolean goesOn() {
        return !progress.isStalled() && (search.hasBudget() || (!projected && progress.idleSteps() == 0));
    }

    private void moveTo(Evaluation next, int step) {
        point = next;
        double value = merit.of(point);
        recentMerits[step % recentMerits.length] = value;
        boolean outgrown = rescalings < MOST_RESCALINGS && merit.isOutgrownBy(point);
        if (progress.record(value) || outgrown) {
            shift = shift < FIRST_SHIFT * FIRST_SHIFT ? 0 : shift / 10;
        } else {
            shift /= 2;
        }
        // Once a steep row has come down, its old weight would hide what is left of it behind the other rows.
        if (outgrown || (progress.idleSteps() > 0 && value < firstMerit / (Merit.SPREAD * Merit.SPREAD))) {
            rescalings += outgrown ? 1 : 0;
            merit = Merit.scaledAt(search, point);
            startMeasuring();
        }
    }

    private Optional<double[]> projectedTarget() {
        Instance frame = search.problem.frame;
        double[] held = new double[frame.size()];
        for (int i = 0; i < held.length; i++) {
            boolean pressed =
                    point.w[i] != 0 && Vectors.isPressed(point.z[i], point.w[i], frame.lower[i], frame.upper[i]);
            held[i] = pressed ? Double.POSITIVE_INFINITY : 0;
        }
        return search.factor(point, held)
                .map(inverse -> search.monitor.workers.difference(point.z, inverse.apply(point.w)));
    }

    private Optional<double[]> josephyTarget(boolean warm) {
        Csr matrix = point.jacobian();
        if (shift > 0) {
            matrix = Matrices.plusDiagonal(matrix, shift, Merit.scaledAt(search, point).slopes);
        }
        return search.solveLinear(matrix, point, merit.of(point), warm);
    }

    private Optional<Evaluation> toward(double[] target) {
        if (Arrays.equals(point.z, target)) {
            return Optional.empty();
        }
        double reference = Arrays.stream(recentMerits).max().orElseThrow();
        return LineSearch.onNorm(
                        length -> search.at(Search.between(point.z, target, length)),
                        merit::of,
                        reference,
                        SHORTEST_STEP)
                .map(LineSearch.Stop::point);
    }
}
