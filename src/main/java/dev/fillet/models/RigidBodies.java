package dev.fillet.models;

import dev.fillet.Friction;
import dev.fillet.FrictionState;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One time step of rigid boxes at rest, under gravity and with friction, in the global form Mv = Hr + f, u = Hᵀv. The
 * rows are the six velocities of each box, and then the three impulses of each contact, with the normal one first.
 */
final class RigidBodies implements Layout {
    /** Gravity times the time step. */
    private static final double FALL = 9.81 * 0.01;

    private static final int GROUND = -1;

    @SuppressWarnings("ArrayRecordComponent")
    private record Box(double[] centre, double[] sides, double[] impulse) {}

    /** Its normal points up, from the box below to the one above. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Corner(int below, int above, double[] point) {}

    private final List<Box> boxes = new ArrayList<>();
    private final List<Corner> corners = new ArrayList<>();

    private RigidBodies() {}

    static Model incline(double degrees, double mu) {
        if (!(Math.abs(degrees) <= 90)) {
            throw new IllegalArgumentException("the angle is " + degrees + " but must lie between -90 and 90 degrees");
        }
        RigidBodies scene = new RigidBodies();
        double angle = Math.toRadians(degrees);
        scene.add(0, 1, 0, 1, new double[] {FALL * Math.sin(angle), 0, -FALL * Math.cos(angle)});
        return scene.model(mu);
    }

    /** Every other course has a half brick at either end. The push grows with the height, as in an earthquake. */
    static Model wall(int courses, double mu) {
        Rows.checkSize(1000, courses, courses);
        RigidBodies scene = new RigidBodies();
        for (int course = 0; course < courses; course++) {
            double push = 0.6 * FALL * (course + 1) / courses;
            for (int left = -(course % 2); left < 2 * courses; left += 2) {
                int from = Math.max(left, 0);
                int to = Math.min(left + 2, 2 * courses);
                scene.add(from, to, course / 2.0, 0.5, new double[] {push, 0, -FALL});
            }
        }
        return scene.model(mu);
    }

    /** Adds a box of width 1 and density 1, which touches the ground or the boxes below it in the corners of each overlap. */
    private void add(double left, double right, double bottom, double height, double[] impulsePerMass) {
        int number = boxes.size();
        if (bottom == 0) {
            touch(GROUND, number, left, right, bottom);
        }
        for (int k = number - 1; k >= 0 && boxes.get(k).centre[2] > bottom - height; k--) {
            Box other = boxes.get(k);
            double from = Math.max(left, other.centre[0] - other.sides[0] / 2);
            double to = Math.min(right, other.centre[0] + other.sides[0] / 2);
            if (other.centre[2] < bottom && from < to) {
                touch(k, number, from, to, bottom);
            }
        }
        boxes.add(new Box(
                new double[] {(left + right) / 2, 0, bottom + height / 2},
                new double[] {right - left, 1, height},
                impulsePerMass));
    }

    private void touch(int below, int above, double from, double to, double height) {
        for (int k = 0; k < 4; k++) {
            corners.add(new Corner(below, above, new double[] {k < 2 ? from : to, k % 2 - 0.5, height}));
        }
    }

    private Model model(double mu) {
        int velocities = 6 * boxes.size();
        int n = velocities + 3 * corners.size();
        SparseMatrix.Builder m = SparseMatrix.builder(n, n);
        double[] q = new double[n];
        for (int row = 0; row < velocities; row++) {
            Box box = boxes.get(row / 6);
            double mass = box.sides[0] * box.sides[1] * box.sides[2];
            double spread = Math.pow(box.sides[(row + 1) % 3], 2) + Math.pow(box.sides[(row + 2) % 3], 2);
            m.add(row, row, row % 6 < 3 ? mass : mass * spread / 12);
            q[row] = row % 6 < 3 ? -mass * box.impulse[row % 6] : 0;
        }
        int[] normal = new int[n];
        Arrays.fill(normal, -1);
        for (int row = velocities; row < n; row++) {
            Corner corner = corners.get((row - velocities) / 3);
            int place = (row - velocities) % 3;
            normal[row] = place == 0 ? -1 : row - place;
            couple(m, row, (place + 2) % 3, corner.point, corner.above, 1);
            if (corner.below != GROUND) {
                couple(m, row, (place + 2) % 3, corner.point, corner.below, -1);
            }
        }
        double[] lower = new double[n];
        Arrays.fill(lower, 0, velocities, Double.NEGATIVE_INFINITY);
        return new Model(
                Problem.of(m.build(), q).withLower(lower).withFriction(Friction.cone(normal, mu)), this, this::measure);
    }

    /** The point moves along the axis by v + ω × arm. */
    private void couple(SparseMatrix.Builder m, int row, int axis, double[] point, int box, double sign) {
        double[] centre = boxes.get(box).centre;
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        int[] columns = {axis, 3 + next, 3 + last};
        double[] slopes = {1, point[last] - centre[last], centre[next] - point[next]};
        for (int k = 0; k < 3; k++) {
            m.add(row, 6 * box + columns[k], sign * slopes[k]).add(6 * box + columns[k], row, -sign * slopes[k]);
        }
    }

    private void measure(Solution solution, Map<String, Double> into) {
        double[] z = solution.z();
        double[] w = solution.w();
        double normal = 0;
        double friction = 0;
        double slip = 0;
        for (int k = 0, row = 6 * boxes.size(); k < corners.size(); k++, row += 3) {
            normal += corners.get(k).below == GROUND ? z[row] : 0;
            friction += corners.get(k).below == GROUND ? z[row + 1] : 0;
            slip = solution.frictionState(row) == FrictionState.SLIPPING
                    ? Math.max(slip, Math.hypot(w[row + 1], w[row + 2]))
                    : slip;
        }
        into.put("normal_impulse", normal);
        into.put("friction_impulse", friction);
        into.put("max_slip", slip);
    }

    @Override
    public int[] shape() {
        return new int[] {6 * boxes.size() + 3 * corners.size()};
    }

    @Override
    public double[] point(int row) {
        int velocities = 6 * boxes.size();
        return (row < velocities ? boxes.get(row / 6).centre : corners.get((row - velocities) / 3).point).clone();
    }
}
