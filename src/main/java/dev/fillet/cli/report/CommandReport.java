package dev.fillet.cli.report;

import static dev.fillet.internal.report.ReportPage.note;

import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.subjects.TimedOutcome;
import dev.fillet.cli.subjects.WorkTotals;
import dev.fillet.internal.report.ConvergencePlot;
import dev.fillet.internal.report.ReportPage;
import dev.fillet.internal.report.Summary;
import dev.fillet.internal.text.DisplayTable;
import java.util.List;

/** The page that {@code --report} writes about a solve or a comparison. */
public final class CommandReport {
    private CommandReport() {}

    public static String ofSolve(TimedOutcome result, Arguments arguments) {
        SubjectOutcome outcome = result.outcome();
        WorkTotals work = outcome.work();
        ReportPage page = new ReportPage(outcome.subject().title(), outcome.scene());
        page.addSolve(
                new Summary(
                        outcome.status(),
                        outcome.message(),
                        work.residual(),
                        work.errorEstimate(),
                        result.bestSeconds(),
                        work.count("iterations"),
                        work.count("factorizations"),
                        work.phases(),
                        outcome.quantities()),
                convergenceHeading(outcome));
        return withDetails(page, result, arguments);
    }

    public static String ofComparison(Comparison comparison, Arguments arguments) {
        List<SubjectOutcome> outcomes =
                comparison.results().stream().map(TimedOutcome::outcome).toList();
        SubjectOutcome best = comparison.best().outcome();
        ReportPage page = new ReportPage(best.subject().title(), best.scene());
        StringBuilder notes = new StringBuilder(note(comparison.footnote()));
        StringBuilder phases = new StringBuilder();
        for (SubjectOutcome outcome : outcomes) {
            notes.append(outcome.isSolved() ? "" : note(outcome.method() + ": " + outcome.message()));
            phases.append("<div><b>" + outcome.method() + "</b>"
                    + ReportPage.phases(outcome.work().phases()) + "</div>");
        }
        comparison.refusals().forEach((method, reason) -> notes.append(note(method + " was left out: " + reason)));
        page.addVerdict(
                comparison.solved() == outcomes.size(),
                "Solved by " + comparison.solved() + " of " + outcomes.size() + " methods",
                comparison.table().html() + notes);
        page.addSection(
                convergenceHeading(best),
                ConvergencePlot.byMethod(
                        outcomes.stream().map(SubjectOutcome::solution).toList()));
        page.addSection(
                ReportPage.PHASES,
                "<div class='methods'>" + phases + "</div>" + note("Each method's bars have their own scale."));
        page.addSolution(best.isSolved(), " by " + best.method());
        return withDetails(page, comparison.best(), arguments);
    }

    private static String convergenceHeading(SubjectOutcome outcome) {
        boolean stepped = outcome.work().solves() > 1 && outcome.system() == null;
        return stepped ? "Convergence in the last time step" : "Convergence";
    }

    private static String withDetails(ReportPage page, TimedOutcome result, Arguments arguments) {
        DisplayTable facts = result.facts(false);
        for (Flag flag : Flag.values()) {
            if (arguments.has(flag) && flag.compareTo(Flag.OUT) < 0) {
                facts.add(flag.toString(), String.join(", ", arguments.all(flag)));
            }
        }
        page.addSection("Details", facts.html());
        return page.html();
    }
}
