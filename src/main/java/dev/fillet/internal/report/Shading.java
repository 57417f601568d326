package dev.fillet.internal.report;

import dev.fillet.Contact;
import dev.fillet.internal.text.Numbers;
import java.util.Arrays;
import java.util.StringJoiner;

/** The colours and the frame of a picture of a field. */
final class Shading {
    /** Few enough colours for their borders to read as contour lines. */
    static final int LEVELS = 24;

    static final int FREE = 0xe4e8ee;
    static final int LOWER = 0xe8772e;
    static final int UPPER = 0x8a4fbf;

    private static final int[] ALARM = {FREE, 0xf6d38a, 0xee8a4a, 0xb3261e};
    private static final int[] RAMP = {0x16224d, 0x1f5a96, 0x2a9aa6, 0x8fd0a0, 0xfaf3b5};

    private Shading() {}

    static int[] palette() {
        return palette(RAMP);
    }

    static int[] alarmPalette() {
        return palette(ALARM);
    }

    private static int[] palette(int[] ramp) {
        int[] colours = new int[LEVELS];
        Arrays.setAll(colours, level -> rampColour(ramp, level / (LEVELS - 1.0)));
        return colours;
    }

    static String legend(Axis range) {
        return legend(RAMP, range);
    }

    static String alarmLegend(Axis range) {
        return "≤ " + legend(ALARM, range);
    }

    private static String legend(int[] ramp, Axis range) {
        StringJoiner gradient = new StringJoiner(",", "linear-gradient(90deg,", ")");
        Arrays.stream(ramp).forEach(colour -> gradient.add(css(colour)));
        return range.label(range.from()) + "<i class='ramp' style='background:" + gradient + "'></i>"
                + range.label(range.to());
    }

    static String contactLegend(Scene scene) {
        boolean hasUpper =
                scene.problem().upper().isPresent() || scene.solution().rows(Contact.UPPER).length > 0;
        return ReportPage.key(css(LOWER), "on the lower bound")
                + (hasUpper ? ReportPage.key(css(UPPER), "on the upper bound") : "")
                + ReportPage.key(css(FREE), "free");
    }

    static String figure(String caption, String image, double aspect, String legend) {
        return figure(caption, stretched(image, aspect), "", legend);
    }

    /** Returns the attributes of an image that is stretched to a ratio of width to height. */
    static String stretched(String image, double aspect) {
        return "style='aspect-ratio:" + Numbers.fixed(Math.max(0.6, Math.min(6, aspect)), 2) + "' src='" + image + "'";
    }

    static String figure(String caption, String attributes, String rings, String legend) {
        return "<figure><figcaption>" + caption + "</figcaption><div class='frame'><img alt='" + caption + "' "
                + attributes + ">" + rings + "</div><div class='legend'>" + legend + "</div></figure>";
    }

    /** Takes a place in a figure, as shares of its width from the left and of its height from the top. */
    static String ring(double x, double y) {
        return "<b class='ring' style='left:" + Numbers.fixed(100 * x, 1) + "%;top:" + Numbers.fixed(100 * y, 1)
                + "%'></b>";
    }

    static int level(double fraction, int levels) {
        return Math.max(0, Math.min(levels - 1, (int) (fraction * levels)));
    }

    private static int rampColour(int[] ramp, double fraction) {
        int stop = level(fraction, ramp.length - 1);
        return blend(ramp[stop], ramp[stop + 1], fraction * (ramp.length - 1) - stop);
    }

    static int blend(int from, int to, double share) {
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |=
                    (int) Math.round((1 - share) * ((from >> shift) & 0xff) + share * ((to >> shift) & 0xff)) << shift;
        }
        return colour;
    }

    static String css(int colour) {
        return "#" + Integer.toHexString(0x1000000 | colour).substring(1);
    }
}
