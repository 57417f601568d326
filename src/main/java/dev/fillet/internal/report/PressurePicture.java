package dev.fillet.internal.report;

import java.util.Arrays;

/** The pressure on a contact face: a curve for a plane body, and else a picture. */
public final class PressurePicture {
    private final double[][] lines;

    public PressurePicture(double[][] lines) {
        this.lines = lines;
    }

    String html() {
        Axis range = Axis.covering(
                Axis.Scale.REAL,
                Arrays.stream(lines).flatMapToDouble(Arrays::stream).toArray());
        return lines.length == 1 ? curve(lines[0], range) : picture(lines, range);
    }

    private static String curve(double[] pressure, Axis range) {
        double[] xs = new double[pressure.length];
        Arrays.setAll(xs, k -> k / Math.max(1.0, xs.length - 1));
        Plot plot = new Plot(900, 280, Axis.covering(Axis.Scale.REAL, new double[] {0, 1}), range.padded());
        plot.line(xs, pressure, "var(--s0)", false);
        return plot.svg("Pressure", "position on the contact face") + "<div class='legend'>"
                + ReportPage.key("var(--s0)", "Pressure") + "</div>";
    }

    private static String picture(double[][] lines, Axis range) {
        int side = Math.min(lines.length, FieldPicture.MOST_PIXELS);
        byte[] pixels = new byte[side * side];
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            double value = lines[(side - 1 - pixel / side) * lines.length / side][pixel % side * lines.length / side];
            pixels[pixel] = (byte) Shading.level(range.fraction(value), Shading.LEVELS);
        }
        return "<div class='pair'>"
                + Shading.figure("Pressure", Png.dataUrl(side, pixels, Shading.palette()), 1, Shading.legend(range))
                + "</div>\n";
    }
}
