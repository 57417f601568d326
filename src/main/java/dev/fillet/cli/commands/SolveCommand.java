package dev.fillet.cli.commands;

import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.report.CommandReport;
import dev.fillet.cli.subjects.Example;
import dev.fillet.cli.subjects.ProblemFiles;
import dev.fillet.cli.subjects.Runner;
import dev.fillet.cli.subjects.Subject;
import dev.fillet.cli.subjects.TimedOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.cli.terminal.ProgressDisplay;
import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code fillet solve} and {@code fillet example}, which differ only in where the problem comes from. */
final class SolveCommand {
    private final Arguments arguments;
    private final Console console;
    private final ProgressDisplay progress;
    private final Options options;
    private final Runner runner;
    private Optional<String> exportedCommand = Optional.empty();

    SolveCommand(Arguments arguments, Console console, ProgressDisplay progress) {
        this.arguments = arguments;
        this.console = console;
        this.progress = progress;
        options = SolverFlags.apply(arguments, Options.defaults());
        runner = new Runner(arguments, console, progress);
    }

    int runFiles() throws IOException {
        OutputFiles outputs = new OutputFiles(arguments, console);
        return finish(solve(new ProblemFiles(arguments, progress).read()), outputs);
    }

    int runExample() throws IOException {
        Example example = Example.named(arguments);
        checkNoSolve(example);
        if (!arguments.has(Flag.EXPORT)) {
            OutputFiles outputs = new OutputFiles(arguments, console);
            return finish(solve(example.build(arguments, progress)), outputs);
        }
        Subject subject = example.build(arguments, progress);
        Export export = new Export(arguments, console);
        OutputFiles outputs = new OutputFiles(arguments, console);
        export.claimFiles(outputs);
        if (subject instanceof Subject.Stationary stationary) {
            progress.begin("exporting " + example);
            exportedCommand = export.write(example, stationary);
            return arguments.has(Flag.NO_SOLVE) ? finishExport(stationary) : finish(solve(subject), outputs);
        }
        TimedOutcome result = solve(subject);
        if (!console.isCancelled()) {
            exportedCommand = export.write(example, result.outcome().subject());
        }
        return finish(result, outputs);
    }

    private void checkNoSolve(Example example) {
        if (!arguments.has(Flag.NO_SOLVE)) {
            return;
        }
        if (!arguments.has(Flag.EXPORT)) {
            throw new IllegalArgumentException("--no-solve needs --export DIR");
        }
        if (example.isPut()) {
            throw new IllegalArgumentException(
                    "--no-solve does not apply to " + example + ": its last time step depends on those before");
        }
        arguments.refuse(EnumSet.of(Flag.OUT, Flag.OUT_W, Flag.REPORT, Flag.VTK, Flag.REPEAT), "a run with --no-solve");
    }

    private TimedOutcome solve(Subject subject) {
        for (Flag flag : Flag.ofPaperMethods()) {
            if (arguments.has(flag) && options.method() == Method.AUTO) {
                console.warn(flag + " has no effect on the method auto; choose another with --method");
            }
        }
        return runner.run("solving", subject, options);
    }

    private int finishExport(Subject.Stationary subject) {
        progress.close();
        if (arguments.has(Flag.JSON)) {
            Map<String, @Nullable Object> json = new LinkedHashMap<>();
            json.put("n", subject.problem().size());
            json.put("command", exportedCommand.orElse(null));
            console.print(Json.of(json));
        } else {
            exportedCommand.ifPresent(console::print);
        }
        return ExitCode.SOLVED;
    }

    /** Writes the files, and prints the verdict even if that fails. */
    private int finish(TimedOutcome result, OutputFiles outputs) throws IOException {
        try {
            if (console.isCancelled()) {
                console.warn("interrupted; no result was written to a file");
            } else {
                outputs.writeVectors(result.outcome(), progress);
                outputs.writeVtk(result.outcome(), progress);
                if (arguments.has(Flag.REPORT)) {
                    outputs.writeReport(CommandReport.ofSolve(result, arguments));
                }
            }
        } finally {
            progress.close();
            print(result);
        }
        return result.outcome().isSolved() ? ExitCode.SOLVED : ExitCode.NOT_SOLVED;
    }

    private void print(TimedOutcome result) {
        if (arguments.has(Flag.JSON)) {
            Map<String, @Nullable Object> json = result.json();
            if (arguments.has(Flag.EXPORT)) {
                json.put("command", exportedCommand.orElse(null));
            }
            console.print(Json.of(json));
            return;
        }
        console.print(result.facts(arguments.has(Flag.VERBOSE)).text());
        if (exportedCommand.isPresent()) {
            console.print("\nTo solve the exported files:\n" + exportedCommand.get());
        }
    }
}
