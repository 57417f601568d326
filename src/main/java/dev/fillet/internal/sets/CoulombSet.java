package dev.fillet.internal.sets;

import dev.fillet.internal.kernels.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on some rows, and Coulomb's law on the tangent rows of contacts, as the equation F = z − P(z − w/d) = 0 of
 * Alart and Curnier, A mixed formulation for frictional contact problems prone to Newton like solution methods, Comput.
 * Methods Appl. Mech. Eng. 92 (1991). P projects a normal row on its bounds, which gives the normal force. If the forces
 * are z, it then projects the tangent rows on the disc of μ times that force; if they are w, it takes that projection away.
 *
 * <p>In a face, a tangent row is FREE within its disc, and LOWER or UPPER on the rim.
 */
public final class CoulombSet implements FeasibleSet {
    public final Contacts contacts;

    /** The tangent rows have infinite bounds in it. */
    public final Box box;

    /** The d of the equation, which is the same in all tangent rows of a contact. */
    public final double[] weights;

    private final int[] rows;
    private final int size;

    public CoulombSet(Contacts contacts, double[] lower, double[] upper, double[] weights) {
        this.contacts = contacts;
        this.weights = weights;
        box = new Box(lower, upper, weights);
        rows = contacts.rows;
        size = contacts.blockSize;
    }

    /** F at one point, and P′ as a square block, by rows, for each block of the contacts. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Value(double[] residual, double[] slopes) {}

    @Override
    public void project(double[] z) {
        box.project(z);
        for (int first = 0; first < contacts.count * size && !contacts.isOnW; first += size) {
            for (int from = first + 1, to; contacts.hasTangent(first, from); from = to) {
                to = contacts.endOfDisc(from);
                shrink(z, from, to, contacts.mu[rows[from]] * Math.abs(z[rows[first]]));
            }
        }
    }

    /** Moves the elements of z in these slots into the disc of this radius. */
    public void shrink(double[] z, int from, int to, double radius) {
        double squares = 0;
        for (int slot = from; slot < to; slot++) {
            squares += z[rows[slot]] * z[rows[slot]];
        }
        double length = Math.sqrt(squares);
        for (int slot = from; slot < to && length > radius; slot++) {
            z[rows[slot]] = radius * (z[rows[slot]] / length);
        }
    }

    @Override
    public int updateFace(double[] z, double[] w, byte[] face) {
        int changes = 0;
        for (int i = 0; i < z.length; i++) {
            changes += contacts.normal[i] < 0 ? BoundStatus.set(face, i, box.status(i, z[i], w[i])) : 0;
        }
        for (int first = 0; first < contacts.count * size; first += size) {
            int n = rows[first];
            double force = Math.abs(normalForce(n, z[n], w[n], boundResidual(n, z[n], w[n], face[n])));
            for (int from = first + 1, to; contacts.hasTangent(first, from); from = to) {
                to = contacts.endOfDisc(from);
                int row = rows[from];
                boolean isInside = length(z, w, from, to) < coefficient(n, row) * force;
                boolean isBelow = to == from + 1 && z[row] < w[row] / weights[row];
                byte status = isInside ? BoundStatus.FREE : (isBelow ? BoundStatus.LOWER : BoundStatus.UPPER);
                for (int slot = from; slot < to; slot++) {
                    changes += BoundStatus.set(face, rows[slot], status);
                }
            }
        }
        return changes;
    }

    private double boundResidual(int i, double z, double w, byte status) {
        return status == BoundStatus.FREE ? w / weights[i] : z - box.bound(i, status);
    }

    /** Returns the force that P gives a normal row with this residual, in units of that row's z. */
    private double normalForce(int n, double z, double w, double residual) {
        return (contacts.isOnW ? w / weights[n] : z) - residual;
    }

    /** Returns the radius of a tangent row's disc for a normal force of 1, both in units of z. */
    private double coefficient(int normalRow, int row) {
        return contacts.mu[row] * (contacts.isOnW ? weights[normalRow] / weights[row] : 1);
    }

    private double trial(double[] z, double[] w, int slot) {
        return z[rows[slot]] - w[rows[slot]] / weights[rows[slot]];
    }

    private double length(double[] z, double[] w, int from, int to) {
        double squares = 0;
        for (int slot = from; slot < to; slot++) {
            squares += trial(z, w, slot) * trial(z, w, slot);
        }
        return Math.sqrt(squares);
    }

    /** Evaluates the piece of F that belongs to a face. */
    public Value onFace(double[] z, double[] w, byte[] face) {
        return new Evaluation(z, w, face, 0).run();
    }

