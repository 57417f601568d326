package dev.fillet.internal.paper;

import dev.fillet.internal.kernels.Vectors;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A smooth system F(x) = 0 whose root is near a solution. */
public interface SmoothEquation {
    /** Evaluates F at x, and keeps the array. */
    Point at(double[] x);

    /** F at one x. */
    final class Point {
        public final double[] x;
        public final double[] z;

        /** F(x), with each row in units of z. */
        public final double[] f;

        /** The {@link dev.fillet.internal.sets.BoundStatus} that each row leans to. */
        public final byte[] face;

        /** The 2-norm of f, which is NaN outside the map's domain. */
        public final double norm;

        /** Factors the Jacobian here and, unless it is singular, returns f → J⁻¹f, valid until the next factorization. */
        public final Supplier<Optional<UnaryOperator<double[]>>> inverseJacobian;

        public Point(
                double[] x,
                double[] z,
                double[] f,
                byte[] face,
                Supplier<Optional<UnaryOperator<double[]>>> inverseJacobian) {
            this.x = x;
            this.z = z;
            this.f = f;
            this.face = face;
            this.inverseJacobian = inverseJacobian;
            norm = Vectors.norm(f);
        }
    }
}
