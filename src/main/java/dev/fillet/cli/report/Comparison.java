package dev.fillet.cli.report;

import dev.fillet.Method;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.subjects.TimedOutcome;
import dev.fillet.internal.text.DisplayTable;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The results of several methods on one subject. */
public final class Comparison {
    private static final String CSV_COLUMNS =
            "method,status,backend,iterations,finish_steps,factorizations,linear_solves,seconds,residual,res,difference";

    private final List<TimedOutcome> results = new ArrayList<>();
    private final Map<String, String> refusals = new LinkedHashMap<>();

    public void add(TimedOutcome result) {
        results.add(result);
    }

    public void addRefusal(Method method, String reason) {
        refusals.put(Text.lowerCase(method), reason);
    }

    /** What every method refuses is bad input. */
    public void checkAnyRan() {
        if (results.isEmpty()) {
            throw new IllegalArgumentException(refusals.values().iterator().next());
        }
    }

    public List<TimedOutcome> results() {
        return results;
    }

    /** Returns why each method that does not take this problem refused it. */
    public Map<String, String> refusals() {
        return refusals;
    }

    public long solved() {
        return results.stream().filter(result -> result.outcome().isSolved()).count();
    }

    /** Returns the first result that is solved, or else the first. */
    public TimedOutcome best() {
        return results.stream()
                .filter(result -> result.outcome().isSolved())
                .findFirst()
                .orElse(results.get(0));
    }

    private double difference(TimedOutcome result) {
        double[] z = result.outcome().solution().z();
        double[] reference = best().outcome().solution().z();
        double largest = 0;
        for (int i = 0; i < z.length; i++) {
            largest = Math.max(largest, Math.abs(z[i] - reference[i]));
        }
        return largest;
    }

    public DisplayTable table() {
        DisplayTable table = new DisplayTable(
                "<Method",
                "<Status",
                "<Backend",
                ">IT",
                ">Finish",
                ">Factorizations",
                ">Time",
                ">Residual",
                ">Difference");
        for (TimedOutcome result : results) {
            SubjectOutcome outcome = result.outcome();
            table.add(
                    outcome.method(),
                    outcome.statusInWords(),
                    outcome.solution().backend(),
                    Long.toString(outcome.work().count("iterations")),
                    Long.toString(outcome.work().count("finish_steps")),
                    Long.toString(outcome.work().count("factorizations")),
                    Numbers.duration(result.bestSeconds()),
                    Numbers.scientific(outcome.work().residual(), 2),
                    Numbers.scientific(difference(result), 2));
        }
        return table;
    }

    public String footnote() {
        int repeats = results.get(0).seconds().size();
        return "IT counts outer steps. Difference is the largest distance from the z of "
                + best().outcome().method()
                + ".\n"
                + (repeats == 1
                        ? "Times include the JVM's warm-up, which --repeat 3 leaves out."
                        : "Each time is the best of " + repeats + ".");
    }

    public List<Map<String, @Nullable Object>> json() {
        return results.stream().map(this::json).toList();
    }

    private Map<String, @Nullable Object> json(TimedOutcome result) {
        Map<String, @Nullable Object> json = result.json();
        json.put("difference", difference(result));
        return json;
    }

    /** No cell needs quoting: each is a number or a word of ours. */
    public String csv() {
        StringJoiner lines = new StringJoiner("\n").add(CSV_COLUMNS);
        for (TimedOutcome result : results) {
            Map<String, @Nullable Object> values = json(result);
            values.put("seconds", result.bestSeconds());
            StringJoiner line = new StringJoiner(",");
            for (String column : CSV_COLUMNS.split(",", -1)) {
                Object value = values.get(column);
                line.add(value instanceof Double number && !Double.isFinite(number) ? "" : String.valueOf(value));
            }
            lines.add(line.toString());
        }
        return lines.toString();
    }
}
