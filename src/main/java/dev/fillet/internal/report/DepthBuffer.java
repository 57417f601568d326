package dev.fillet.internal.report;

import static dev.fillet.internal.report.Projection.SIDE;

import dev.fillet.internal.kernels.Vectors;
import java.util.Arrays;

/** What each pixel shows of a mesh or a cloud: a mean of up to three points, and how dark it is. Any field can then be painted. */
final class DepthBuffer {
    /** From facing the viewer to edge on. One more is for the edges of cells. */
    private static final int SHADES = 8;

    private static final double DARKEST = 0.45;

    /** The edges of a face that is narrower than this, in pixels, would hide its colour. */
    private static final double OUTLINED = 4;

    private final Projection view;
    private final double[] depth;
    private final int[] points;
    private final double[] weights;
    private final byte[] shades;

    DepthBuffer(Projection view) {
        this.view = view;
        depth = Vectors.filled(SIDE * view.height, Double.POSITIVE_INFINITY);
        points = new int[3 * depth.length];
        weights = new double[points.length];
        shades = new byte[depth.length];
    }

    /** Draws a point as a ball. Where balls overlap in a plane, the nearer centre wins. */
    void ball(int point, double radius, boolean shaded) {
        double x = view.x[point];
        double y = view.y[point];
        for (int line = first(y - radius); line <= Math.min(y + radius, view.height - 1); line++) {
            for (int column = first(x - radius); column <= Math.min(x + radius, SIDE - 1); column++) {
                double squared = (column - x) * (column - x) + (line - y) * (line - y);
                double bulge = Math.sqrt(radius * radius - squared);
                int pixel = line * SIDE + column;
                if (bulge >= 0 && wins(pixel, shaded ? view.depth[point] - bulge : squared)) {
                    Arrays.fill(points, 3 * pixel, 3 * pixel + 3, point);
                    Arrays.fill(weights, 3 * pixel, 3 * pixel + 3, 1.0 / 3);
                    shades[pixel] = shaded ? shade(bulge / radius) : 0;
                }
            }
        }
    }

    /** Draws a face of a cell. One that is only a point or a line is drawn in beads. */
    void face(int[] cell, int[] corners) {
        int last = corners.length - 1;
        for (int k = 1; k < last; k++) {
            int[] triangle = {cell[corners[0]], cell[corners[k]], cell[corners[k + 1]]};
            triangle(triangle, new boolean[] {true, k + 1 == last, k == 1});
        }
        for (int k = 0; last < 2 && k <= last; k++) {
            ball(cell[corners[k]], Math.max(2, view.distance(cell[corners[0]], cell[corners[last]]) / 2), true);
        }
    }

    /** The flags tell which of the sides opposite the corners are edges of the cell. */
    private void triangle(int[] corners, boolean[] isEdge) {
        double[] x = {view.x[corners[0]], view.x[corners[1]], view.x[corners[2]]};
        double[] y = {view.y[corners[0]], view.y[corners[1]], view.y[corners[2]]};
        double[] d = {view.depth[corners[0]], view.depth[corners[1]], view.depth[corners[2]]};
        double area = cross(x, y);
        if (area == 0) {
            return;
        }
        double tiltX = cross(y, d);
        double tiltY = cross(d, x);
        byte shade = shade(Math.abs(area) / Math.sqrt(area * area + tiltX * tiltX + tiltY * tiltY));
        double[] edgeShares = edgeShares(x, y, area, isEdge);
        double[] share = new double[3];
        double bottom = Math.max(y[0], Math.max(y[1], y[2]));
        double right = Math.max(x[0], Math.max(x[1], x[2]));
        for (int line = first(Math.min(y[0], Math.min(y[1], y[2]))); line <= bottom; line++) {
            for (int column = first(Math.min(x[0], Math.min(x[1], x[2]))); column <= right; column++) {
                boolean inside = true;
                boolean onEdge = false;
                for (int k = 0; k < 3; k++) {
                    int a = (k + 1) % 3;
                    int b = (k + 2) % 3;
                    share[k] = ((x[a] - column) * (y[b] - line) - (x[b] - column) * (y[a] - line)) / area;
                    inside &= share[k] >= 0;
                    onEdge |= share[k] < edgeShares[k];
                }
                int pixel = line * SIDE + column;
                if (inside && wins(pixel, share[0] * d[0] + share[1] * d[1] + share[2] * d[2])) {
                    System.arraycopy(corners, 0, points, 3 * pixel, 3);
                    System.arraycopy(share, 0, weights, 3 * pixel, 3);
                    shades[pixel] = onEdge ? SHADES : shade;
                }
            }
        }
    }

    /** Returns for each corner the weight below which a pixel lies within half a pixel of the opposite edge. */
    private static double[] edgeShares(double[] x, double[] y, double area, boolean[] isEdge) {
        double[] shares = new double[3];
        for (int k = 0; k < 3 && Math.abs(area) >= OUTLINED * OUTLINED; k++) {
            double length = Math.hypot(x[(k + 1) % 3] - x[(k + 2) % 3], y[(k + 1) % 3] - y[(k + 2) % 3]);
            shares[k] = isEdge[k] ? length / Math.abs(area) / 2 : 0;
        }
        return shares;
    }

    private static double cross(double[] u, double[] v) {
        return (u[1] - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (v[1] - v[0]);
    }

    private static int first(double edge) {
        return Math.max(0, (int) Math.ceil(edge));
    }

    private static byte shade(double cosine) {
        return (byte) Shading.level(1 - cosine, SHADES);
    }

    private boolean wins(int pixel, double distance) {
        boolean nearer = distance < depth[pixel];
        depth[pixel] = nearer ? distance : depth[pixel];
        return nearer;
    }

    /** Takes a value from 0 to 1 for each point, and at most 28 colours for that range. */
    String png(double[] fractions, int[] colours) {
        int[] palette = new int[colours.length * (SHADES + 1) + 1];
        for (int k = 0; k < palette.length - 1; k++) {
            int shade = k % (SHADES + 1);
            palette[k] = Shading.blend(colours[k / (SHADES + 1)], 0, DARKEST * shade / SHADES);
        }
        byte[] pixels = new byte[depth.length];
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            double value = 0;
            for (int k = 3 * pixel; k < 3 * pixel + 3; k++) {
                value += weights[k] * fractions[points[k]];
            }
            int colour = Shading.level(value, colours.length) * (SHADES + 1) + shades[pixel];
            pixels[pixel] = (byte) (Double.isInfinite(depth[pixel]) ? palette.length - 1 : colour);
        }
        palette[palette.length - 1] = Png.CLEAR;
        return Png.dataUrl(SIDE, pixels, palette);
    }
}
