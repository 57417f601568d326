package dev.fillet.internal.report;

import dev.fillet.Contact;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The solution on a grid as pairs of pictures, of z and of the contact set. Each pixel is a mean over nodes. */
final class FieldPicture implements Canvas {
    /** Bounds the size of the page, whatever the size of the problem. */
    static final int MOST_PIXELS = 400;

    private static final int MOST_LAYERS = 3;

    private static final int SHADES = 8;

    private final Scene scene;
    private final double[] z;
    private final Axis range;
    private final int nx;
    private final int ny;
    private final int layers;

    FieldPicture(Scene scene) {
        this.scene = scene;
        z = scene.solution().z();
        range = Axis.covering(Axis.Scale.REAL, z);
        nx = scene.placement().grid.get(0);
        ny = scene.placement().grid.get(1);
        layers = z.length / nx / ny;
    }

    @Override
    public String solution() {
        int[] contacts = new int[2 * SHADES + 1];
        Arrays.setAll(
                contacts,
                k -> Shading.blend(
                        Shading.FREE,
                        k < SHADES ? Shading.UPPER : Shading.LOWER,
                        Math.abs(k - SHADES) / (double) SHADES));
        StringBuilder html = new StringBuilder();
        for (int k = 0; k < Math.min(layers, MOST_LAYERS); k++) {
            int layer = layers <= MOST_LAYERS ? k : (k + 1) * layers / (MOST_LAYERS + 1);
            Raster raster = new Raster(layer, z);
            String heights = raster.png(Shading.palette(), raster::heightLevel);
            String touching = raster.png(contacts, raster::contactShade);
            html.append("<div class='pair'>")
                    .append(Shading.figure("z" + suffix(layer), heights, aspect(), Shading.legend(range)))
                    .append(Shading.figure(
                            "Contact set" + suffix(layer), touching, aspect(), Shading.contactLegend(scene)))
                    .append("</div>\n");
        }
        return html
                + ReportPage.note(
                        nx + " × " + ny + " nodes, drawn evenly spaced: the first index runs right, the second up.");
    }

    /** Draws the layer of the first ringed row, or else of the largest value. */
    @Override
    public String failure(FailureSite site) {
        double[] values = site.values();
        int focus = site.ringed.length > 0
                ? site.ringed[0]
                : IntStream.range(0, z.length).reduce(0, (a, b) -> values[b] > values[a] ? b : a);
        int layer = focus / nx / ny;
        Raster raster = new Raster(layer, values);
        StringBuilder rings = new StringBuilder();
        for (int row : site.ringed) {
            rings.append(
                    row / nx / ny == layer ? Shading.ring((row % nx + 0.5) / nx, 1 - (row / nx % ny + 0.5) / ny) : "");
        }
        String image = raster.png(
                Shading.alarmPalette(), pixel -> Shading.level(site.strength(raster.largest[pixel]), Shading.LEVELS));
        return "<div class='pair lone'>"
                + Shading.figure(
                        site.caption() + suffix(layer),
                        Shading.stretched(image, aspect()),
                        rings.toString(),
                        Shading.alarmLegend(site.range()))
                + "</div>\n";
    }

    private String suffix(int layer) {
        return layers == 1 ? "" : ", layer " + (layer + 1) + " of " + layers;
    }

    private double aspect() {
        return (double) nx / ny;
    }

    private final class Raster {
        private final int width;
        private final double[] sum;
        private final double[] largest;
        private final int[] nodes;
        private final int[] lower;
        private final int[] upper;

        Raster(int layer, double[] values) {
            int columnsPerPixel = (nx + MOST_PIXELS - 1) / MOST_PIXELS;
            int linesPerPixel = (ny + MOST_PIXELS - 1) / MOST_PIXELS;
            width = (nx - 1) / columnsPerPixel + 1;
            sum = new double[width * ((ny - 1) / linesPerPixel + 1)];
            largest = new double[sum.length];
            nodes = new int[sum.length];
            lower = new int[sum.length];
            upper = new int[sum.length];
            for (int node = 0; node < nx * ny; node++) {
                int row = layer * nx * ny + node;
                // The grid's lines count from the bottom.
                int pixel = sum.length - (node / nx / linesPerPixel + 1) * width + node % nx / columnsPerPixel;
                Contact contact = scene.solution().contact(row);
                sum[pixel] += values[row];
                largest[pixel] = Math.max(largest[pixel], values[row]);
                nodes[pixel]++;
                lower[pixel] += contact == Contact.LOWER ? 1 : 0;
                upper[pixel] += contact == Contact.UPPER ? 1 : 0;
            }
        }

        int heightLevel(int pixel) {
            return Shading.level(range.fraction(sum[pixel] / nodes[pixel]), Shading.LEVELS);
        }

        /** Rounds up, so that one node in contact still shows. */
        int contactShade(int pixel) {
            int shade = (int) Math.ceil((double) SHADES * (lower[pixel] + upper[pixel]) / nodes[pixel]);
            return SHADES + (lower[pixel] >= upper[pixel] ? shade : -shade);
        }

        String png(int[] palette, IntUnaryOperator colourIndex) {
            byte[] pixels = new byte[sum.length];
            for (int pixel = 0; pixel < pixels.length; pixel++) {
                pixels[pixel] = (byte) colourIndex.applyAsInt(pixel);
            }
            return Png.dataUrl(width, pixels, palette);
        }
    }
}
