package dev.fillet.internal.report;

import dev.fillet.Friction;
import dev.fillet.FrictionState;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.mesh.Geometry;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where the contacts stick and slip: their forces in turn, and a map of them if they spread over a surface. */
final class FrictionPicture {
    /** Bounds the size of the page: contacts that fall on one spot of this raster share a dot. */
    private static final int SPOTS = 70;

    private static final List<FrictionState> STATES =
            List.of(FrictionState.OPEN, FrictionState.STICKING, FrictionState.SLIPPING);
    private static final List<String> COLOURS = List.of("var(--rule)", "var(--s2)", "var(--s1)");

    private final Scene scene;
    private final Friction friction;
    private final int[] normalRows;

    FrictionPicture(Scene scene, Friction friction) {
        this.scene = scene;
        this.friction = friction;
        normalRows = Arrays.stream(friction.normal())
                .filter(row -> row >= 0)
                .distinct()
                .sorted()
                .toArray();
    }

    String html() {
        if (normalRows.length == 0) {
            return ReportPage.note("No row has friction.");
        }
        List<double[]> axes = coordinates();
        if (axes.size() >= 2) {
            Plot plot = new Plot(900, 450, range(axes.get(0)), range(axes.get(1)));
            addDots(plot, axes.get(0), axes.get(1));
            return plot.svg("Zones of stick and slip", "the contacts, along the two axes on which they spread most")
                    + legend("");
        }
        double[] numbers =
                IntStream.rangeClosed(1, normalRows.length).asDoubleStream().toArray();
        return axes.isEmpty() ? forces(numbers, "contact") : forces(axes.get(0), "position");
    }

    /** Returns the contacts' coordinates along at most two axes on which they differ, in the order of those axes. */
    private List<double[]> coordinates() {
        if (!scene.placement().hasPoints()) {
            return List.of();
        }
        Geometry geometry = Scene.geometry(scene.problem(), scene.placement());
        List<double[]> axes = new ArrayList<>();
        for (int k = 0; k < geometry.dimension; k++) {
            int axis = k;
            axes.add(Arrays.stream(normalRows)
                    .mapToDouble(row -> geometry.points[geometry.rows.point[row]][axis])
                    .toArray());
        }
        axes.removeIf(values -> spread(values) == 0);
        if (axes.size() > 2) {
            axes.remove(Collections.min(axes, Comparator.comparingDouble(FrictionPicture::spread)));
        }
        return axes;
    }

    private static double spread(double[] values) {
        return Arrays.stream(values).max().orElse(0)
                - Arrays.stream(values).min().orElse(0);
    }

    private static Axis range(double[] values) {
        return Axis.covering(Axis.Scale.REAL, values).padded();
    }

    private String forces(double[] places, String title) {
        double[] r = friction.isOnW() ? scene.solution().w() : scene.solution().z();
        double[] squares = new double[r.length];
        double[] limits = new double[r.length];
        int[] normal = friction.normal();
        double[] mu = friction.mu();
        for (int i = 0; i < r.length; i++) {
            if (normal[i] >= 0) {
                double limit = mu[i] * Math.abs(r[normal[i]]);
                squares[normal[i]] += r[i] * r[i];
                limits[normal[i]] = friction.isCone() ? limit : Math.hypot(limits[normal[i]], limit);
            }
        }
        double[] sizes = Arrays.stream(normalRows)
                .mapToDouble(row -> Math.sqrt(squares[row]))
                .toArray();
        int[] order = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> places[k]))
                .mapToInt(k -> k)
                .toArray();
        double[] largest =
                Arrays.stream(order).mapToDouble(k -> limits[normalRows[k]]).toArray();
        Plot plot = new Plot(
                900, 280, range(places), range(new double[] {0, Vectors.maxNorm(largest), Vectors.maxNorm(sizes)}));
        plot.line(Arrays.stream(order).mapToDouble(k -> places[k]).toArray(), largest, "var(--s5)", false);
        addDots(plot, places, sizes);
        return plot.svg("The size of the friction", title)
                + legend(ReportPage.key("var(--s5)", "the most friction that the normal force allows"))
                + ReportPage.note("The height of a dot is the size of the friction.");
    }

    /** Later states are drawn over earlier ones, so that one slipping contact still shows. */
    private void addDots(Plot plot, double[] xs, double[] ys) {
        Axis horizontal = range(xs);
        Axis vertical = range(ys);
        for (int s = 0; s < STATES.size(); s++) {
            BitSet taken = new BitSet();
            for (int k = 0; k < normalRows.length; k++) {
                int spot = 2 * SPOTS * Shading.level(vertical.fraction(ys[k]), SPOTS)
                        + Shading.level(horizontal.fraction(xs[k]), 2 * SPOTS);
                if (scene.solution().frictionState(normalRows[k]) == STATES.get(s) && !taken.get(spot)) {
                    taken.set(spot);
                    plot.dot(xs[k], ys[k], COLOURS.get(s));
                }
            }
        }
    }

    private String legend(String further) {
        StringBuilder html = new StringBuilder("<div class='legend'>");
        for (int s = 0; s < STATES.size(); s++) {
            FrictionState state = STATES.get(s);
            long count = Arrays.stream(normalRows)
                    .filter(row -> scene.solution().frictionState(row) == state)
                    .count();
            html.append(ReportPage.key(COLOURS.get(s), Numbers.grouped(count) + " " + Text.lowerCase(state)));
        }
        return html + further + "</div>";
    }
}
