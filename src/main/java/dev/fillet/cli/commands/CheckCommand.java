package dev.fillet.cli.commands;

import dev.fillet.Options;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.subjects.Finding;
import dev.fillet.cli.subjects.ProblemFiles;
import dev.fillet.cli.subjects.TimedOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.text.DisplayTable;
import dev.fillet.internal.text.Numbers;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@code fillet check}. */
final class CheckCommand {
    private CheckCommand() {}

    static int run(Arguments arguments, Console console, ProgressDisplay progress) throws IOException {
        Options options = SolverFlags.apply(arguments, Options.defaults()).withCancellation(console::isCancelled);
        Finding finding = new ProblemFiles(arguments, progress).check(options);
        progress.close();
        if (arguments.has(Flag.JSON)) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("n", finding.size());
            json.put("solved", finding.solved());
            json.put("residual", finding.residual());
            json.put("error_estimate", finding.errorEstimate());
            json.put("tolerance", options.tolerance());
            json.put("worst_row", finding.worstRow());
            json.put("message", finding.message());
            console.print(Json.of(json));
        } else {
            DisplayTable facts = DisplayTable.ofFacts();
            facts.add("verdict", finding.message());
            facts.add("residual", Numbers.scientific(finding.residual(), 2));
            facts.add("error", TimedOutcome.describeError(finding.errorEstimate()));
            facts.add("tolerance", Numbers.scientific(options.tolerance(), 2));
            facts.add("worst row", Integer.toString(finding.worstRow()));
            console.print(facts.text());
        }
        return finding.solved() ? ExitCode.SOLVED : ExitCode.NOT_SOLVED;
    }
}
