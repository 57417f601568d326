package dev.fillet.friction;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded walls and piles of rigid bodies in local form, with μ up to 1.2 and masses over four decades. */
public final class Stacks {
    private static final int GROUND = -1;

    private final Random random;
    private final List<double[]> centres = new ArrayList<>();

    /** For each body, one over its mass and its moments of inertia. */
    private final List<double[]> mobilities = new ArrayList<>();

    /** The rows of H, each as the two bodies and the six slopes of either. */
    private final List<int[]> pairs = new ArrayList<>();

    private final List<double[]> slopes = new ArrayList<>();

    private Stacks(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Even seeds give walls, and odd ones piles. */
    public static PublicContacts of(long seed) {
        Stacks stack = new Stacks(seed);
        return seed % 2 == 0 ? stack.wall() : stack.pile();
    }

    private int addBody(double[] centre, double decades, double... spreads) {
        double mass = Math.pow(10, random.nextDouble(0, decades));
        centres.add(centre);
        mobilities.add(DoubleStream.concat(DoubleStream.of(1, 1, 1), Arrays.stream(spreads))
                .map(spread -> 1 / (mass * spread))
                .toArray());
        return centres.size() - 1;
    }

    /** Bricks of 2 × 1 × 1 in a running bond, which touch in the four corners of each overlap. */
    private PublicContacts wall() {
        int courses = random.nextInt(2, 8);
        int length = random.nextInt(2, 7);
        for (int course = 0; course < courses; course++) {
            for (int k = 0; k < length - course % 2; k++) {
                double x = 2 * k + course % 2;
                int brick = addBody(new double[] {x, 0, course + 0.5}, 4, 2.0 / 12, 5.0 / 12, 5.0 / 12);
                if (course == 0) {
                    touch(GROUND, brick, x - 1, x + 1, 0);
                }
                for (int other = 0; other < brick; other++) {
                    double[] below = centres.get(other);
                    if (below[2] == course - 0.5 && Math.abs(below[0] - x) == 1) {
                        touch(other, brick, Math.min(x, below[0]), Math.max(x, below[0]), course);
                    }
                }
            }
        }
        return loaded();
    }

    private void touch(int below, int above, double from, double to, double height) {
        for (int k = 0; k < 4; k++) {
            addContact(below, above, new double[] {k < 2 ? from : to, k % 2 - 0.5, height}, new double[] {0, 0, 1});
        }
    }

    /** Balls of diameter 1 in the closest packing, with some left out, on a floor and within four walls. */
    private PublicContacts pile() {
        int side = random.nextInt(3, 7);
        double step = Math.sqrt(0.5);
        for (int k = 0; k < side * side * side; k++) {
            int[] at = {k % side, k / side % side, k / (side * side)};
            if ((at[0] + at[1] + at[2]) % 2 == 1 || random.nextInt(4) == 0) {
                continue;
            }
            double[] centre = Arrays.stream(at).mapToDouble(i -> step * i).toArray();
            int ball = addBody(centre, 4, 0.1, 0.1, 0.1);
            for (int axis = 0; axis < 3; axis++) {
                double[] normal = new double[3];
                normal[axis] = at[axis] == 0 ? 1 : -1;
                if (at[axis] == 0 || (at[axis] == side - 1 && axis < 2)) {
                    addContact(GROUND, ball, moved(centre, -0.5, normal), normal);
                }
            }
            for (int other = 0; other < ball; other++) {
                double[] apart = moved(centre, -1, centres.get(other));
                if (Math.abs(Vectors.norm(apart) - 1) < 1e-9) {
                    addContact(other, ball, moved(centre, -0.5, apart), apart);
                }
            }
        }
        return loaded();
    }

    private static double[] moved(double[] x, double factor, double[] y) {
        return new double[] {x[0] + factor * y[0], x[1] + factor * y[1], x[2] + factor * y[2]};
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    private void addContact(int from, int onto, double[] point, double[] normal) {
        double[] across = cross(normal, Math.abs(normal[0]) < 0.9 ? new double[] {1, 0, 0} : new double[] {0, 1, 0});
        double[] tangent = moved(new double[3], 1 / Vectors.norm(across), across);
        for (double[] axis : List.of(normal, tangent, cross(normal, tangent))) {
            double[] row = new double[12];
            int[] pair = {onto, from};
            for (int side = 0; side < 2 && pair[side] != GROUND; side++) {
                double[] signed = moved(new double[3], 1 - 2 * side, axis);
                System.arraycopy(signed, 0, row, 6 * side, 3);
                System.arraycopy(cross(moved(point, -1, centres.get(pair[side])), signed), 0, row, 6 * side + 3, 3);
            }
            pairs.add(pair);
            slopes.add(row);
        }
    }

    /** Gravity is tilted, and each body gets a random velocity of up to the size of its fall. */
    private PublicContacts loaded() {
        double[] gravity = {random.nextDouble(-0.7, 0.7), random.nextDouble(-0.3, 0.3), -1, 0, 0, 0};
        double shaking = Math.pow(10, random.nextDouble(-3, 0));
        double[] velocities = new double[6 * centres.size()];
        Arrays.setAll(velocities, k -> gravity[k % 6] + shaking * random.nextGaussian());
        int n = slopes.size();
        SparseMatrix.Builder w = SparseMatrix.builder(n, n);
        double[] q = new double[n];
        for (int body = 0; body < centres.size(); body++) {
            int of = body;
            int[] rows = IntStream.range(0, n)
                    .filter(i -> pairs.get(i)[0] == of || pairs.get(i)[1] == of)
                    .toArray();
            for (int i : rows) {
                for (int j : rows) {
                    double sum = 0;
                    for (int k = 0; k < 6; k++) {
                        sum += slope(i, body, k) * mobilities.get(body)[k] * slope(j, body, k);
                    }
                    w.add(i, j, sum);
                }
                for (int k = 0; k < 6; k++) {
                    q[i] += slope(i, body, k) * velocities[6 * body + k];
                }
            }
        }
        return new PublicContacts(w.build(), q, 3, Vectors.filled(n / 3, random.nextDouble(0.1, 1.2)));
    }

    private double slope(int row, int body, int k) {
        return slopes.get(row)[pairs.get(row)[0] == body ? k : 6 + k];
    }
}
