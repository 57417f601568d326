package dev.fillet.internal.dense;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Lowers zᵀAz/2 + bᵀz within bounds, for a dense semidefinite A with a positive diagonal. Coordinate descent finds the
 * free rows, at the cost of the rows that move alone; Newton steps then minimize over them. Every step descends, so
 * neither a singular A nor an ill-conditioned one can make the method cycle. The two phases and the projected search
 * follow Moré and Toraldo, On the solution of large quadratic programming problems with bound constraints, SIAM J.
 * Optim. 1, 1991.
 */
public final class BoxMinimizer {
    /**
     * Sweeps that still change the free rows go on until they have cost this many factorizations of those. A round on a
     * wrong face wastes about two, so neither phase can waste much more than the other.
     */
    private static final double SWEEP_BUDGET = 2;

    /** A step that does not descend enough is tried again past this many times fewer bounds. It must outweigh the doubling after a success. */
    private static final int RETREAT = 4;

    private final Csr a;
    private final double[] diagonal;
    private final FaceFactors factors;

    /** How a round ended. */
    public enum Round {
        /** The free rows are solved, and no other row's w has a wrong sign beyond rounding. */
        SETTLED,
        UNSETTLED,
        /** A is not semidefinite, or z has overflowed. */
        FAILED
    }

    public BoxMinimizer(Csr a) {
        this.a = a;
        diagonal = new double[a.rows];
        Arrays.setAll(diagonal, i -> a.value[a.find(i, i)]);
        factors = new FaceFactors(a);
    }

    /** Returns a dense matrix over these values, which are by rows. */
    public static Csr full(int n, double[] values) {
        int[] start = new int[n + 1];
        Arrays.setAll(start, i -> i * n);
        int[] index = new int[n * n];
        Arrays.setAll(index, k -> k % n);
        return new Csr(n, n, start, index, values);
    }

    /** Returns the inverse by rows, or nothing if the matrix is not definite. */
    public static Optional<double[]> inverse(Csr matrix, WorkBudget budget) {
        FaceFactors whole = new FaceFactors(matrix);
        return whole.moveTo(IntStream.range(0, matrix.rows).toArray(), budget)
                ? Optional.of(whole.invert(budget))
                : Optional.empty();
    }

    /** Returns the work of factoring all of A. */
    public double factoringWork(WorkBudget budget) {
        return FaceFactors.factoringWork(a.rows, budget);
    }

    public Round improve(Iterate at, WorkBudget budget) {
        sweepWhileUseful(at, budget);
        double[] before = at.z.clone();
        boolean definite = new FaceDescent(at, budget).run();
        for (int i = 0; i < before.length; i++) {
            budget.spend(addRow(i, at.z[i] - before[i], at.w));
        }
        if (!definite || !Double.isFinite(Vectors.maxNorm(at.w))) {
            return Round.FAILED;
        }
        return isSettled(at) ? Round.SETTLED : Round.UNSETTLED;
    }

    /** Returns the Newton step for this gradient on the rows that are free at an iterate, unless A is not semidefinite there. */
    public Optional<double[]> newtonStep(Iterate at, double[] gradient, WorkBudget budget) {
        double[] step = new double[gradient.length];
        Arrays.setAll(step, i -> at.isFree(i) ? -gradient[i] : 0);
        if (!factors.moveTo(IntStream.range(0, step.length).filter(at::isFree).toArray(), budget)) {
            return Optional.empty();
        }
        factors.solve(step);
        return Optional.of(step);
    }

    private boolean isSettled(Iterate at) {
        double noise = 0;
        double wrong = 0;
        for (int i = 0; i < diagonal.length; i++) {
            double root = Math.sqrt(diagonal[i]);
            double step = Math.abs(at.clamp(i, at.z[i] - at.w[i] / diagonal[i]) - at.z[i]) * root;
            noise = Math.max(noise, Math.max(at.isFree(i) ? step : 0, Math.ulp(at.z[i]) * root));
            wrong = Math.max(wrong, step);
        }
        return wrong <= 2 * noise;
    }

