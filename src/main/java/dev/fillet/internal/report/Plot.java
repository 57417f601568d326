package dev.fillet.internal.report;

import dev.fillet.internal.text.Numbers;

/** An SVG plot. Whatever lies outside the axes is cut off, and a point that is not finite is left out. */
final class Plot {
    private static final int LEFT = 68;
    private static final int RIGHT = 30;
    private static final int TOP = 8;
    private static final int BOTTOM = 42;
    private static final double DOT_RADIUS = 3.5;

    private final int width;
    private final int height;
    private final Axis horizontal;
    private final Axis vertical;
    private final StringBuilder marks = new StringBuilder();

    /** Takes the size of the area inside the axes. */
    Plot(int width, int height, Axis horizontal, Axis vertical) {
        this.width = width;
        this.height = height;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    /** Draws a line. Of the points in one column of pixels only the lowest and highest stay, which bounds its size. */
    void line(double[] xs, double[] ys, String colour, boolean dashed) {
        StringBuilder path = new StringBuilder();
        char pen = 'M';
        for (int first = 0, end = 0; first < xs.length; first = end) {
            int lowest = -1;
            int highest = -1;
            for (; end < xs.length && column(xs[end]) == column(xs[first]); end++) {
                if (Double.isFinite(ys[end])) {
                    lowest = lowest < 0 || ys[end] < ys[lowest] ? end : lowest;
                    highest = highest < 0 || ys[end] > ys[highest] ? end : highest;
                }
            }
            if (lowest >= 0) {
                int early = Math.min(lowest, highest);
                int late = Math.max(lowest, highest);
                path.append(pen).append(x(xs[early])).append(' ').append(y(ys[early]));
                path.append(late == early ? "" : "L" + x(xs[late]) + " " + y(ys[late]));
            }
            pen = lowest >= 0 ? 'L' : 'M';
        }
        marks.append("<path class='line' style='stroke:" + colour + (dashed ? ";stroke-dasharray:6 4" : "") + "' d='")
                .append(path)
                .append("'/>\n");
    }

    void dot(double x, double y, String colour) {
        if (Double.isFinite(y)) {
            marks.append(
                    "<circle cx='" + x(x) + "' cy='" + y(y) + "' r='" + DOT_RADIUS + "' style='fill:" + colour + "'/>");
        }
    }

    /** Tints the whole height between two abscissas; the strength runs from 0 to 1. */
    void band(double from, double to, String colour, double strength) {
        marks.append("<path shape-rendering='crispEdges' d='M" + x(from) + " 0H" + x(to) + "V" + height + "H" + x(from)
                + "Z' style='fill:" + colour + ";opacity:" + Numbers.fixed(0.04 + 0.16 * strength, 2) + "'/>");
    }

    String svg(String description, String horizontalTitle) {
        StringBuilder svg = new StringBuilder("<svg role='img' aria-label='" + description + "' viewBox='" + -LEFT + " "
                + -TOP + " " + (LEFT + width + RIGHT) + " " + (TOP + height + BOTTOM) + "'>");
        for (double tick : horizontal.ticks()) {
            svg.append("<path class='rule' d='M" + x(tick) + " 0V" + height + "'/><text text-anchor='middle' x='"
                    + x(tick) + "' y='" + (height + 17) + "'>" + horizontal.label(tick) + "</text>");
        }
        for (double tick : vertical.ticks()) {
            svg.append(
                    "<path class='rule' d='M0 " + y(tick) + "H" + width + "'/><text text-anchor='end' x='-8' dy='4' y='"
                            + y(tick) + "'>" + vertical.label(tick) + "</text>");
        }
        return svg + "<text text-anchor='middle' x='" + width / 2 + "' y='" + (height + 36) + "'>" + horizontalTitle
                + "</text><svg width='" + width + "' height='" + height + "'>" + marks + "</svg></svg>";
    }

    private int column(double value) {
        return (int) (horizontal.fraction(value) * width);
    }

    private String x(double value) {
        return pixel(horizontal.fraction(value), width);
    }

    private String y(double value) {
        return pixel(1 - vertical.fraction(value), height);
    }

    private static String pixel(double fraction, int size) {
        return Numbers.fixed(Math.max(-1, Math.min(2, fraction)) * size, 1);
    }
}
