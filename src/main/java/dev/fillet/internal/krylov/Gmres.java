package dev.fillet.internal.krylov;

import dev.fillet.internal.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Flexible GMRES without restarts, for the few steps that make up for the errors of a factorization. See Y. Saad, A
 * flexible inner-outer preconditioned GMRES algorithm, SIAM J. Sci. Comput. 14 (1993), 461–469.
 */
public final class Gmres {
    private final int size;
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> preconditioned = new ArrayList<>();

    public Gmres(int size) {
        this.size = size;
    }

    /**
     * Overwrites b with the x that minimizes ‖b − Ax‖, and returns that norm as a share of ‖b‖. It stops at the goal,
     * or once {@code patience} steps in a row have not halved the norm.
     *
     * @param multiply sets its second argument to A times its first
     * @param precondition overwrites a vector with about A⁻¹ times it
     */
    public double solve(
            double[] b,
            BiConsumer<double[], double[]> multiply,
            Consumer<double[]> precondition,
            double goal,
            int patience,
            int mostSteps) {
        double largest = Vectors.maxNorm(b);
        if (!(largest > 0 && largest < Double.POSITIVE_INFINITY)) {
            return largest;
        }
        double[] first = vector(basis, 0);
        for (int i = 0; i < size; i++) {
            first[i] = b[i] / largest;
        }
        double norm = normalize(first) * largest;
        List<double[]> triangle = new ArrayList<>();
        double[] cosines = new double[mostSteps];
        double[] sines = new double[mostSteps];
        double[] right = new double[mostSteps + 1];
        right[0] = 1;
        double halved = 0.5;
        int steps = 0;
        for (int idle = 0; steps < mostSteps && idle < patience && Math.abs(right[steps]) > goal; steps++) {
            double[] column = extend(steps, multiply, precondition);
            for (int k = 0; k < steps; k++) {
                double upper = cosines[k] * column[k] + sines[k] * column[k + 1];
                column[k + 1] = cosines[k] * column[k + 1] - sines[k] * column[k];
                column[k] = upper;
            }
            double pivot = Math.hypot(column[steps], column[steps + 1]);
            if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
                break;
            }
            cosines[steps] = column[steps] / pivot;
            sines[steps] = column[steps + 1] / pivot;
            column[steps] = pivot;
            triangle.add(column);
            right[steps + 1] = -sines[steps] * right[steps];
            right[steps] *= cosines[steps];
            idle = Math.abs(right[steps + 1]) < halved ? 0 : idle + 1;
            halved = idle == 0 ? Math.abs(right[steps + 1]) / 2 : halved;
        }
        Arrays.fill(b, 0);
        for (int k = steps - 1; k >= 0; k--) {
            double weight = right[k] / triangle.get(k)[k];
            for (int i = 0; i < k; i++) {
                right[i] -= weight * triangle.get(k)[i];
            }
            Vectors.addScaled(b, norm * weight, preconditioned.get(k), b);
        }
        return Math.abs(right[steps]);
    }

    /** Arnoldi's step. Returns the new column of the Hessenberg matrix. */
    private double[] extend(int step, BiConsumer<double[], double[]> multiply, Consumer<double[]> precondition) {
        double[] direction = vector(preconditioned, step);
        Vectors.copy(basis.get(step), direction);
        precondition.accept(direction);
        double[] image = vector(basis, step + 1);
        multiply.accept(direction, image);
        double[] column = new double[step + 2];
        for (int k = 0; k <= step; k++) {
            column[k] = Vectors.dot(image, basis.get(k));
            Vectors.addScaled(image, -column[k], basis.get(k), image);
        }
        column[step + 1] = normalize(image);
        return column;
    }

    private static double normalize(double[] x) {
        double norm = Vectors.norm(x);
        for (int i = 0; i < x.length && norm > 0; i++) {
            x[i] /= norm;
        }
        return norm;
    }

    private double[] vector(List<double[]> vectors, int index) {
        if (index == vectors.size()) {
            vectors.add(new double[size]);
        }
        return vectors.get(index);
    }
}
