package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ONE_DIGIT;
import static dev.fillet.internal.kernels.Precision.ROUNDING;
import static dev.fillet.internal.kernels.Precision.TINY;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.structure.Blocks;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the blocks in which z is so large that its rounding takes half of the digits of the load. Either M is
 * ill-conditioned and z has to be that large, or M is singular and z has drifted along a null vector.
 */
final class Drift {
    private final BackwardError at;
    private final Scales scales;
    private final double[] terms;
    private double[] loads;

    /** The blocks of a KKT system with a row that misses its own load. Their other rows may be on another scale, but a
     * load within the rounding of theirs is dust in q. */
    private final boolean[] missesALoad;

    Drift(BackwardError at) {
        this.at = at;
        scales = at.scales();
        terms = scales.sumByBlock(scales.wideTerms);
        loads = scales.sumByBlock(at.problem.q);
        missesALoad = new boolean[terms.length];
        for (int i = 0; i < at.z.length && scales.blocks.hasEmptyDiagonal; i++) {
            double load = Math.abs(at.problem.q[i]);
            missesALoad[scales.blocks.ofRow[i]] |= load > ROUNDING * at.terms[i]
                    && load > ROUNDING * scales.wideTerms[i] * loads[scales.blocks.ofRow[i]]
                    && Math.abs(at.w[i]) > ONE_DIGIT * ONE_DIGIT * load
                    && at.function == null
                    && !at.isPressed(i);
        }
        // Most often q alone is load enough.
        for (int block = 0; block < terms.length; block++) {
            if ((ROUNDING + HALF_DIGITS * scales.slopeError()) * terms[block] > HALF_DIGITS * loads[block]) {
                measureLoads();
                break;
            }
        }
    }

    /** Where the rows that are not held have no load, those of the others are all that there is to go by. */
    private void measureLoads() {
        double[] byRow = scales.loads();
        double[] ofFreeRows = scales.sumByBlock(byRow);
        loads = ofFreeRows.clone();
        for (int i = 0; i < byRow.length && (loads.length > 1 || ofFreeRows[0] == 0); i++) {
            int block = scales.blocks.ofRow[i];
            loads[block] += ofFreeRows[block] == 0 && byRow[i] > 0 ? byRow[i] / scales.wideTerms[i] : 0;
        }
    }

    /** A block without any load has no size that would be the right one. */
    boolean isPossible(int block) {
        return missesALoad[block] || (loads[block] > 0 && ROUNDING * terms[block] > HALF_DIGITS * loads[block]);
    }

    boolean isPossible() {
        for (int block = 0; block < terms.length; block++) {
            if (isPossible(block)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether each row that is to be pushed has terms to take a share of, where a fresh solve could tell more. */
    boolean canPush() {
        return IntStream.range(0, at.z.length)
                .noneMatch(i -> isPushed(i)
                        && at.function == null
                        && at.z[i] != 0
                        && ROUNDING * scales.wideTerms[i] < Math.sqrt(TINY));
    }

    /** In a KKT system the force along a null vector of the unknowns lies in their own rows. */
    private boolean isPushed(int row) {
        return (isPossible(scales.blocks.ofRow[row]) || isPossible(scales.blocks.ofUnknown[row])) && !at.rests(row);
    }

    /** Returns a change of w by its rounding that pushes z outward. It is uneven, so that no null vector escapes it. */
    double[] push() {
        SplittableRandom random = new SplittableRandom(0);
        double[] push = new double[at.z.length];
        for (int i = 0; i < push.length; i++) {
            double size = random.nextDouble(0.5, 1) * Math.ulp(1.0) * scales.wideTerms[i];
            push[i] = isPushed(i) ? -Math.copySign(size, at.z[i]) : 0;
        }
        return push;
    }

    /** Returns a row of a block in which more than this share of the load is left, or −1. */
    int unbalancedRow(double[] leftover, double share) {
        double[] left = scales.sumByBlock(leftover);
        measureLoads();
        for (int i = 0; i < leftover.length; i++) {
            int block = scales.blocks.ofRow[i];
            if (leftover[i] != 0 && loads[block] > 0 && left[block] > share * loads[block]) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Returns a row so stiff that the force left in it, though only its rounding, is no small share of a softer row's
     * terms or of those from other blocks; or −1. Forces compare by their work, in the scale of the rows that makes M symmetric.
     */
    int swampingRow(double[] leftover) {
        Blocks blocks = scales.blocks;
        IntToDoubleFunction workPerForce =
                i -> scales.ofUnknown[i] / blocks.units[i] / blocks.units[i] / blocks.diagonal[i];
        double[] softest = Vectors.filled(blocks.count, Double.POSITIVE_INFINITY);
        for (int i = 0; i < leftover.length; i++) {
            // A KKT system has no such scale.
            double work = blocks.diagonal[i] > 0 ? scales.wideTerms[i] * workPerForce.applyAsDouble(i) : Double.NaN;
            softest[blocks.ofRow[i]] = Math.min(softest[blocks.ofRow[i]], work);
        }
        return IntStream.range(0, leftover.length)
                .filter(i -> leftover[i] > 0 && !Double.isNaN(softest[blocks.ofRow[i]]))
                .filter(i -> leftover[i] * workPerForce.applyAsDouble(i) > HALF_DIGITS * softest[blocks.ofRow[i]]
                        || (blocks.inflow(i, at.z) > 0 && leftover[i] > HALF_DIGITS * blocks.inflow(i, at.z)))
                .findFirst()
                .orElse(-1);
    }
}
