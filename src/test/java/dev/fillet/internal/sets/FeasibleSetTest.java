package dev.fillet.internal.sets;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.direct.Matrices;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the Newton loop needs of every feasible set. */
class FeasibleSetTest {
    private static final int N = 9;
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Csr A = Matrices.grid(3, 4.5, 0.3);
    private static final double[] WEIGHTS = Vectors.filled(N, 2);
    private static final double[] LOWER = {-0.2, -NONE, -NONE, 0, 0.1, -NONE, -0.5, -NONE, -0.3};
    private static final double[] UPPER = {0.6, NONE, NONE, NONE, 0.9, NONE, NONE, 0.8, NONE};
    private static final int[] NORMAL = {-1, 3, 3, -1, -1, 8, -1, -1, -1};
    private static final CoupledMap MAP = new CoupledMap.Affine(
            A.withValues(Arrays.stream(A.value).map(entry -> entry / 20).toArray()),
            new double[] {0, -0.1, 0.1, -1, 0, -NONE, 0, 0, -0.3});

    /** Each set, with its natural residual written out as a formula. */
    enum Kind {
        BOX(new Box(LOWER, UPPER, WEIGHTS), (z, w) -> natural(z, w, LOWER)),
        IMPLICIT_BOUNDS(new ImplicitBounds(mapped(), WEIGHTS), (z, w) -> natural(z, w, bound(z))),
        PENALIZED_BOUNDS(new ImplicitBounds(mapped(), WEIGHTS, 7), FeasibleSetTest::penalized),
        CONES_ON_Z(true, false),
        CONES_ON_W(true, true),
        BOXES_ON_Z(false, false),
        BOXES_ON_W(false, true);

        @SuppressWarnings("ImmutableEnumChecker")
        final FeasibleSet set;

        @SuppressWarnings("ImmutableEnumChecker")
        final BiFunction<double[], double[], double[]> formula;

        Kind(boolean isCone, boolean isOnW) {
            this(
                    new CoulombSet(new Contacts(NORMAL, Vectors.filled(N, 0.8), isCone, isOnW), LOWER, UPPER, WEIGHTS),
                    (z, w) -> coulomb(z, w, isCone, isOnW));
        }

        Kind(FeasibleSet set, BiFunction<double[], double[], double[]> formula) {
            this.set = set;
            this.formula = formula;
        }
    }

    private static Instance mapped() {
        return new Instance(A, new double[N], LOWER, UPPER, null, MAP);
    }

    private static double[] rows(IntToDoubleFunction row) {
        return IntStream.range(0, N).mapToDouble(row).toArray();
    }

    private static double[] bound(double[] z) {
        return rows(i -> Math.max(LOWER[i], MAP.values(z)[i]));
    }

    private static double[] natural(double[] z, double[] w, double[] lower) {
        return rows(i -> Math.min(z[i] - lower[i], Math.max(w[i] / 2, z[i] - UPPER[i])));
    }

    private static double[] coulomb(double[] z, double[] w, boolean isCone, boolean isOnW) {
        double[] force = isOnW ? rows(i -> w[i] / 2) : z;
        double[] slip = isOnW ? z : rows(i -> w[i] / 2);
        double[] bounded = natural(z, w, LOWER);
        return rows(i -> {
            if (NORMAL[i] < 0) {
                return bounded[i];
            }
            double length =
                    isCone && i < 3 ? Math.hypot(force[1] - slip[1], force[2] - slip[2]) : Math.abs(force[i] - slip[i]);
            double radius = 0.8 * Math.abs(force[NORMAL[i]] - bounded[NORMAL[i]]);
            return force[i] - Math.min(1, radius / length) * (force[i] - slip[i]);
        });
    }

    private static double[] penalized(double[] z, double[] w) {
        return rows(i -> w[i] / 2 + 7 * (Math.min(z[i] - bound(z)[i], 0) + Math.max(z[i] - UPPER[i], 0)));
    }

    private static double[] w(double[] z) {
        return rows(i -> A.rowTimes(i, z) + Math.sin(i));
    }

    private static NewtonEquation linearize(FeasibleSet set, double[] z, byte[] face) {
        NewtonEquation equation = new NewtonEquation(A);
        set.linearize(z, w(z), face, equation);
        return equation;
    }

    private static List<double[]> points() {
        Random random = new Random(1);
        return Stream.generate(() -> random.doubles(N, -1, 1).toArray())
                .limit(50)
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void theChosenFaceGivesTheNaturalResidual(Kind kind) {
        byte[] face = new byte[N];
        for (double[] z : points()) {
            byte[] before = face.clone();
            int changes = kind.set.updateFace(z, w(z), face);
            assertEquals(BoundStatus.differences(before, face), changes);
            assertEquals(0, kind.set.updateFace(z, w(z), face));
            assertArrayEquals(kind.formula.apply(z, w(z)), linearize(kind.set, z, face).residual, 1e-14);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theJacobianAgreesWithDifferencesOfTheFormula(Kind kind) {
        byte[] face = new byte[N];
        double[] direction = rows(i -> 1e-7 * Math.cos(3 * i));
        for (double[] z : points()) {
            kind.set.updateFace(z, w(z), face);
            Csr jacobian = linearize(kind.set, z, face).jacobian();
            double[] moved = rows(i -> z[i] + direction[i]);
            double[] change = rows(
                    i -> kind.formula.apply(moved, w(moved))[i] - kind.formula.apply(z, w(z))[i]);
            assertArrayEquals(change, rows(i -> jacobian.rowTimes(i, direction)), 1e-11);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = ".*_ON_.")
    void smoothedFrictionHasItsSlopesAndTendsToTheLaw(Kind kind) {
        CoulombSet set = (CoulombSet) kind.set;
        int[] rows = set.contacts.rows;
        double[] step = rows(i -> 1e-7 * Math.cos(3 * i));
        for (double[] z : points()) {
            assertArrayEquals(
                    kind.formula.apply(z, w(z)), set.smoothed(z, w(z), 1e-9).residual(), 1e-8);
            CoulombSet.Value value = set.smoothed(z, w(z), 0.3);
            double[] moved = set.smoothed(rows(i -> z[i] + step[i]), w(z), 0.3).residual();
            for (int slot = 0; slot < rows.length; slot++) {
                double change =
                        rows[slot] < 0 ? 0 : moved[rows[slot]] - value.residual()[rows[slot]] - step[rows[slot]];
                for (int k = 0, first = slot - slot % 3; k < 3 && rows[first + k] >= 0; k++) {
                    change += value.slopes()[3 * slot + k] * step[rows[first + k]];
                }
                assertEquals(0, change, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aProjectionStaysWhereItIs(Kind kind) {
        int moved = 0;
        for (double[] z : points()) {
            double[] once = z.clone();
            kind.set.project(once);
            double[] twice = once.clone();
            kind.set.project(twice);
            assertArrayEquals(once, twice, 1e-15);
            assertTrue(kind.set.isDefinedAt(once));
            moved += Arrays.equals(z, once) ? 0 : 1;
        }
        assertTrue(moved > 0);
    }
}
