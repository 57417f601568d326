package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;
import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import dev.fillet.internal.structure.Extent;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the unknowns and rows are measured against at one z: the sizes of their blocks, and the rounding that feeds those. */
final class Scales {
    final Blocks blocks;

    /** The error of zⱼ may be the tolerance times this. */
    final double[] ofUnknown;

    /** Each row's terms, with every unknown at the size whose rounding reaches it. */
    final double[] wideTerms;

    /** z where it rests on a fixed bound, and so is a part of the data, and 0 elsewhere. */
    final double[] resting;

    private final BackwardError at;
    private final double[] z;
    private final Extent sizes;
    private final Extent rounded;
    private final @Nullable NativeErrorKernels inC;

    Scales(BackwardError at, Blocks blocks) {
        this.at = at;
        this.blocks = blocks;
        z = at.z;
        int n = z.length;
        resting = new double[n];
        ofUnknown = new double[n];
        wideTerms = new double[n];
        sizes = new Extent(blocks, new double[0]);
        rounded = new Extent(blocks, new double[0]);
        inC = blocks.count == 1
                        && !at.problem.isCoupled()
                        && ErrorKernels.of(at.workers, n) instanceof NativeErrorKernels kernels
                ? kernels
                : null;
        double[] magnitudes = at.workers.borrow(n);
        if (inC == null || !measureOneBlock(inC, magnitudes)) {
            measureAllBlocks(magnitudes);
        }
        multiplyMagnitudes(magnitudes, wideTerms);
        at.workers.giveBack(magnitudes);
    }

    /** Sets terms = |M||x| + |q|. */
    private void multiplyMagnitudes(double[] x, double[] terms) {
        Csr m = blocks.matrix;
        RowKernels kernels = RowKernels.suiting(m, at.workers);
        at.workers.loop(
                x.length,
                (from, to) -> kernels.multiplyAdd(
                        m.start, m.index, m.value, x.length, x, at.problem.q, null, terms, from, to));
    }

    /** Tells whether the block's own size has been enough for all scales. */
    private boolean measureOneBlock(NativeErrorKernels kernels, double[] magnitudes) {
        double[] free = magnitudes;
        double equilibrated = at.workers.max(z.length, (from, to) -> {
            kernels.split(z, at.gaps, at.problem.lower, at.ceiling, resting, free, from, to);
            return kernels.largestRatio(free, blocks.units, from, to);
        });
        double given = at.workers.maxNorm(free);
        return 0
                == at.workers.max(
                        z.length,
                        (from, to) -> kernels.scaleOneBlock(
                                z,
                                at.w,
                                at.terms,
                                blocks.units,
                                blocks.diagonal,
                                equilibrated,
                                given,
                                at.allowance,
                                magnitudes,
                                ofUnknown,
                                from,
                                to));
    }

    private void measureAllBlocks(double[] magnitudes) {
        double[] free = magnitudes;
        for (int j = 0; j < z.length; j++) {
            resting[j] = at.rests(j) ? z[j] : 0;
            free[j] = z[j] - resting[j];
            sizes.cover(j, Math.abs(free[j]));
            rounded.cover(j, Math.abs(free[j]));
        }
        if (at.problem.isCoupled()) {
            coverMapTerms(at.problem, z, at::gap);
            coverMapTerms(at.problem.reflected(), Vectors.negated(z), j -> at.ceiling[j] - z[j]);
        }
        feedBlocks(free);
        for (int j = 0; j < z.length; j++) {
            magnitudes[j] = Math.max(Math.abs(z[j]), rounded.at(j)) + TINY;
            ofUnknown[j] = scale(j);
        }
    }

    /** An unknown that rests on a coupled map has the rounding of that map's terms. */
    private void coverMapTerms(Instance side, double[] point, IntToDoubleFunction gap) {
        if (side.coupled != null) {
            double[] terms = side.coupled.terms(point, side.lower, side.upper);
            for (int j = 0; j < terms.length; j++) {
                rounded.cover(j, Math.abs(gap.applyAsDouble(j)) <= HALF_DIGITS * terms[j] ? terms[j] : 0);
            }
        }
    }

    private double scale(int j) {
        return Math.max(Math.abs(z[j]), sizes.at(j)) + at.allowance * rounded.at(j) + TINY;
    }