    private void sweepWhileUseful(Iterate at, WorkBudget budget) {
        double spent = 0;
        int changes;
        int free;
        do {
            double work = diagonal.length;
            changes = 0;
            free = 0;
            for (int i = 0; i < diagonal.length; i++) {
                boolean wasFree = at.isFree(i);
                double next = at.clamp(i, at.z[i] - at.w[i] / diagonal[i]);
                work += addRow(i, next - at.z[i], at.w);
                changes += next != at.z[i] && !(wasFree && next > at.lower[i] && next < at.upper[i]) ? 1 : 0;
                at.z[i] = next;
                free += at.isFree(i) ? 1 : 0;
            }
            budget.spend(work);
            spent += work;
        } while (changes > 0 && spent < SWEEP_BUDGET * FaceFactors.factoringWork(free, budget));
    }

    /** Adds a multiple of a row to w, and returns the work. */
    private int addRow(int row, double factor, double[] w) {
        if (factor == 0) {
            return 0;
        }
        double[] value = a.value;
        int first = a.start[row];
        int length = a.start[row + 1] - first;
        if (length == w.length) {
            for (int j = 0; j < length; j++) {
                w[j] += factor * value[first + j];
            }
        } else {
            for (int k = first; k < first + length; k++) {
                w[a.index[k]] += factor * value[k];
            }
        }
        return length;
    }

    /** Projected Newton steps on the free rows, which leave the face as they meet their bounds. Changes z alone. */
    private final class FaceDescent {
        private final Iterate at;
        private final WorkBudget budget;
        private final double[] gradient;
        private final double[] newton = new double[diagonal.length];
        private final double[] stepToBound = new double[diagonal.length];
        private final double[] step = new double[diagonal.length];
        private final double[] image = new double[diagonal.length];
        private int[] face;

        /** How many bounds the next step tries to pass. */
        private int boundsToPass = diagonal.length;

        FaceDescent(Iterate at, WorkBudget budget) {
            this.at = at;
            this.budget = budget;
            gradient = at.w.clone();
            face = IntStream.range(0, diagonal.length).filter(at::isFree).toArray();
        }

        boolean run() {
            while (factors.moveTo(face, budget)) {
                double[] breakpoints = newtonStep();
                if (breakpoints.length == 0) {
                    move(1);
                    return true;
                }
                move(search(breakpoints));
                face = Arrays.stream(face).filter(at::isFree).toArray();
            }
            return false;
        }

        /** Sets the Newton step, and returns the lengths below 1 at which it meets bounds, in order. */
        private double[] newtonStep() {
            for (int i : face) {
                newton[i] = -gradient[i];
            }
            factors.solve(newton);
            budget.spend(2 * factors.passWork());
            for (int i : face) {
                stepToBound[i] = Math.abs((boundAhead(i) - at.z[i]) / newton[i]);
            }
            return Arrays.stream(face)
                    .mapToDouble(i -> stepToBound[i])
                    .filter(length -> length < 1)
                    .sorted()
                    .toArray();
        }

        private double boundAhead(int i) {
            return newton[i] < 0 ? at.lower[i] : at.upper[i];
        }

        private double position(int i, double length) {
            return length >= stepToBound[i] ? boundAhead(i) : at.clamp(i, at.z[i] + length * newton[i]);
        }

        /** Returns a length that descends further than the first bound allows, or else that bound's. */
        private double search(double[] breakpoints) {
            double first = breakpoints[0];
            double slope = 0;
            for (int i : face) {
                slope += gradient[i] * newton[i];
            }
            for (boundsToPass = Math.min(boundsToPass, breakpoints.length); boundsToPass > 1; boundsToPass /= RETREAT) {
                double length = boundsToPass == breakpoints.length ? 1 : breakpoints[boundsToPass - 1];
                if (change(length) < slope * first * (1 - first / 2)) {
                    for (int i : face) {
                        gradient[i] += image[i];
                    }
                    boundsToPass *= 2;
                    return length;
                }
            }
            for (int i : face) {
                gradient[i] *= 1 - first;
            }
            boundsToPass = RETREAT;
            return first;
        }

        /** Returns by how much a projected step changes the objective, and sets its image. */
        private double change(double length) {
            for (int i : face) {
                step[i] = position(i, length) - at.z[i];
            }
            factors.multiply(step, image);
            budget.spend(2 * factors.passWork());
            double change = 0;
            for (int i : face) {
                change += step[i] * (gradient[i] + image[i] / 2);
            }
            return change;
        }

        private void move(double length) {
            for (int i : face) {
                at.z[i] = position(i, length);
            }
        }
    }
}
