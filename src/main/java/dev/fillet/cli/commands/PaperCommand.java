package dev.fillet.cli.commands;

import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.subjects.Example;
import dev.fillet.cli.subjects.Runner;
import dev.fillet.cli.subjects.Subject;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.subjects.TimedOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.text.DisplayTable;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code fillet paper}: Tables 2 to 5 of doi 10.4236/ajcm.2022.122011, run again. */
final class PaperCommand {
    private static final String NOTES = """
            IT counts outer steps; the steps of the exact finish are counted apart. RES is the paper's
            |w'(z - m(z))|, which can be 0 at a point that is no solution; Residual decides the status.
            The paper stops at RES <= 1e-6, and these runs at the stricter Residual <= --tol.
            The published times come from other hardware and from MATLAB: no speed-up follows from them.""";

    private final Arguments arguments;
    private final Console console;
    private final ProgressDisplay progress;
    private final List<Map<String, Object>> json = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final DisplayTable table = new DisplayTable(
            "<Example",
            ">n",
            "<Method",
            "<Status",
            ">IT",
            ">Finish",
            ">Seconds",
            ">RES",
            ">Residual",
            ">| Published IT",
            ">Seconds",
            ">RES");

    PaperCommand(Arguments arguments, Console console, ProgressDisplay progress) {
        this.arguments = arguments;
        this.console = console;
        this.progress = progress;
    }

    private static Options paperParameters() {
        return Options.defaults()
                .withAlpha(1)
                .withBeta(1)
                .withSmoothing(30)
                .withContinuation(false)
                .withXi1(1)
                .withXi2(1)
                .withExtraSteps(3)
                .withRelaxation(1.6)
                .withFrozenMap(false);
    }

    int run() throws IOException {
        Options options = SolverFlags.apply(arguments, paperParameters());
        Runner runner = new Runner(arguments, console, progress);
        List<PublishedCell> cells = cells();
        boolean newtonSolved = true;
        for (int k = 0; k < cells.size() && !console.isCancelled(); k++) {
            PublishedCell cell = cells.get(k);
            String name = cell.example() + ", n = " + cell.n() + ", " + Text.lowerCase(cell.method());
            Subject subject = cell.example().build(cell.grid(), arguments, progress);
            TimedOutcome result =
                    runner.run((k + 1) + "/" + cells.size() + " " + name, subject, options.withMethod(cell.method()));
            addRow(cell, result);
            addJson(cell, result);
            if (!result.outcome().isSolved()) {
                failures.add(name + " did not converge. " + result.outcome().message() + "\n");
                newtonSolved &= cell.method() == Method.AMSOR;
            }
        }
        progress.close();
        console.print(arguments.has(Flag.JSON) ? Json.of(json) : text());
        return newtonSolved ? ExitCode.SOLVED : ExitCode.NOT_SOLVED;
    }

    private List<PublishedCell> cells() {
        if (arguments.name().isEmpty()) {
            return PublishedCell.all();
        }
        Example example = Example.named(arguments);
        if (!example.isFromPaper()) {
            throw new IllegalArgumentException("the paper has tables for paper-4.1 to paper-4.4, not for " + example);
        }
        return PublishedCell.all().stream()
                .filter(cell -> cell.example() == example)
                .toList();
    }

    private String text() {
        List<String> changes = SolverFlags.words(arguments);
        return "Tables 2 to 5 of Guo, Li and Luo, doi 10.4236/ajcm.2022.122011\n"
                + "alpha = beta = 1, c = 30, m = 3; amsor with relaxation 1.6 and lagged m"
                + (changes.isEmpty() ? "" : "; changed by " + String.join(" ", changes))
                + "\n\n" + table.text() + "\n"
                + (failures.isEmpty() ? "" : String.join("", failures) + "\n")
                + NOTES;
    }

    private void addRow(PublishedCell cell, TimedOutcome result) {
        SubjectOutcome outcome = result.outcome();
        table.add(
                cell.example().toString(),
                Integer.toString(cell.n()),
                outcome.method(),
                outcome.statusInWords(),
                Integer.toString(outcome.solution().iterations()),
                Integer.toString(outcome.solution().finishSteps()),
                Numbers.fixed(result.bestSeconds(), 3),
                Numbers.scientific(outcome.solution().paperResidual(), 2),
                Numbers.scientific(outcome.solution().residual(), 2),
                Integer.toString(cell.iterations()),
                Numbers.fixed(cell.seconds(), 3),
                Numbers.scientific(cell.res(), 3));
    }

    private void addJson(PublishedCell cell, TimedOutcome result) {
        SubjectOutcome outcome = result.outcome();
        Map<String, Object> published = new LinkedHashMap<>();
        published.put("iterations", cell.iterations());
        published.put("seconds", cell.seconds());
        published.put("res", cell.res());
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("example", cell.example().toString());
        entry.put("n", cell.n());
        entry.put("method", outcome.method());
        entry.put("status", Text.lowerCase(outcome.status()));
        entry.put("iterations", outcome.solution().iterations());
        entry.put("finish_steps", outcome.solution().finishSteps());
        entry.put("seconds", result.bestSeconds());
        entry.put("res", outcome.solution().paperResidual());
        entry.put("residual", outcome.solution().residual());
        entry.put("error_estimate", outcome.solution().errorEstimate());
        entry.put("published", published);
        json.add(entry);
    }
}
