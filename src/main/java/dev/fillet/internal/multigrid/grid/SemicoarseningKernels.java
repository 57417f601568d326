package dev.fillet.internal.multigrid.grid;

import static dev.fillet.internal.multigrid.grid.Semicoarsening.AFTER;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.BEFORE;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.COARSE_PLANES;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.FINE_PLANES;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.INNER;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.LENGTH;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.OWN;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.PLAN;
import static dev.fillet.internal.multigrid.grid.Semicoarsening.SHIFT;

import dev.fillet.internal.multigrid.ElementKernels;
import org.jspecify.annotations.Nullable;

/** The loops of a {@link Semicoarsening}, over its runs from {@code from} below {@code to}. A subclass runs them in C. */
class SemicoarseningKernels {
    /** A row whose own entries exceed its couplings along the axis this many times is held by something else. */
    private static final float HELD = 3;

    /** A row of PᵀA has entries at so many fine points along the axis: the coarse one, and two on either side. */
    private static final int AROUND = 5;

    static SemicoarseningKernels of(boolean inC) {
        return inC ? new NativeSemicoarseningKernels() : new SemicoarseningKernels();
    }

    /** A run of coarse points. Along the first axis it is a whole line, with every other fine point; else it lies across. */
    private static final class Run {
        final int fine;
        final int coarse;
        final int inner;
        final int step;
        final int count;

        /** The points below this one are first along the axis, and those from the other on are last. */
        final int firstEnd;

        final int lastBegin;

        /** The points below this one have a fine point after them. */
        final int followedEnd;

        Run(int[] geometry, int number) {
            int length = geometry[LENGTH];
            int half = length / 2;
            int along = number % half;
            inner = geometry[INNER];
            step = inner == 1 ? 2 : 1;
            count = inner == 1 ? half : inner;
            coarse = number * count;
            fine = inner == 1 ? number * length + 1 : (number / half * length + 2 * along + 1) * inner;
            firstEnd = inner == 1 || along == 0 ? inner : 0;
            lastBegin = inner == 1 || along == half - 1 ? count - inner : count;
            followedEnd = length % 2 == 1 ? count : lastBegin;
        }
    }

