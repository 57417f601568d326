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
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            for (int k = 0, c = run.coarse, f = run.fine; k < run.count; k++, c++, f += run.step) {
                float sum = weights[geometry[BEFORE] + c] * fine[f - run.inner] + weights[geometry[OWN] + c] * fine[f];
                coarse[c] = k < run.followedEnd ? sum + weights[geometry[AFTER] + c] * fine[f + run.inner] : sum;
            }
        }
    }

    /** Sets fine = P·coarse, or adds that. */
    void prolongRuns(int[] geometry, float[] weights, float[] coarse, boolean add, float[] fine, int from, int to) {
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            int inner = run.inner;
            for (int k = 0, c = run.coarse, f = run.fine; k < run.count; k++, c++, f += run.step) {
                float between = weights[geometry[BEFORE] + c] * coarse[c];
                if (k >= run.firstEnd) {
                    between += weights[geometry[AFTER] + c - inner] * coarse[c - inner];
                }
                put(between, add, fine, f - inner);
                put(weights[geometry[OWN] + c] * coarse[c], add, fine, f);
                if (k >= run.lastBegin && k < run.followedEnd) {
                    put(weights[geometry[AFTER] + c] * coarse[c], add, fine, f + inner);
                }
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
            for (int k = 0, c = base + run.coarse; k < (side > 0 ? run.followedEnd : run.count); k++, c++) {
                float value = fine[run.fine + side * run.inner + run.step * k];
                coarse[c] = factors == null ? value : (value == 0 ? 0 : factors[c]);
            }
        }
    }

    /** Sets product = PᵀAP. Each part of the plan takes one direction across the axis. */
    void galerkin(
            int[] geometry, int[] plan, int parts, float[] a, float[] weights, float[] product, int from, int to) {
        for (int number = from; number < to; number++) {
            Run run = new Run(geometry, number);
            for (int part = 0; part < parts * PLAN; part += PLAN) {
                galerkinPart(run, geometry, plan, part, a, weights, product);
            }
        }
    }

    private static void galerkinPart(
            Run run, int[] geometry, int[] plan, int part, float[] a, float[] weights, float[] product) {
        int inner = run.inner;
        int back = plane(plan[part + FINE_PLANES], run);
        int level = plane(plan[part + FINE_PLANES + 1], run);
        int ahead = plane(plan[part + FINE_PLANES + 2], run);
        int before = geometry[BEFORE] + plan[part + SHIFT];
        int own = geometry[OWN] + plan[part + SHIFT];
        int after = geometry[AFTER] + plan[part + SHIFT];
        int toBack = plan[part + COARSE_PLANES];
        int toLevel = plan[part + COARSE_PLANES + 1];
        int toAhead = plan[part + COARSE_PLANES + 2];
        for (int k = 0, c = run.coarse, f = 0; k < run.count; k++, c++, f += run.step) {
            float rowBefore = weights[geometry[BEFORE] + c];
            float rowOwn = weights[geometry[OWN] + c];
            float rowAfter = weights[geometry[AFTER] + c];
            // The entries of PᵀA at the fine points before and after the coarse one.
            float before1 = rowBefore * a[level + f - inner] + rowOwn * a[back + f];
            float after1 = rowOwn * a[ahead + f] + rowAfter * a[level + f + inner];
            if (toBack >= 0 && k >= run.firstEnd) {
                float before2 = rowBefore * a[back + f - inner];
                product[toBack + c] = before2 * weights[own + c - inner] + before1 * weights[after + c - inner];
            }
            if (toLevel >= 0) {
                float here = rowBefore * a[ahead + f - inner] + rowOwn * a[level + f] + rowAfter * a[back + f + inner];
                product[toLevel + c] =
                        before1 * weights[before + c] + here * weights[own + c] + after1 * weights[after + c];
            }
            if (toAhead >= 0 && k < run.lastBegin) {
                float after2 = rowAfter * a[ahead + f + inner];
                product[toAhead + c] = after1 * weights[before + c + inner] + after2 * weights[own + c + inner];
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
        for (int i = from; i < to; i++) {
            float back = Math.max(0, -sum(a, planes, 0, i));
            float level = sum(a, planes, 9, i);
            float ahead = Math.max(0, -sum(a, planes, 18, i));
            float both = back + ahead;
            // A wall that runs along the axis is no reason for weights that add up to less than 1.
            boolean inside = back > 0 && ahead > 0 && level < HELD * both;
            float total = Math.max(both, inside ? Math.min(level, 2 * Math.max(back, ahead)) : level);
            float scale = total > ElementKernels.TINY ? 1 / total : 0;
            toEarlier[i] = back * scale;
            toLater[i] = ahead * scale;
        }
    }

    private static float sum(float[] a, int[] planes, int first, int row) {
        float sum = 0;
        for (int k = first; k < first + 9; k++) {
            sum += planes[k] < 0 ? 0 : a[planes[k] + row];
        }
        return sum;
    }
}