    /** Evaluates F with each modulus |x| rounded to √(x² + ε), where √ε is the radius over the root of the row's weight. */
    public Value smoothed(double[] z, double[] w, double radius) {
        return new Evaluation(z, w, null, radius).run();
    }

    @Override
    public void linearize(double[] z, double[] w, byte[] face, NewtonEquation equation) {
        Value value = onFace(z, w, face);
        Vectors.addScaled(equation.residual, 1, value.residual, equation.residual);
        for (int e = 0; e < value.slopes.length; e++) {
            int i = rows[e / size];
            int j = rows[e / (size * size) * size + e % size];
            if (i >= 0 && j >= 0) {
                equation.addSlopeByZ(i, j, (i == j ? 1 : 0) - value.slopes[e]);
                equation.addSlopeByW(i, j, value.slopes[e] / weights[j]);
            }
        }
    }

    private final class Evaluation {
        private final double[] z;
        private final double[] w;
        private final byte @Nullable [] face;
        private final double smoothing;
        private final double[] f;
        private final double[] slopes = new double[rows.length * size];

        Evaluation(double[] z, double[] w, byte @Nullable [] face, double smoothing) {
            this.z = z;
            this.w = w;
            this.face = face;
            this.smoothing = smoothing;
            f = new double[z.length];
        }

        Value run() {
            for (int slot = contacts.count * size; slot < rows.length && rows[slot] >= 0; slot++) {
                slopes[slot * size + slot % size] = bound(rows[slot]);
            }
            for (int first = 0; first < contacts.count * size; first += size) {
                int n = rows[first];
                double slope = bound(n);
                slopes[first * size] = slope;
                double force = normalForce(n, z[n], w[n], f[n]);
                double forceSlope = Math.signum(force) * (contacts.isOnW ? slope - 1 : slope);
                for (int from = first + 1, to; contacts.hasTangent(first, from); from = to) {
                    to = contacts.endOfDisc(from);
                    double coefficient = coefficient(n, rows[from]);
                    disc(first, from, to, coefficient * Math.abs(force), coefficient * forceSlope);
                }
            }
            return new Value(f, slopes);
        }

        /** Sets F in a row that has only bounds, and returns P′. */
        private double bound(int i) {
            if (face != null) {
                f[i] = boundResidual(i, z[i], w[i], face[i]);
                return face[i] == BoundStatus.FREE ? 1 : 0;
            }
            double v = z[i] - w[i] / weights[i];
            double radius = smoothing / Math.sqrt(weights[i]);
            double below = ramp(box.lower[i] - v, radius);
            double above = ramp(v - box.upper[i], radius);
            f[i] = w[i] / weights[i] - below + above;
            return 1 - rampSlope(below, radius) - rampSlope(above, radius);
        }

        /** The projection on the disc is κv, with κ = R/m and m = R + max(|v| − R, 0). */
        private void disc(int first, int from, int to, double radius, double radiusSlope) {
            double length = length(z, w, from, to);
            double m;
            double outside;
            if (face == null) {
                double fillet = smoothing / Math.sqrt(weights[rows[from]]);
                m = radius + ramp(length - radius, fillet);
                outside = rampSlope(ramp(length - radius, fillet), fillet);
            } else {
                outside = face[rows[from]] == BoundStatus.FREE ? 0 : 1;
                m = outside == 0 ? radius : length;
            }
            double kappa = outside == 0 ? 1 : radius / Math.max(m, Double.MIN_NORMAL);
            double sign = contacts.isOnW ? -1 : 1;
            double kept = contacts.isOnW ? 1 - kappa : kappa;
            double scale = outside == 0 || length == 0 ? 0 : 1 / m;
            for (int a = from; a < to; a++) {
                int i = rows[a];
                f[i] = (1 - kept) * z[i] + kept * w[i] / weights[i];
                double along = sign * scale * trial(z, w, a);
                slopes[a * size] = along * (1 - kappa * (1 - outside)) * radiusSlope;
                for (int b = from; b < to; b++) {
                    double turn = along == 0 ? 0 : kappa * outside * along * (trial(z, w, b) / length);
                    slopes[a * size + b - first] = (a == b ? kept : 0) - turn;
                }
            }
        }
    }

    /** Returns max(x, 0) with its corner rounded, as (x + √(x² + 4r²))/2 but without cancellation. */
    private static double ramp(double x, double radius) {
        double root = Math.sqrt(x * x + 4 * radius * radius);
        return x > 0 ? (x + root) / 2 : 2 * radius * radius / (root - x);
    }

    /** Returns the slope of the ramp where it has this value. */
    private static double rampSlope(double value, double radius) {
        return value * value / (value * value + radius * radius);
    }
}
