package dev.fillet.cli.subjects;

import dev.fillet.Fault;
import dev.fillet.Solution;
import dev.fillet.Status;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.internal.report.PressurePicture;
import dev.fillet.internal.report.Scene;
import dev.fillet.internal.text.Text;
import dev.fillet.models.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of solving a {@link Subject} once. Under time stepping, {@code subject} and {@code solution} are those of
 * the last step tried, and the rest speaks of the whole run.
 *
 * @param system the .nl file whose variables the user knows in place of the unknowns
 */
public record SubjectOutcome(
        Subject.Stationary subject,
        Solution solution,
        Status status,
        String message,
        WorkTotals work,
        Map<String, Double> quantities,
        @Nullable String warning,
        @Nullable NlSystem system) {
    public SubjectOutcome {
        // The library advises going on from z, but an interrupted command does not write it.
        message = status == Status.CANCELLED ? "The solve was interrupted." : message;
    }

    public boolean isSolved() {
        return status == Status.SOLVED;
    }

    public String method() {
        return Text.lowerCase(solution.method());
    }

    public String statusInWords() {
        return Text.lowerCase(status).replace('_', ' ');
    }

    public int size() {
        return system == null ? subject.problem().size() : system.size();
    }

    public Scene scene() {
        Model model = subject.model();
        PressurePicture pressure = model == null
                ? null
                : model.pressure(solution).map(PressurePicture::new).orElse(null);
        return new Scene(subject.problem(), solution, subject.placement(), pressure);
    }

    public double[] z() {
        return system == null ? solution.z() : system.variablesOf(solution.z());
    }

    public double[] w() {
        return system == null ? solution.w() : system.spread(solution.w());
    }

    /** Counts from 1. */
    int worstRow() {
        return numberOf(solution.worstRow());
    }

    /** Returns a row's number for the user, which for a .nl file is that of its variable. */
    int numberOf(int row) {
        // Beyond the size are the multipliers of a border, which are no variables of the file.
        int within = Math.min(row, size() - 1);
        return (system == null || within < 0 ? within : system.variableOf(within)) + 1;
    }

    List<Map<String, @Nullable Object>> diagnosisAsJson() {
        List<String> names = subject.problem().rowNames();
        List<Map<String, @Nullable Object>> faults = new ArrayList<>();
        for (Fault fault : solution.diagnosis()) {
            Map<String, @Nullable Object> json = new LinkedHashMap<>();
            json.put("kind", Text.lowerCase(fault.kind()));
            json.put(
                    "rows", Arrays.stream(fault.rows()).mapToObj(this::numberOf).toList());
            json.put(
                    "names",
                    names.isEmpty()
                            ? null
                            : Arrays.stream(fault.rows()).mapToObj(names::get).toList());
            json.put("column", fault.column() < 0 ? null : numberOf(fault.column()));
            json.put("message", fault.message());
            faults.add(json);
        }
        return faults;
    }
}
