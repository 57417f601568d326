package dev.fillet.internal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Points as they lie in a picture, in pixels: x to the right, y downwards, and the depth away from the viewer. */
final class Projection {
    /** Bounds the size of the page, whatever the size of the problem. */
    static final int SIDE = 480;

    private static final int MARGIN = 12;

    final double[] x;
    final double[] y;
    final double[] depth;
    final int height;

    /** Takes unit vectors that point to the right, upwards and at the viewer. */
    private Projection(double[][] points, double[] right, double[] up, double[] viewer) {
        x = along(points, right, 1);
        y = along(points, up, -1);
        depth = along(points, viewer, -1);
        DoubleSummaryStatistics across = Arrays.stream(x).summaryStatistics();
        DoubleSummaryStatistics down = Arrays.stream(y).summaryStatistics();
        double tall = down.getMax() - down.getMin();
        double extent = Math.max(across.getMax() - across.getMin(), tall);
        double scale = extent > 0 ? (SIDE - 2 * MARGIN) / extent : 0;
        height = (int) (tall * scale) + 2 * MARGIN;
        Arrays.setAll(x, k -> SIDE / 2.0 + scale * (x[k] - across.getMin() / 2 - across.getMax() / 2));
        Arrays.setAll(y, k -> MARGIN + scale * (y[k] - down.getMin()));
        Arrays.setAll(depth, k -> scale * depth[k]);
    }

    static Projection ofPlane(double[][] points) {
        return new Projection(points, new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[3]);
    }

    /** Looks at the points from the direction of a unit vector, with the third axis upright. */
    static Projection from(double[] viewer, double[][] points) {
        double level = Math.hypot(viewer[0], viewer[1]);
        double[] right = {-viewer[1] / level, viewer[0] / level, 0};
        return new Projection(points, right, new double[] {-viewer[2] * right[1], viewer[2] * right[0], level}, viewer);
    }

    private static double[] along(double[][] points, double[] direction, int sign) {
        double[] lengths = new double[points.length];
        for (int k = 0; k < points.length; k++) {
            for (int axis = 0; axis < points[k].length; axis++) {
                lengths[k] += sign * direction[axis] * points[k][axis];
            }
        }
        return lengths;
    }

    double distance(int a, int b) {
        double dx = x[a] - x[b];
        double dy = y[a] - y[b];
        double dz = depth[a] - depth[b];
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
