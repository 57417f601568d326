package dev.fillet.cli.subjects;

import dev.fillet.Contact;
import dev.fillet.FrictionState;
import dev.fillet.Solution;
import dev.fillet.internal.text.DisplayTable;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.RowNames;
import dev.fillet.internal.text.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last outcome of repeated solves with the time of each, and how it is told. */
public record TimedOutcome(SubjectOutcome outcome, List<Double> seconds) {
    private static final int MOST_ROWS = 10;

    public double bestSeconds() {
        return Collections.min(seconds);
    }

    public Map<String, @Nullable Object> json() {
        Solution solution = outcome.solution();
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("status", Text.lowerCase(outcome.status()));
        json.put("message", outcome.message());
        json.put("warning", outcome.warning());
        json.put("n", outcome.size());
        json.put("method", outcome.method());
        json.put("backend", solution.backend());
        json.put("route", solution.route());
        json.put("fallback", solution.fallbackReason().orElse(null));
        json.put("residual", outcome.work().residual());
        json.put("error_estimate", outcome.work().errorEstimate());
        json.put("res", solution.paperResidual());
        json.put("worst_row", outcome.worstRow());
        json.put("diagnosis", outcome.diagnosisAsJson());
        json.putAll(outcome.work().counts());
        json.put("seconds", seconds);
        json.put("phases", outcome.work().phases());
        json.put("contact", contacts());
        frictionStates().ifPresent(states -> json.put("friction", states));
        json.put("quantities", outcome.quantities());
        if (solution.certificate().isPresent()) {
            json.put(
                    "certificate",
                    Arrays.stream(solution.certificate().get()).boxed().toList());
        }
        return json;
    }

    /** Returns the number of rows that are free, on their lower bound and on their upper bound. */
    Map<String, Integer> contacts() {
        int lower = 0;
        int upper = 0;
        for (int row = outcome.size() - 1; row >= 0; row--) {
            Contact contact = outcome.solution().contact(row);
            lower += contact == Contact.LOWER ? 1 : 0;
            upper += contact == Contact.UPPER ? 1 : 0;
        }
        Map<String, Integer> contacts = new LinkedHashMap<>();
        contacts.put("free", outcome.size() - lower - upper);
        contacts.put("lower", lower);
        contacts.put("upper", upper);
        return contacts;
    }

    /** Returns the number of contacts that are open, sticking and slipping. */
    private Optional<Map<String, Long>> frictionStates() {
        return outcome.subject().problem().friction().map(friction -> {
            Map<String, Long> counts = new LinkedHashMap<>();
            for (FrictionState state : List.of(FrictionState.OPEN, FrictionState.STICKING, FrictionState.SLIPPING)) {
                counts.put(
                        Text.lowerCase(state),
                        Arrays.stream(friction.normal())
                                .distinct()
                                .filter(row -> row >= 0 && outcome.solution().frictionState(row) == state)
                                .count());
            }
            return counts;
        });
    }

    public DisplayTable facts(boolean withPhases) {
        Solution solution = outcome.solution();
        DisplayTable facts = DisplayTable.ofFacts();
        facts.add("problem", outcome.subject().title() + ", n = " + Numbers.grouped(outcome.size()));
        facts.add("status", outcome.statusInWords());
        // A solution's message says more than its status only if something limits it.
        String[] sentences = outcome.message().split("(?<=\\.) ", -1);
        if (!outcome.isSolved() || sentences.length > 1) {
            facts.addLines("", Arrays.copyOfRange(sentences, outcome.isSolved() ? 1 : 0, sentences.length));
        }
        if (outcome.warning() != null) {
            facts.add("warning", outcome.warning());
        }
        if (solution.certificate().isPresent()) {
            facts.add("certificate", support(solution.certificate().get()));
        }
        // RES can be 0 at a z that is no solution, where it would look like a success.
        String res = solution.isSolved()
                ? " (the paper's RES: " + Numbers.scientific(solution.paperResidual(), 2) + ")"
                : "";
        facts.add("residual", Numbers.scientific(outcome.work().residual(), 2) + res);
        facts.add(
                "error",
                describeError(outcome.work().errorEstimate())
                        + (outcome.work().solves() > 1 ? ", in the worst step" : ""));
        facts.add("method", outcome.method());
        facts.addLines("route", solution.route().split(";", -1));
        facts.add("backend", solution.backend());
        facts.add("work", describe(outcome.work().counts()));
        facts.add("contact", describe(contacts()));
        frictionStates().ifPresent(states -> facts.add("friction", describe(states)));
        facts.add(
                "time",
                Numbers.duration(bestSeconds())
                        + (seconds.size() == 1
                                ? ""
                                : ", the best of " + seconds.size() + "; the first took "
                                        + Numbers.duration(seconds.get(0))));
        if (withPhases) {
            outcome.work().phases().forEach((phase, time) -> facts.add("  " + phase, Numbers.duration(time)));
        }
        for (Map.Entry<String, Double> quantity : outcome.quantities().entrySet()) {
            facts.add(quantity.getKey().replace('_', ' '), Numbers.significant(quantity.getValue(), 10));
        }
        return facts;
    }

    /** Says an estimate of max |z − z*| in words. */
    public static String describeError(double estimate) {
        return Double.isFinite(estimate) ? "about " + Numbers.scientific(estimate, 1) + " in z" : "not measured";
    }

    private String support(double[] certificate) {
        RowNames names = new RowNames(outcome.subject().problem().rowNames());
        int[] rows = IntStream.rangeClosed(1, certificate.length)
                .filter(row -> certificate[row - 1] != 0)
                .toArray();
        return (rows.length == 1 ? "not zero in row " : "not zero in rows ")
                + Arrays.stream(rows)
                        .limit(MOST_ROWS)
                        .mapToObj(row -> names.label(row - 1))
                        .collect(Collectors.joining(", "))
                + (rows.length > MOST_ROWS ? " and " + Numbers.grouped(rows.length - MOST_ROWS) + " more" : "");
    }

    /** Lists the counts that are not zero. */
    private static String describe(Map<String, ? extends Number> counts) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, ? extends Number> count : counts.entrySet()) {
            if (count.getValue().longValue() > 0) {
                text.append(text.isEmpty() ? "" : "; ")
                        .append(count.getKey().replace('_', ' ').replace("krylov", "Krylov"))
                        .append(' ')
                        .append(Numbers.grouped(count.getValue().longValue()));
            }
        }
        return text.isEmpty() ? "none" : text.toString();
    }
}
