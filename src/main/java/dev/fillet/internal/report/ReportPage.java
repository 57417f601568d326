package dev.fillet.internal.report;

import dev.fillet.Fillet;
import dev.fillet.Friction;
import dev.fillet.Problem;
import dev.fillet.Status;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Resources;
import dev.fillet.internal.text.Text;
import java.util.Collections;
import java.util.Map;

/** One self-contained HTML page, built section by section. It runs no script and loads nothing. */
public final class ReportPage {
    public static final String PHASES = "Time per phase";

    private final StringBuilder body = new StringBuilder();
    private final String title;
    private final Scene scene;

    public ReportPage(String title, Scene scene) {
        this.title = title;
        this.scene = scene;
    }

    /** Adds all that a page says of one solve, but the details. */
    public void addSolve(Summary summary, String convergenceHeading) {
        StringBuilder figures = new StringBuilder("<dl>")
                .append(figure("residual", Numbers.scientific(summary.residual(), 2)))
                .append(figure(
                        "error of z",
                        Double.isFinite(summary.errorEstimate())
                                ? "about " + Numbers.scientific(summary.errorEstimate(), 1)
                                : "not measured"))
                .append(figure("time", Numbers.duration(summary.seconds())))
                .append(figure("iterations", Numbers.grouped(summary.iterations())))
                .append(figure("factorizations", Numbers.grouped(summary.factorizations())));
        summary.quantities()
                .forEach(
                        (name, value) -> figures.append(figure(name.replace('_', ' '), Numbers.significant(value, 7))));
        boolean solved = summary.status() == Status.SOLVED;
        addVerdict(
                solved,
                solved
                        ? "Solved"
                        : "Not solved: " + Text.lowerCase(summary.status()).replace('_', ' '),
                (solved ? "" : "<p>" + Text.html(summary.message()) + "</p>") + figures + "</dl>");
        addSolution(solved, "");
        body.append("<div class='pair'>");
        addSection(
                convergenceHeading,
                ConvergencePlot.byPhase(scene.solution())
                        + (solved ? "" : note("The dots are estimates. The dashed line is the final check.")));
        addSection(PHASES, phases(summary.phases()));
        body.append("</div>\n");
    }

    public void addVerdict(boolean good, String heading, String html) {
        body.append("<section class='verdict " + (good ? "good" : "bad") + "'><h2>" + heading + "</h2>")
                .append(html)
                .append("</section>\n");
    }

    /** Adds the pictures of z, and before them those of where a failure lies. */
    public void addSolution(boolean solved, String suffix) {
        String heading = (solved ? "Solution" : "Best iterate (not a solution)") + suffix;
        if (scene.problem().size() == 0) {
            addSection(heading, note("The problem has no rows."));
            return;
        }
        FailureSite.of(scene)
                .ifPresent(site -> addSection("Where it fails", scene.canvas().failure(site)));
        PressurePicture pressure = scene.pressure();
        Friction friction = scene.problem().friction().orElse(null);
        addSection(heading, pressure == null ? scene.canvas().solution() : pressure.html());
        if (friction != null) {
            addSection("Stick and slip", new FrictionPicture(scene, friction).html());
        }
    }

    public void addSection(String heading, String html) {
        body.append("<section><h2>" + heading + "</h2>" + html + "</section>\n");
    }

    /** Returns a bar for the seconds of each phase. */
    public static String phases(Map<String, Double> phases) {
        StringBuilder html = new StringBuilder("<div class='phases'>");
        phases.forEach((phase, seconds) -> {
            double percent = seconds > 0 ? 100 * seconds / Collections.max(phases.values()) : 0;
            html.append("<span>" + Text.html(phase) + "</span><i style='width:" + Numbers.fixed(percent, 1)
                    + "%'></i><span class='number'>" + Numbers.duration(seconds) + "</span>");
        });
        return html + "</div>";
    }

    private static String figure(String name, String value) {
        return "<div><dt>" + Text.html(name) + "</dt><dd>" + value + "</dd></div>";
    }

    public static String note(String text) {
        return "<p class='note'>" + Text.html(text) + "</p>";
    }

    /** Returns one entry of a legend. */
    static String key(String colour, String text) {
        return "<span><i style='background:" + colour + "'></i>" + Text.html(text) + "</span>";
    }

    public String html() {
        Problem problem = scene.problem();
        String heading = Text.html(title);
        return """
                <!DOCTYPE html>
                <html lang='en'><head><meta charset='utf-8'>
                <meta name='viewport' content='width=device-width, initial-scale=1'>
                <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                """
                + "<title>" + heading + " - Fillet</title>\n<style>\n" + Resources.text(ReportPage.class, "report.css")
                + "</style></head><body><main>\n<header><h1>" + heading + "</h1>"
                + note(Numbers.grouped(problem.size()) + " unknowns, "
                        + (problem.isLinear()
                                ? Numbers.grouped(problem.matrix().entries()) + " entries in M"
                                : "nonlinear"))
                + "</header>\n" + body + "<footer>Fillet " + Text.html(Fillet.version())
                + "</footer></main></body></html>\n";
    }
}
