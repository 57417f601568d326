package dev.fillet.internal.report;

import dev.fillet.Progress;
import dev.fillet.Solution;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The residual against the step, on a logarithmic scale. */
public final class ConvergencePlot {
    /** A residual of 0 is drawn here, just below the rounding error of a double. */
    private static final double FLOOR = 1e-17;

    private static final int MOST_DOTS = 120;
    private static final int COLOURS = 6;
    private static final String NO_STEPS = "The solve ended before its first step.";

    private ConvergencePlot() {}

    static String byPhase(Solution solution) {
        List<Progress> history = solution.history();
        if (history.isEmpty()) {
            return ReportPage.note(NO_STEPS);
        }
        double[] steps = steps(history);
        double[] residuals = residuals(history);
        // The z that is returned is the best one, which need not be the last.
        double returned = Math.log10(Math.max(solution.residual(), FLOOR));
        double[] shown = Arrays.copyOf(residuals, residuals.length + 1);
        shown[residuals.length] = returned;
        Plot plot = plot(380, shown, Axis.covering(Axis.Scale.WHOLE, steps));
        plot.line(
                new double[] {-steps.length, 2 * steps.length}, new double[] {returned, returned}, "var(--ink)", true);
        plot.line(steps, residuals, "var(--soft)", false);
        List<String> phases = new ArrayList<>();
        StringBuilder legend = new StringBuilder();
        int stride = 1 + history.size() / MOST_DOTS;
        for (int k = 0; k < history.size(); k++) {
            String phase = history.get(k).phase();
            boolean isNew = !phases.contains(phase);
            if (isNew) {
                legend.append(ReportPage.key(colour(phases.size()), phase));
                phases.add(phase);
            }
            if (isNew || (history.size() - 1 - k) % stride == 0) {
                plot.dot(steps[k], residuals[k], colour(phases.indexOf(phase)));
            }
        }
        legend.append(ReportPage.key("var(--ink)", "the z returned: " + Numbers.scientific(solution.residual(), 2)));
        return finish(plot, legend);
    }

    /** Steps are on a logarithmic scale too, since a splitting method takes thousands where Newton's takes ten. */
    public static String byMethod(List<Solution> solutions) {
        List<Progress> all = solutions.stream()
                .flatMap(solution -> solution.history().stream())
                .toList();
        if (all.isEmpty()) {
            return ReportPage.note(NO_STEPS);
        }
        Plot plot = plot(900, residuals(all), Axis.covering(Axis.Scale.LOGARITHMIC, logSteps(all)));
        StringBuilder legend = new StringBuilder();
        for (int k = 0; k < solutions.size(); k++) {
            List<Progress> history = solutions.get(k).history();
            double[] steps = logSteps(history);
            double[] residuals = residuals(history);
            plot.line(steps, residuals, colour(k), !solutions.get(k).isSolved());
            if (!history.isEmpty()) {
                plot.dot(steps[steps.length - 1], residuals[steps.length - 1], colour(k));
            }
            legend.append(
                    ReportPage.key(colour(k), Text.lowerCase(solutions.get(k).method())));
        }
        return finish(plot, legend);
    }

    private static Plot plot(int width, double[] residuals, Axis steps) {
        return new Plot(
                width,
                230,
                steps.padded(),
                Axis.covering(Axis.Scale.LOGARITHMIC, residuals).padded());
    }

    private static String finish(Plot plot, StringBuilder legend) {
        return plot.svg("The residual at each step", "residual against step") + "<div class='legend'>" + legend
                + "</div>";
    }

    private static double[] steps(List<Progress> events) {
        return events.stream().mapToDouble(event -> event.step() + 1).toArray();
    }

    private static double[] logSteps(List<Progress> events) {
        return events.stream()
                .mapToDouble(event -> Math.log10(event.step() + 1))
                .toArray();
    }

    private static double[] residuals(List<Progress> events) {
        return events.stream()
                .mapToDouble(event -> Math.log10(Math.max(event.residual(), FLOOR)))
                .toArray();
    }

    private static String colour(int index) {
        return "var(--s" + index % COLOURS + ")";
    }
}
