package dev.fillet.internal.report;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.mesh.CellShape;
import dev.fillet.internal.mesh.Geometry;
import dev.fillet.internal.mesh.PointValues;
import dev.fillet.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The user's mesh or point cloud, to scale. A body is seen from the side on which its contact zone or its failure
 * lies, once whole and once cut through the middle of that zone.
 */
final class MeshPicture implements Canvas {
    /** A direction of view that is parallel to no face of a box, and lights each face differently. */
    private static final double[] OBLIQUE = {0.36, 0.8, 0.48};

    /** Discs of this many times the distance between points just cover a square grid. */
    private static final double COVERING = 0.72;

    private final Scene scene;
    private final Geometry geometry;
    private final PointValues values;
    private final double[][] points;

    private record View(String caption, Projection projection, DepthBuffer buffer) {}

    MeshPicture(Scene scene, Geometry geometry) {
        this.scene = scene;
        this.geometry = geometry;
        values = new PointValues(geometry, scene.problem(), scene.solution());
        points = geometry.points;
    }

    @Override
    public String solution() {
        double[] heights = values.heights();
        Axis range = Axis.covering(Axis.Scale.REAL, heights);
        double[] levels = Arrays.stream(heights).map(range::fraction).toArray();
        double[] contacts = values.contacts();
        double[] states = Arrays.stream(contacts).map(state -> (1 + state) / 2).toArray();
        // With the free colour twice, a zone ends halfway between a point in contact and a free one.
        int[] colours = {Shading.LOWER, Shading.FREE, Shading.FREE, Shading.UPPER};
        String name = values.components() == 1 ? "z" : "Length of z";
        StringBuilder html = new StringBuilder();
        for (View view : views(Arrays.stream(contacts).map(Math::abs).toArray())) {
            html.append("<div class='pair'>")
                    .append(figure(view, name, view.buffer.png(levels, Shading.palette()), "", Shading.legend(range)))
                    .append(figure(
                            view, "Contact set", view.buffer.png(states, colours), "", Shading.contactLegend(scene)))
                    .append("</div>\n");
        }
        return html
                + ReportPage.note(Numbers.grouped(points.length) + " points"
                        + (geometry.cells.length == 0
                                ? ""
                                : " and " + Numbers.grouped(geometry.cells.length) + " cells")
                        + ", to scale. " + (geometry.isSpatial() ? "The z axis points up." : "The y axis points up."));
    }

    @Override
    public String failure(FailureSite site) {
        double[] strengths =
                Arrays.stream(values.largest(site.values())).map(site::strength).toArray();
        double[] interest = site.ringed.length == 0 ? strengths : new double[points.length];
        int[] ringed =
                Arrays.stream(site.ringed).map(row -> geometry.rows.point[row]).toArray();
        Arrays.stream(ringed).forEach(point -> interest[point] = 1);
        StringBuilder html = new StringBuilder("<div class='pair lone'>");
        for (View view : views(interest)) {
            StringBuilder rings = new StringBuilder();
            for (int point : ringed) {
                Projection seen = view.projection;
                rings.append(
                        Shading.ring((seen.x[point] + 0.5) / Projection.SIDE, (seen.y[point] + 0.5) / seen.height));
            }
            String image = view.buffer.png(strengths, Shading.alarmPalette());
            html.append(figure(view, site.caption(), image, rings.toString(), Shading.alarmLegend(site.range())));
        }
        return html + "</div>\n";
    }

    private static String figure(View view, String name, String image, String rings, String legend) {
        return Shading.figure(name + view.caption, "class='mesh' src='" + image + "'", rings, legend);
    }

    /** Takes how much each point matters, which is 0 or more. */
    private List<View> views(double[] interest) {
        if (!geometry.isSpatial()) {
            return List.of(draw("", Projection.ofPlane(points), point -> true));
        }
        double[] middle = centre(Vectors.filled(points.length, 1));
        double[] focus = Vectors.maxNorm(interest) > 0 ? centre(interest) : middle;
        double[] viewer = new double[3];
        double[] offCentre = new double[3];
        double[] extents = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int index = axis;
            Axis extent = Axis.covering(
                    Axis.Scale.REAL,
                    Arrays.stream(points).mapToDouble(point -> point[index]).toArray());
            extents[axis] = extent.to() - extent.from();
            offCentre[axis] = (focus[axis] - middle[axis]) / extents[axis];
            // A zone near the middle does not turn the body round.
            viewer[axis] = offCentre[axis] < (axis == 1 ? 0.1 : -0.1) ? -OBLIQUE[axis] : OBLIQUE[axis];
        }
        Projection projection = Projection.from(viewer, points);
        // A cut along the face on which the zone lies would show nothing new.
        int across = Math.abs(offCentre[1]) > Math.abs(offCentre[0]) + 0.1 ? 0 : 1;
        List<View> views = new ArrayList<>();
        views.add(draw(viewer[2] > 0 ? ", from above" : ", from below", projection, point -> true));
        views.add(draw(
                ", cut at " + "xy".charAt(across) + " = " + Numbers.significant(focus[across], 3),
                projection,
                point -> viewer[across] * (points[point][across] - focus[across]) <= 1e-9 * extents[across]));
        return views;
    }

    private double[] centre(double[] weights) {
        double total = Arrays.stream(weights).sum();
        double[] centre = new double[3];
        for (int k = 0; k < points.length; k++) {
            Vectors.addScaled(centre, weights[k] / total, points[k], centre);
        }
        return centre;
    }

    /** A cell is drawn if all of its nodes are kept. */
    private View draw(String caption, Projection projection, IntPredicate isKept) {
        DepthBuffer buffer = new DepthBuffer(projection);
        Map<CellShape, int[][]> faces = new EnumMap<>(CellShape.class);
        for (int[] cell : geometry.cells) {
            if (Arrays.stream(cell).allMatch(isKept)) {
                for (int[] face : faces.computeIfAbsent(geometry.shapeOf(cell), CellShape::faces)) {
                    buffer.face(cell, face);
                }
            }
        }
        if (geometry.cells.length == 0) {
            double[] spacings = spacings(projection);
            boolean shaded = geometry.isSpatial();
            IntStream.range(0, points.length)
                    .filter(isKept)
                    .forEach(point -> buffer.ball(point, Math.max(1, COVERING * spacings[point]), shaded));
        }
        return new View(caption, projection, buffer);
    }

    /** Returns in pixels how far each point is from those that M couples it with, or else the mean spacing. */
    private double[] spacings(Projection projection) {
        double mean = Projection.SIDE / (Math.pow(points.length, geometry.isSpatial() ? 1.0 / 3 : 0.5) + 1);
        // In space, large balls would hide the others.
        double limit = geometry.isSpatial() ? mean : 4 * mean;
        double[] nearest = Vectors.filled(points.length, Double.POSITIVE_INFINITY);
        double[] farthest = new double[points.length];
        Csr m = Scene.matrixOf(scene.problem());
        for (int row = 0; m != null && row < m.rows; row++) {
            int point = geometry.rows.point[row];
            for (int k = m.start[row]; k < m.start[row + 1]; k++) {
                double distance = projection.distance(point, geometry.rows.point[m.index[k]]);
                nearest[point] = distance > 0 ? Math.min(nearest[point], distance) : nearest[point];
                farthest[point] = Math.max(farthest[point], distance);
            }
        }
        Arrays.setAll(nearest, k -> farthest[k] == 0 ? mean : Math.min(limit, Math.min(2 * nearest[k], farthest[k])));
        return nearest;
    }
}
