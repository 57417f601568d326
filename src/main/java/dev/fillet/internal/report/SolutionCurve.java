package dev.fillet.internal.report;

import dev.fillet.Contact;
import dev.fillet.Problem;
import dev.fillet.internal.mesh.Geometry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The solution along a line, with its bounds and its contact set. */
final class SolutionCurve implements Canvas {
    private static final String BY_ROW = "row";
    private static final int BANDS = 450;
    private static final int MOST_DOTS = 60;

    private final Scene scene;
    private final String abscissa;

    /** The rows from left to right. The other arrays are in this order. */
    private final int[] order;

    private final double[] xs;
    private final double[] z;
    private final Axis along;
    private final Plot plot;
    private final StringBuilder legend = new StringBuilder(ReportPage.key("var(--s0)", "z"));

    /** Without a geometry, the rows are drawn by their numbers. */
    SolutionCurve(Scene scene, @Nullable Geometry geometry) {
        this.scene = scene;
        abscissa = geometry == null ? BY_ROW : "position";
        double[] places = new double[scene.problem().size()];
        Arrays.setAll(places, row -> geometry == null ? row + 1 : geometry.points[geometry.rows.point[row]][0]);
        order = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> places[row]))
                .mapToInt(row -> row)
                .toArray();
        xs = ordered(places);
        z = ordered(scene.solution().z());
        along = Axis.covering(
                geometry == null ? Axis.Scale.WHOLE : Axis.Scale.REAL, new double[] {edge(0), edge(z.length)});
        plot = new Plot(900, 280, along, Axis.covering(Axis.Scale.REAL, z).padded());
    }

    private double[] ordered(double[] byRow) {
        return Arrays.stream(order).mapToDouble(row -> byRow[row]).toArray();
    }

    @Override
    public String failure(FailureSite site) {
        Axis range = site.range();
        Plot failure = new Plot(900, 200, along, range.padded());
        double[] heights = Arrays.stream(ordered(site.values()))
                .map(value -> range.from() + site.strength(value) * (range.to() - range.from()))
                .toArray();
        failure.line(xs, heights, "var(--bad)", false);
        for (int k = 0; k < order.length; k++) {
            if (Arrays.binarySearch(site.ringed, order[k]) >= 0) {
                failure.dot(xs[k], heights[k], "var(--ink)");
            }
        }
        return failure.svg(site.caption(), abscissa) + "<div class='legend'>"
                + ReportPage.key("var(--bad)", site.caption()) + "</div>";
    }

    @Override
    public String solution() {
        Problem problem = scene.problem();
        shade(Contact.LOWER, "var(--lower)");
        shade(Contact.UPPER, "var(--upper)");
        plot.line(xs, z, "var(--s0)", false);
        for (int row = 0; row < z.length && z.length <= MOST_DOTS; row++) {
            plot.dot(xs[row], z[row], "var(--s0)");
        }
        try {
            bound(problem.boundAt(scene.solution().z()), "var(--lower)", "lower bound, tinted where z touches it");
        } catch (IllegalArgumentException e) {
            legend.append(ReportPage.note("The lower bound is not drawn: " + e.getMessage()));
        }
        if (problem.upper().isPresent() || problem.upperMap().isPresent()) {
            bound(problem.upperBoundAt(z), "var(--upper)", "upper bound, tinted where z touches it");
        }

        return plot.svg("The solution and its bounds", abscissa)
                + "<div class='legend'>" + legend + "</div>"
                + (abscissa.equals(BY_ROW) && z.length > MOST_DOTS
                        ? ReportPage.note(
                                "Given the shape of a grid, or coordinates, the report draws the rows in their places.")
                        : "");
    }

    private void bound(double[] values, String colour, String name) {
        plot.line(xs, ordered(values), colour, true);
        legend.append(ReportPage.key(colour, name));
    }

    /** Tints groups of rows by the share of them in contact, and joins neighbouring groups of equal share. */
    private void shade(Contact kind, String colour) {
        int group = (z.length + BANDS - 1) / BANDS;
        int start = 0;
        double share = 0;
        for (int first = 0; first < z.length + group; first += group) {
            double next = first < z.length ? share(kind, first, Math.min(first + group, z.length)) : 0;
            if (next != share) {
                if (share > 0) {
                    plot.band(edge(start), edge(Math.min(first, z.length)), colour, share);
                }
                start = first;
                share = next;
            }
        }
    }

    private double share(Contact kind, int from, int to) {
        int touching = 0;
        for (int row = from; row < to; row++) {
            touching += scene.solution().contact(order[row]) == kind ? 1 : 0;
        }
        return (double) touching / (to - from);
    }

    /** Returns the abscissa halfway between a row and the one before it. */
    private double edge(int row) {
        int last = xs.length - 1;
        if (last == 0) {
            return xs[0] + row - 0.5;
        }
        int right = Math.max(1, Math.min(row, last));
        return xs[right - 1] + (row - right + 0.5) * (xs[right] - xs[right - 1]);
    }
}
