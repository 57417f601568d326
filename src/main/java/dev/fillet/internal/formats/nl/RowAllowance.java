package dev.fillet.internal.formats.nl;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;

/** How far each row of a function may be off at z: by as much as a relative error of the tolerance in z can move it. */
final class RowAllowance {
    private final Csr jacobian;
    private final double[] z;
    private final double tolerance;

    /** An entry of z that should be 0 may carry the rounding of the largest. */
    private final double rounding;

    RowAllowance(Csr jacobian, double[] z, double tolerance) {
        this.jacobian = jacobian;
        this.z = z;
        this.tolerance = tolerance;
        rounding = 8 * Math.ulp(Vectors.maxNorm(z));
    }

    /** NaN is never allowed. */
    boolean allows(int row, double violation) {
        double allowance = 0;
        for (int k = jacobian.start[row]; k < jacobian.start[row + 1]; k++) {
            double slope = Math.abs(jacobian.value[k]);
            allowance += Double.isFinite(slope) ? slope * (tolerance * Math.abs(z[jacobian.index[k]]) + rounding) : 0;
        }
        return violation <= allowance;
    }
}
