package dev.fillet.internal.report;

import dev.fillet.internal.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range and ticks of one side of a plot. Where the scale is logarithmic, the values are powers of ten. */
record Axis(double from, double to, Scale scale) {
    /** Keeps the length of any range finite. */
    private static final double LARGEST = 1e300;

    private static final int TICKS = 7;

    enum Scale {
        REAL,
        WHOLE,
        LOGARITHMIC
    }

    /** Returns the range of the finite values, widened if they hardly differ. */
    static Axis covering(Scale scale, double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values)
                .filter(value -> Math.abs(value) <= LARGEST)
                .summaryStatistics();
        double from = range.getCount() == 0 ? 0 : range.getMin();
        double to = range.getCount() == 0 ? 1 : range.getMax();
        if (scale == Scale.LOGARITHMIC) {
            from = Math.floor(from);
            to = Math.ceil(to);
        }
        if (to - from <= 1e-9 * Math.abs(to) + 1 / LARGEST) {
            double margin = scale == Scale.REAL && Math.abs(to) > 1 / LARGEST ? Math.abs(to) / 10 : 1;
            return new Axis(from - margin, to + margin, scale);
        }
        return new Axis(from, to, scale);
    }

    Axis padded() {
        double margin = (to - from) / 16;
        return new Axis(from - margin, to + margin, scale);
    }

    /** Returns 0 at the start of the range and 1 at its end. */
    double fraction(double value) {
        return (value - from) / (to - from);
    }

    List<Double> ticks() {
        double rough = (to - from) / TICKS;
        double unit = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
        step = scale == Scale.REAL ? step : Math.max(step, 1);
        List<Double> ticks = new ArrayList<>();
        for (long k = (long) Math.ceil(from / step); k * step <= to; k++) {
            ticks.add(k * step);
        }
        return ticks;
    }

    String label(double tick) {
        if (scale == Scale.LOGARITHMIC) {
            return tick >= 0 && tick <= 4 ? "1" + "0".repeat((int) tick) : "1e" + Math.round(tick);
        }
        double digits = Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from));
        return Numbers.significant(tick, 3 + (int) Math.max(0, digits));
    }
}
