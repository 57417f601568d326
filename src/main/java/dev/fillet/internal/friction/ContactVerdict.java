package dev.fillet.internal.friction;

import dev.fillet.internal.friction.systems.ContactSystem;
import dev.fillet.internal.friction.systems.FactoredSystem;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.CoulombSet;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether z solves a {@link Part}, by the two tests of every verdict. The residual F must be small beside the
 * load, so that z is the exact solution for a q within the tolerance. And the error δ, a Newton step for the residual in
 * twice the digits, must be small beside z. A stack of bodies usually leaves its forces undetermined, or determined only by
 * the noise of M. So where the first test holds with digits to spare, a δ that does not converge is reported and excused.
 *
 * @param residual F as a share of the load, and of the rounding of z
 * @param error δ, unless it could not be computed
 * @param relativeError δ as a share of z
 * @param improved the verdict on a better z, if the error is too large and its correction converges. It has used the
 *     same factors, so only its success is final.
 */
@SuppressWarnings("ArrayRecordComponent")
record ContactVerdict(
        double[] z,
        boolean isSolved,
        double residual,
        int worstRow,
        double @Nullable [] error,
        double relativeError,
        @Nullable ContactVerdict improved) {

    /** Eigenvalues of M below this share of its diagonal count as 0. A stiffness matrix has smaller ones than a body's W. */
    private static final double NULL_ON_Z = 1e-10;

    private static final double NULL_ON_W = 1e-14;

    /** δ needs only its first digit. */
    private static final double FORCING_TERM = 0.03;

    /** Returns the share that the first test bounds by the tolerance. */
    static double residual(Part part, double[] z, double[] f) {
        double tolerance = part.monitor.settings.tolerance;
        double share = share(part.sizes(z, f, false), tolerance);
        return share > tolerance || part.set.contacts.isOnW
                ? share
                : Math.max(share, share(part.sizes(z, f, true), tolerance));
    }

    private static double share(Part.Sizes sizes, double tolerance) {
        // Rounding excuses nothing once it could hide a good part of the load.
        double rounding = Math.min(Precision.ROUNDING * sizes.z(), FORCING_TERM * sizes.load());
        double share = sizes.residual() == 0 ? 0 : sizes.residual() / (sizes.load() + rounding / tolerance);
        return Double.isNaN(share) ? Double.POSITIVE_INFINITY : share;
    }

    /** The system is asked for only if z is not exact. */
    static ContactVerdict of(Part part, Supplier<ContactSystem> systems, double[] z) {
        double tolerance = part.monitor.settings.tolerance;
        Point at = new Point(part, z);
        if (at.residual == 0) {
            return at.verdict(true, new double[z.length], null);
        }
        ContactSystem system = systems.get();
        double shift = part.set.contacts.isOnW ? NULL_ON_W : NULL_ON_Z;
        if (!Double.isFinite(at.residual) || !system.prepare(at.value.slopes(), shift)) {
            return at.verdict(at.isExcusable(), null, null);
        }
        double[] error = at.correction(system, at.value.slopes(), shift);
        if (error == null || at.residual > tolerance) {
            return at.verdict(at.isExcusable(), error, null);
        } else if (part.norm(error) <= Math.max(tolerance, Precision.ROUNDING) * part.norm(z)) {
            return at.verdict(true, error, null);
        }
        double[] better = new double[z.length];
        Vectors.addScaled(z, -1, error, better);
        part.set.project(better);
        Point next = new Point(part, better);
        double[] nextError = next.residual <= tolerance ? next.correction(system, at.value.slopes(), shift) : null;
        if (nextError == null || !(part.norm(nextError) < part.norm(error) / 2)) {
            return at.verdict(at.isExcusable(), error, null);
        }
        boolean isAccurate = part.norm(nextError) <= tolerance / 10 * part.norm(better);
        return at.verdict(false, error, next.verdict(isAccurate, nextError, null));
    }

    /** Returns the verdict without the second test, which z has then not passed. */
    static ContactVerdict unmeasured(Part part, double[] z) {
        return new Point(part, z).verdict(false, null, null);
    }

    private static final class Point {
        final Part part;
        final double[] z;
        final double[] w;
        final CoulombSet.Value value;
        final double residual;

        Point(Part part, double[] z) {
            this.part = part;
            this.z = z;
            w = new double[z.length];
            part.monitor.workers.loop(z.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    w[i] = part.matrix.rowTimesCompensated(i, z, part.q[i]);
                }
            });
            byte[] face = new byte[z.length];
            part.set.updateFace(z, w, face);
            value = part.set.onFace(z, w, face);
            residual = residual(part, z, value.residual());
        }

        /** In a body, supports may strain the rows beside them far more than they load it, so the reactions count. */
        boolean isExcusable() {
            Part.Sizes sizes = part.sizes(z, value.residual(), false);
            double load = sizes.load();
            if (part.set.contacts.isOnW) {
                double[] reactions = new double[z.length];
                Arrays.setAll(reactions, i -> w[i] / part.set.weights[i]);
                load = Math.min(load, part.norm(reactions));
            }
            double tolerance = part.monitor.settings.tolerance;
            double uncertain = sizes.residual() + Precision.ROUNDING * sizes.z();
            return residual <= tolerance && uncertain <= Math.max(2 * tolerance, Precision.HALF_DIGITS) * load;
        }

        /** Along a null vector the shifted equation gives F/α, which a second solve finds again and so takes away. */
        double @Nullable [] correction(ContactSystem system, double[] slopes, double shift) {
            double[] step = value.residual().clone();
            if (!system.solve(step, FORCING_TERM)) {
                return null;
            } else if (system instanceof FactoredSystem && isExcusable()) {
                double[] drift = times(slopes, step);
                system.solve(drift, FORCING_TERM);
                Vectors.addScaled(step, -shift, drift, step);
            }
            return step;
        }

        private double[] times(double[] slopes, double[] x) {
            int[] rows = part.set.contacts.rows;
            int size = part.set.contacts.blockSize;
            double[] product = new double[x.length];
            for (int first = 0; first < rows.length; first += size) {
                for (int a = first; a < first + size && rows[a] >= 0; a++) {
                    for (int b = 0; b < size && rows[first + b] >= 0; b++) {
                        product[rows[a]] += slopes[a * size + b] * x[rows[first + b]];
                    }
                }
            }
            return product;
        }

        ContactVerdict verdict(boolean isSolved, double @Nullable [] error, @Nullable ContactVerdict improved) {
            double[] fault = error != null && residual <= part.monitor.settings.tolerance && !isSolved
                    ? error
                    : value.residual();
            int worst = 0;
            for (int i = 0; i < z.length; i++) {
                double[] d = part.set.weights;
                worst = d[i] * fault[i] * fault[i] > d[worst] * fault[worst] * fault[worst] ? i : worst;
            }
            double size = error == null ? Double.POSITIVE_INFINITY : part.norm(error);
            return new ContactVerdict(
                    z, isSolved, residual, worst, error, size == 0 ? 0 : size / part.norm(z), improved);
        }
    }
}