    /** Sets coarse = Pᵀ·fine. */
    void restrictRuns(int[] geometry, float[] weights, float[] fine, float[] coarse, int from, int to) {
        StencilProducts loops = StencilProducts.fastest();
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            int c = run.coarse;
            int f = run.fine;
            loops.multiplyRuns(
                    weights, geometry[BEFORE] + c, fine, f - run.inner, run.step, false, coarse, c, run.count);
            loops.multiplyRuns(weights, geometry[OWN] + c, fine, f, run.step, true, coarse, c, run.count);
            loops.multiplyRuns(
                    weights, geometry[AFTER] + c, fine, f + run.inner, run.step, true, coarse, c, run.followedEnd);
        }
    }

    /** Sets fine = P·coarse, or adds that. The ends have loops of their own, which frees the main one of branches. */
    void prolongRuns(int[] geometry, float[] weights, float[] coarse, boolean add, float[] fine, int from, int to) {
        int before = geometry[BEFORE];
        int own = geometry[OWN];
        int after = geometry[AFTER];
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            int inner = run.inner;
            int step = run.step;
            int c = run.coarse;
            int f = run.fine;
            for (int end = run.coarse + run.firstEnd; c < end; c++, f += step) {
                put(weights[before + c] * coarse[c], add, fine, f - inner);
                put(weights[own + c] * coarse[c], add, fine, f);
            }
            for (int end = run.coarse + run.count, earlier = after - inner; c < end; c++, f += step) {
                float value = coarse[c];
                put(weights[before + c] * value + weights[earlier + c] * coarse[c - inner], add, fine, f - inner);
                put(weights[own + c] * value, add, fine, f);
            }
            for (int k = run.lastBegin; k < run.followedEnd; k++) {
                put(weights[after + run.coarse + k] * coarse[run.coarse + k], add, fine, run.fine + step * k + inner);
            }
        }
    }

    private static void put(float value, boolean add, float[] fine, int i) {
        fine[i] = add ? fine[i] + value : value;
    }

    /**
     * Copies from the fine point before (side −1), at or after each coarse one, into {@code coarse} from {@code base} on.
     * With factors, it copies those instead, but 0 where the fine point has 0.
     */
    void pick(
            int[] geometry,
            float[] fine,
            int side,
            float @Nullable [] factors,
            float[] coarse,
            int base,
            int from,
            int to) {
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            int end = base + run.coarse + (side > 0 ? run.followedEnd : run.count);
            for (int c = base + run.coarse, f = run.fine + side * run.inner, step = run.step; c < end; c++, f += step) {
                coarse[c] = factors == null ? fine[f] : (fine[f] == 0 ? 0 : factors[c]);
            }
        }
    }

    /** Sets product = PᵀAP. Each part of the plan takes one direction across the axis. */
    void galerkin(
            int[] geometry, int[] plan, int parts, float[] a, float[] weights, float[] product, int from, int to) {
        float[] rows = new float[AROUND * new Run(geometry, from).count];
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            for (int part = 0; part < parts * PLAN; part += PLAN) {
                multiplyFromLeft(run, geometry, plan, part, a, weights, rows);
                multiplyFromRight(run, geometry, plan, part, rows, weights, product);
            }
        }
    }

    /** Sets a run's entries of PᵀA, one stretch of {@code rows} for each fine point. Sides belong to P, and turns to A. */
    private static void multiplyFromLeft(
            Run run, int[] geometry, int[] plan, int part, float[] a, float[] weights, float[] rows) {
        StencilProducts loops = StencilProducts.fastest();
        for (int side = -1; side <= 1; side++) {
            int weight = geometry[OWN + side] + run.coarse;
            for (int turn = -1; turn <= 1; turn++) {
                int entry = plane(plan[part + FINE_PLANES + 1 + turn], run) + side * run.inner;
                boolean isFirst = side == -1 || turn == 1;
                loops.multiplyRuns(
                        weights, weight, a, entry, run.step, !isFirst, rows, (2 + side + turn) * run.count, run.count);
            }
        }
    }

    /** Multiplies those rows by P. Here a turn leads to the coarse point before or after the row's own. */
    private static void multiplyFromRight(
            Run run, int[] geometry, int[] plan, int part, float[] rows, float[] weights, float[] product) {
        StencilProducts loops = StencilProducts.fastest();
        for (int turn = -1; turn <= 1; turn++) {
            int target = plan[part + COARSE_PLANES + 1 + turn];
            int first = turn < 0 ? run.firstEnd : 0;
            int count = (turn > 0 ? run.lastBegin : run.count) - first;
            int c = run.coarse + first;
            int lowest = turn < 0 ? 0 : -1;
            for (int side = lowest; target >= 0 && side <= (turn > 0 ? 0 : 1); side++) {
                int weight = geometry[OWN + side] + plan[part + SHIFT] + c + turn * run.inner;
                int entry = (2 + 2 * turn + side) * run.count + first;
                loops.multiplyRuns(weights, weight, rows, entry, 1, side > lowest, product, target + c, count);
            }
        }
    }

    /** A stencil's array begins with zeros, which stand in for a diagonal that it lacks. */
    private static int plane(int base, Run run) {
        return base < 0 ? run.inner : base + run.fine;
    }

    /**
     * Sets the weights of each row's two neighbours along an axis, from its entries summed across the axis. The planes
     * are the bases of nine diagonals each: behind the row, level with it, and ahead of it. Here the range is of rows.
     */
    void weigh(float[] a, int[] planes, float[] toEarlier, float[] toLater, int from, int to) {
        float[] backs = sum(a, planes, 0, from, to);
        float[] levels = sum(a, planes, 9, from, to);
        float[] aheads = sum(a, planes, 18, from, to);
        for (int i = from; i < to; i++) {
            float back = backs[i - from] < 0 ? -backs[i - from] : 0;
            float level = levels[i - from];
            float ahead = aheads[i - from] < 0 ? -aheads[i - from] : 0;
            float both = back + ahead;
            // A wall that runs along the axis is no reason for weights that add up to less than 1.
            boolean inside = back > 0 && ahead > 0 && level < HELD * both;
            float balanced = 2 * (back > ahead ? back : ahead);
            float held = inside && balanced < level ? balanced : level;
            float total = held > both ? held : both;
            float scale = total > ElementKernels.TINY ? 1 / total : 0;
            toEarlier[i] = back * scale;
            toLater[i] = ahead * scale;
        }
    }

    private static float[] sum(float[] a, int[] planes, int first, int from, int to) {
        float[] sums = new float[to - from];
        for (int k = first; k < first + 9; k++) {
            for (int i = 0, base = planes[k] + from; planes[k] >= 0 && i < sums.length; i++) {
                sums[i] += a[base + i];
            }
        }
        return sums;
    }
}
