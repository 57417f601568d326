package dev.fillet.internal.friction;

/**
 * One disc in the interior-point method: a scaled force x and a scaled slip y, both within the cone v₀ ≥ |vₜ|, on their
 * way to x∘y = 0. Here a∘b = (a·b, a₀bₜ + b₀aₜ). Steps are scaled as in Nesterov and Todd, Self-scaled barriers and
 * interior-point methods for convex programming, Math. Oper. Res. 22 (1997); for the algebra see Alizadeh and Goldfarb,
 * Second-order cone programming, Math. Program. 95 (2003).
 */
final class SlipCone {
    final double[] x;
    final double[] y;
    final double[] dx;
    final double[] dy;

    /** What dy is if dx is 0. */
    double[] shift;

    // The scaling T = η(vvᵀ/v₀ − diag(1, −1, …)) has Tx = T⁻¹y.
    private final double[] v;
    private double eta;

    SlipCone(int tangents) {
        x = new double[1 + tangents];
        y = new double[x.length];
        dx = new double[x.length];
        dy = new double[x.length];
        v = new double[x.length];
        shift = new double[x.length];
        x[0] = 1;
        y[0] = 1;
    }

    private static double tangentProduct(double[] a, double[] b) {
        double sum = 0;
        for (int k = 1; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + tangentProduct(a, b);
    }

    private static double determinant(double[] a) {
        double length = Math.sqrt(tangentProduct(a, a));
        return (a[0] - length) * (a[0] + length);
    }

    double complementarity() {
        return dot(x, y);
    }

    /** Computes the scaling, and tells whether rounding has left x and y within the cone. */
    boolean scale() {
        double a = Math.sqrt(determinant(x));
        double b = Math.sqrt(determinant(y));
        double norm = Math.sqrt(2 + 2 * dot(x, y) / (a * b));
        for (int k = 0; k < v.length; k++) {
            v[k] = k == 0 ? 1 + (y[k] / b + x[k] / a) / norm : (y[k] / b - x[k] / a) / norm;
        }
        eta = Math.sqrt(b / a);
        return a > 0 && b > 0;
    }

    /** Returns Ta, or T⁻¹a for the sign −1. */
    private double[] scaled(double[] a, int sign) {
        double along = (v[0] * a[0] + sign * tangentProduct(v, a)) / v[0];
        double factor = sign > 0 ? eta : 1 / eta;
        double[] result = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            result[k] = factor * (k == 0 ? along * v[0] - a[0] : sign * along * v[k] + a[k]);
        }
        return result;
    }

    /** Returns T²a, by which dy falls when dx is a. */
    double[] resistance(double[] a) {
        return scaled(scaled(a, 1), 1);
    }

    /** Aims the next step at x∘y = (target, 0, …), with this share of the last step's second-order term. */
    void aim(double target, double secondOrder) {
        double[] lambda = scaled(x, 1);
        double[] a = scaled(dx, 1);
        double[] b = scaled(dy, -1);
        double[] s = new double[x.length];
        for (int k = 0; k < s.length; k++) {
            s[k] = k == 0 ? target - secondOrder * dot(a, b) : -secondOrder * (a[0] * b[k] + b[0] * a[k]);
        }
        // Divides by λ in the cone's algebra.
        double first = (lambda[0] * s[0] - tangentProduct(lambda, s)) / determinant(lambda);
        for (int k = 0; k < s.length; k++) {
            s[k] = k == 0 ? first : (s[k] - first * lambda[k]) / lambda[0];
        }
        shift = scaled(s, 1);
        for (int k = 0; k < s.length; k++) {
            shift[k] -= y[k];
        }
    }

    /** Sets dy from dx, and returns one over the longest step that stays within the cone. */
    double completeStep() {
        double[] resistance = resistance(dx);
        for (int k = 0; k < dy.length; k++) {
            dy[k] = shift[k] - resistance[k];
        }
        return Math.max(steepness(x, dx), steepness(y, dy));
    }

    private static double steepness(double[] a, double[] change) {
        double linear = a[0] * change[0] - tangentProduct(a, change);
        double constant = determinant(a);
        return (Math.sqrt(Math.max(linear * linear - determinant(change) * constant, 0)) - linear) / constant;
    }

    void move(double length) {
        for (int k = 0; k < x.length; k++) {
            x[k] += length * dx[k];
            y[k] += length * dy[k];
        }
    }
}