    /** An unknown that is only noise makes noise of all that it moves, so the blocks go in order. */
    private void feedBlocks(double[] free) {
        if (blocks.count == 1) {
            for (int i = 0; i < z.length; i++) {
                feed(i, 0);
            }
            return;
        }
        double[] noise = new double[z.length];
        Csr m = blocks.matrix;
        for (int i : blocks.rows.index) {
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                int j = m.index[k];
                boolean isUpstream = blocks.ofUnknown[j] < blocks.ofRow[i];
                noise[j] = isUpstream && Math.abs(free[j]) <= at.tolerance * scale(j) ? free[j] / ROUNDING : 0;
            }
            feed(i, blocks.inflow(i, noise));
        }
    }

    /** The rounding of the terms that cancel in a row falls on the row's leading unknown. */
    private void feed(int row, double upstream) {
        double cancelled = at.terms[row] - 2 * Math.abs(at.w[row]) + upstream;
        if (!(ONE_DIGIT * cancelled > blocks.diagonal[row] * rounded.at(row))) {
            return;
        }
        Csr m = blocks.matrix;
        int leading = -1;
        double largest = 0;
        for (int k = m.start[row]; k < m.start[row + 1]; k++) {
            double entry = Math.abs(m.value[k]) * blocks.units[m.index[k]];
            if (entry > largest && blocks.ofUnknown[m.index[k]] == blocks.ofRow[row]) {
                largest = entry;
                leading = k;
            }
        }
        if (leading >= 0) {
            rounded.cover(m.index[leading], cancelled / Math.abs(m.value[leading]));
        }
    }

    /** Returns each block's sum of |xᵢ| over its wide terms, without the rows that rest on a bound beyond doubt. */
    double[] sumByBlock(double[] x) {
        NativeErrorKernels kernels = inC;
        if (kernels != null) {
            return new double[] {
                at.workers.sum(
                        x.length,
                        (from, to) -> kernels.sumShares(
                                x, wideTerms, z, at.gaps, at.problem.lower, at.ceiling, at.w, from, to))
            };
        }
        double[] sums = new double[blocks.count];
        for (int i = 0; i < x.length; i++) {
            double force = z[i] == at.ceiling[i] ? -at.w[i] : at.w[i];
            boolean isHeld =
                    at.rests(i) && (force > ROUNDING * wideTerms[i] || at.problem.lower[i] == at.problem.upper[i]);
            sums[blocks.ofRow[i]] += isHeld || x[i] == 0 ? 0 : Math.abs(x[i]) / wideTerms[i];
        }
        return sums;
    }

    /** Returns each row's load: its q, its map's value at 0, and the terms of the unknowns that rest on bounds or lie in other blocks. */
    double[] loads() {
        double[] loads = new double[z.length];
        multiplyMagnitudes(resting, loads);
        if (blocks.count == 1 && at.function == null && !at.problem.isCoupled()) {
            return loads;
        }
        Arrays.setAll(loads, i -> loads[i] + blocks.inflow(i, z));
        double[] boundAtZero = atZero(at.problem.coupled);
        double[] ceilingAtZero = atZero(at.problem.isCoupled() ? at.problem.reflected().coupled : null);
        for (int i = 0; i < loads.length; i++) {
            if (at.function != null) {
                // The q of a tangent is no more exact than its slopes, and is 0 where F has faded.
                loads[i] = at.isHomogeneous(i)
                        ? 0
                        : Math.max(loads[i] - slopeError() * wideTerms[i], ROUNDING * ROUNDING * wideTerms[i]);
            }
            double[] atZero = at.contacts[i] == BoundStatus.LOWER ? boundAtZero : ceilingAtZero;
            if (atZero != null && Double.isFinite(atZero[i]) && at.contacts[i] != BoundStatus.FREE) {
                loads[i] += Math.abs(atZero[i]) / ofUnknown[i] * wideTerms[i];
            }
        }
        return loads;
    }

    private double @Nullable [] atZero(@Nullable CoupledMap map) {
        return map == null ? null : map.values(new double[z.length], at.workers);
    }

    /** Returns the share of its terms by which a slope of F may be off, with two digits to spare. */
    double slopeError() {
        return at.function != null && at.function.isByDifferences() ? HALF_DIGITS / (ONE_DIGIT * ONE_DIGIT) : 0;
    }
}
