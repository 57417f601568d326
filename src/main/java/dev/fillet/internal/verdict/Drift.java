package dev.fillet.internal.verdict;

import static dev.fillet.internal.kernels.Precision.HALF_DIGITS;
import static dev.fillet.internal.kernels.Precision.ROUNDING;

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

    Drift(BackwardError at) {
        this.at = at;
        scales = at.scales();
        terms = scales.sumByBlock(scales.wideTerms);
        loads = scales.sumByBlock(at.problem.q);
        // Most often q alone is load enough.
        for (int block = 0; block < terms.length; block++) {
            if ((ROUNDING + HALF_DIGITS * scales.slopeError()) * terms[block] > HALF_DIGITS * loads[block]) {
                loads = scales.sumByBlock(scales.loads());
                break;
            }
        }
    }

    /** A block without any load has no size that would be the right one. */
    boolean isPossible(int block) {
        return loads[block] > 0 && ROUNDING * terms[block] > HALF_DIGITS * loads[block];
    }

    boolean isPossible() {
        for (int block = 0; block < terms.length; block++) {
            if (isPossible(block)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a change of w by its rounding that pushes z outward. It is uneven, so that no null vector escapes it. */
    double[] push() {
        SplittableRandom random = new SplittableRandom(0);
        double[] push = new double[at.z.length];
        for (int i = 0; i < push.length; i++) {
            double size = random.nextDouble(0.5, 1) * Math.ulp(1.0) * scales.wideTerms[i];
            // In a KKT system the force along a null vector of the unknowns lies in their own rows.
            boolean isPushed = isPossible(scales.blocks.ofRow[i]) || isPossible(scales.blocks.ofUnknown[i]);
            push[i] = isPushed && !at.rests(i) ? -Math.copySign(size, at.z[i]) : 0;
        }
        return push;
    }

    /** Returns a row of a block in which more than this share of the load is left, or −1. */
    int unbalancedRow(double[] leftover, double share) {
        double[] left = scales.sumByBlock(leftover);
        double[] whole = scales.sumByBlock(scales.loads());
        for (int i = 0; i < leftover.length; i++) {
            int block = scales.blocks.ofRow[i];
            if (leftover[i] != 0 && whole[block] > 0 && left[block] > share * whole[block]) {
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
