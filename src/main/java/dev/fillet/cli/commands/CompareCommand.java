package dev.fillet.cli.commands;

import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.report.CommandReport;
import dev.fillet.cli.report.Comparison;
import dev.fillet.cli.subjects.Example;
import dev.fillet.cli.subjects.ProblemFiles;
import dev.fillet.cli.subjects.Runner;
import dev.fillet.cli.subjects.Subject;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** {@code fillet compare}. */
final class CompareCommand {
    private final Arguments arguments;
    private final Console console;
    private final ProgressDisplay progress;

    CompareCommand(Arguments arguments, Console console, ProgressDisplay progress) {
        this.arguments = arguments;
        this.console = console;
        this.progress = progress;
    }

    int run() throws IOException {
        arguments.refuseTogether(Flag.CSV, Flag.JSON);
        Set<Method> methods = methods();
        Options options = SolverFlags.apply(arguments, Options.defaults());
        Runner runner = new Runner(arguments, console, progress);
        OutputFiles outputs = new OutputFiles(arguments, console);
        Subject subject = subject();

        Comparison comparison = new Comparison();
        for (Method method : methods) {
            if (comparison.results().isEmpty() || !console.isCancelled()) {
                try {
                    comparison.add(runner.run(Text.lowerCase(method), subject, options.withMethod(method)));
                } catch (IllegalArgumentException e) {
                    comparison.addRefusal(method, String.valueOf(e.getMessage()));
                }
            }
        }
        comparison.checkAnyRan();

        progress.close();
        print(comparison);
        if (arguments.has(Flag.REPORT) && !console.isCancelled()) {
            outputs.writeReport(CommandReport.ofComparison(comparison, arguments));
        }
        boolean complete = comparison.refusals().isEmpty() || !arguments.has(Flag.METHODS);
        return complete && comparison.solved() == comparison.results().size() ? ExitCode.SOLVED : ExitCode.NOT_SOLVED;
    }

    private Set<Method> methods() {
        if (!arguments.has(Flag.METHODS)) {
            return EnumSet.allOf(Method.class);
        }
        Set<Method> methods = new LinkedHashSet<>();
        for (String name : arguments.text(Flag.METHODS).split(",", -1)) {
            methods.add(SolverFlags.method(name));
        }
        return methods;
    }

    private Subject subject() throws IOException {
        if (arguments.name().isPresent() && !ProblemFiles.namesModel(arguments)) {
            return Example.named(arguments).build(arguments, progress);
        }
        if (!arguments.has(Flag.MATRIX) && arguments.name().isEmpty()) {
            throw new IllegalArgumentException("compare needs an example's name, a .nl file, or --matrix and --q");
        }
        arguments.refuse(Flag.ofExamples(), "a problem from files");
        return new ProblemFiles(arguments, progress).read();
    }

    private void print(Comparison comparison) {
        comparison.refusals().forEach((method, reason) -> console.warn(method + " was left out: " + reason));
        if (arguments.has(Flag.JSON)) {
            console.print(Json.of(comparison.json()));
        } else if (arguments.has(Flag.CSV)) {
            console.print(comparison.csv());
        } else {
            SubjectOutcome best = comparison.best().outcome();
            console.print(Text.printable(best.subject().title()) + ", n = " + Numbers.grouped(best.size()) + "\n\n"
                    + comparison.table().text() + "\n" + comparison.footnote());
        }
    }
}
