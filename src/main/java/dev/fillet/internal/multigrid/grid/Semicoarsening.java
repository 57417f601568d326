package dev.fillet.internal.multigrid.grid;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.structure.Shape;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Drops every other point along one axis. A dropped point is interpolated from its two neighbours on that axis, with
 * weights from the matrix, so a column of P has three entries: before its point, at it, and after it.
 */
final class Semicoarsening {
    // The places in the geometry: the fine points along the axis, their stride, and the bases of the weights.
    static final int LENGTH = 0;
    static final int INNER = 1;
    static final int BEFORE = 2;
    static final int OWN = 3;
    static final int AFTER = 4;

    // The places in each part of the plan: its offset across the axis, and three diagonals of either matrix.
    static final int SHIFT = 0;
    static final int FINE_PLANES = 1;
    static final int COARSE_PLANES = 4;
    static final int PLAN = 7;

    final Stencil coarse;

    /** The entries of PᵀAP. */
    final float[] product;

    final int[] geometry;
    final int[] plan = new int[9 * PLAN];
    final int parts;
    final int runs;

    private final Stencil fine;
    private final int axis;
    private final SemicoarseningKernels kernels;
    private final Workers workers;

    /** The entries of P, the same with zeros in the rows that are switched off, and whichever is in use. */
    private final float[] whole;

    private float @Nullable [] cut;
    private float[] weights;

    Semicoarsening(Stencil fine, int axis, boolean isLast, SemicoarseningKernels kernels, Workers workers) {
        this.fine = fine;
        this.axis = axis;
        this.kernels = kernels;
        this.workers = workers;
        coarse = fine.halved(axis, isLast);
        product = new float[coarse.length];
        int size = coarse.shape.size;
        int margin = coarse.shape.bandwidth();
        int inner = fine.shape.stride(axis);
        geometry = new int[] {fine.shape.extent(axis), inner, margin, margin + size, margin + 2 * size};
        runs = size / (inner == 1 ? coarse.shape.extent(axis) : inner);
        whole = new float[3 * size + 2 * margin];
        weights = whole;
        int next = 0;
        for (int direction = 0; direction < Shape.DIRECTIONS; direction++) {
            if (Shape.step(direction, axis) == 0 && planPart(direction, next * PLAN)) {
                next++;
            }
        }
        parts = next;
    }

    /** Tells whether the coarse matrix stores anything for this direction across the axis. */
    private boolean planPart(int across, int part) {
        boolean isNeeded = false;
        plan[part + SHIFT] = coarse.shape.offset(across);
        for (int side = 0; side < 3; side++) {
            int direction = across + (side - 1) * Shape.turn(axis);
            plan[part + FINE_PLANES + side] = fine.base(direction);
            plan[part + COARSE_PLANES + side] = coarse.isStored(direction) ? coarse.base(direction) : Stencil.ABSENT;
            isNeeded |= plan[part + COARSE_PLANES + side] != Stencil.ABSENT;
        }
        return isNeeded;
    }

    /** Takes the weights from the fine matrix. The two vectors are scratch space. */
    void weigh(float[] a, float[] toEarlier, float[] toLater) {
        int[] planes = new int[Shape.DIRECTIONS];
        int[] next = {0, 9, 18};
        for (int direction = 0; direction < Shape.DIRECTIONS; direction++) {
            planes[next[Shape.step(direction, axis) + 1]++] = fine.base(direction);
        }
        workers.loop(fine.shape.size, (from, to) -> kernels.weigh(a, planes, toEarlier, toLater, from, to));
        pick(toLater, -1, null, whole, geometry[BEFORE]);
        Arrays.fill(whole, geometry[OWN], geometry[AFTER], 1);
        pick(toEarlier, 1, null, whole, geometry[AFTER]);
    }

    /** Switches off the rows of P where {@code inverse} is 0, or with null none. */
    void cut(float @Nullable [] inverse) {
        if (inverse == null) {
            weights = whole;
            return;
        }
        if (cut == null) {
            cut = new float[whole.length];
        }
        weights = cut;
        for (int side = -1; side <= 1; side++) {
            pick(inverse, side, whole, weights, geometry[OWN + side]);
        }
    }

    /** Copies the values at the coarse points. */
    void inject(float[] x, float[] into) {
        pick(x, 0, null, into, 0);
    }

    private void pick(float[] x, int side, float @Nullable [] factors, float[] into, int base) {
        eachRun((from, to) -> kernels.pick(geometry, x, side, factors, into, base, from, to));
    }

    void restrict(float[] x, float[] into) {
        eachRun((from, to) -> kernels.restrictRuns(geometry, weights, x, into, from, to));
    }

    void prolong(float[] x, boolean add, float[] into) {
        eachRun((from, to) -> kernels.prolongRuns(geometry, weights, x, add, into, from, to));
    }

    /** Sets the product to PᵀAP, but for its row sums. */
    void multiply(float[] a) {
        eachRun((from, to) -> kernels.galerkin(geometry, plan, parts, a, weights, product, from, to));
    }

    private void eachRun(Workers.Loop body) {
        workers.loop(runs, fine.shape.size, body);
    }
}
