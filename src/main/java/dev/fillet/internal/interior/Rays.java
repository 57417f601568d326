package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Farkas;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads a certificate of infeasibility off the interior steps. Without a solution they run off along a ray, and for a
 * semidefinite M that ray is the certificate, once it has been cleared of noise.
 */
final class Rays {
    private static final double[] NOISES = {1e-9, 1e-6};
    private static final int PROJECTIONS = 3;
    private static final double BACK_OFF = 100;

    private final Instance problem;
    private final Equilibration equilibrated;
    private final NewtonSystem system;
    private final Csr transpose;

    /** A ray is worth cleaning if it rules out all z up to this size. It grows with each disappointment. */
    private double radius = 1e4;

    /** Any ray is, once z has grown to this size. */
    private double divergenceNorm = 1e8;

    Rays(Instance problem, NewtonSystem system) {
        this.problem = problem;
        this.system = system;
        equilibrated = system.problem;
        transpose = equilibrated.matrix.transpose();
    }

    /** In a KKT system the primal and the dual part of a ray are each a ray, and the other only adds noise. */
    Optional<double[]> certificate(double[] step, double[] z) {
        boolean hasDiverged = Vectors.maxNorm(z) >= divergenceNorm;
        divergenceNorm = hasDiverged ? BACK_OFF * Vectors.maxNorm(z) : divergenceNorm;
        for (int part = 1; equilibrated.semidefinite && part >= (equilibrated.signs == null ? 1 : -1); part -= 2) {
            for (double[] direction : hasDiverged ? List.of(step, z) : List.of(step)) {
                double[] ray = tidy(direction, part, 0);
                double excluded = excludedRadius(ray);
                if (excluded >= radius || (hasDiverged && excluded > 0)) {
                    radius = Math.max(radius, Math.min(excluded, 1 / Math.ulp(1.0)) * BACK_OFF);
                    for (double noise : NOISES) {
                        Optional<double[]> certificate = clean(ray, part, noise);
                        if (certificate.isPresent()) {
                            return certificate;
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** A margin that is only noise beside the other data shows no more than that q was rounded. */
    boolean proves(double[] certificate) {
        double size = 0;
        for (int i = 0; i < certificate.length; i++) {
            size = Math.max(size, Math.abs(certificate[i] / equilibrated.rowScale[i]));
        }
        return Farkas.margin(certificate, problem) > 1e-12 * size;
    }

    /** Returns one part of a direction with the norm 1, and zeros for noise and wherever a bound stops it. */
    private double[] tidy(double[] direction, int part, double noise) {
        double[] ray = new double[direction.length];
        for (int i = 0; i < ray.length; i++) {
            boolean stopped = Double.isFinite(direction[i] > 0 ? equilibrated.upper[i] : equilibrated.lower[i]);
            ray[i] = stopped || (equilibrated.signs != null && equilibrated.signs[i] != part) ? 0 : direction[i];
        }
        double largest = Vectors.maxNorm(ray);
        Arrays.setAll(ray, i -> Math.abs(ray[i]) > noise * largest ? ray[i] / largest : 0);
        return ray;
    }

    /** Returns the size of z below which yᵀŵ is negative within the bounds. */
    private double excludedRadius(double[] y) {
        double margin = -Vectors.dot(y, equilibrated.b);
        double unboundedSlope = Double.MIN_NORMAL;
        for (int j = 0; j < y.length; j++) {
            double slope = transpose.rowTimes(j, y);
            double end = slope > 0 ? equilibrated.upper[j] : equilibrated.lower[j];
            if (Double.isFinite(end)) {
                margin -= slope * end;
            } else {
                margin -= slope * Vectors.clamp(0, equilibrated.lower[j], equilibrated.upper[j]);
                unboundedSlope += Math.abs(slope);
            }
        }
        return margin / unboundedSlope;
    }

    private Optional<double[]> clean(double[] rough, int part, double noise) {
        int n = rough.length;
        double[] ray = tidy(rough, part, noise);
        byte[] face = new byte[n];
        boolean[] tight = new boolean[n];
        for (int round = 0; ; round++) {
            double[] certificate = new double[n];
            double[] z = new double[n];
            for (int i = 0; i < n; i++) {
                z[i] = ray[i] * equilibrated.units[i];
                certificate[i] = ray[i] * equilibrated.rowScale[i];
                double slope = transpose.rowTimes(i, ray);
                tight[i] |= slope != 0 && Double.isInfinite(slope > 0 ? equilibrated.upper[i] : equilibrated.lower[i]);
                tight[i] |= Math.abs(slope) < noise
                        && Double.isInfinite(equilibrated.upper[i] - equilibrated.lower[i])
                        && slope != 0;
                boolean otherPart = equilibrated.signs == null || equilibrated.signs[i] != part;
                face[i] = ray[i] != 0 || (tight[i] && otherPart) ? BoundStatus.FREE : BoundStatus.LOWER;
            }
            if (proves(certificate)) {
                return Optional.of(certificate);
            } else if (round == PROJECTIONS
                    || !(excludedRadius(ray) > 0)
                    || !new FaceProjection(problem, system, face, 1e-14).solveFreeRows(z, new double[n])) {
                return Optional.empty();
            }
            Arrays.setAll(z, i -> z[i] / equilibrated.units[i]);
            ray = tidy(z, part, 1e-13);
        }
    }
}
