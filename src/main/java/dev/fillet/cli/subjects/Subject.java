package dev.fillet.cli.subjects;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.mesh.Placement;
import dev.fillet.internal.report.Scene;
import dev.fillet.models.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a command solves: one problem, or a series of time steps. */
public sealed interface Subject permits Subject.Stationary, PutSubject, NlSubject {
    String title();

    /** Solves from scratch. */
    SubjectOutcome solve(Options options, Runner runner);

    /**
     * One problem.
     *
     * @param shape the grid of its rows, fastest index first
     * @param model where it came from, unless from the user's files
     * @param placement where the rows lie, for the report and for ParaView
     */
    record Stationary(
            String title,
            Problem problem,
            List<Integer> shape,
            @Nullable Model model,
            Placement placement) implements Subject {
        Stationary(String title, Problem problem, List<Integer> shape) {
            this(title, problem, shape, null, Scene.placementOf(problem).withGrid(shape));
        }

        public static Stationary of(String title, Model model, Problem problem) {
            List<Integer> shape = new ArrayList<>();
            for (int side : model.shape()) {
                shape.add(side);
            }
            Placement placement = Placement.UNKNOWN
                    .withGrid(shape)
                    .drawnEvenly()
                    .withPoints(() -> IntStream.range(0, problem.size())
                            .mapToObj(model::point)
                            .toArray(double[][]::new));
            return new Stationary(title, problem, shape, model, placement);
        }

        @Override
        public SubjectOutcome solve(Options options, Runner runner) {
            WorkTotals work = new WorkTotals();
            Solution solution = work.add(Fillet.solve(problem, options));
            work.stopClock();
            Map<String, Double> quantities =
                    model != null && solution.isSolved() ? model.quantities(solution) : Map.of();
            return new SubjectOutcome(
                    this, solution, solution.status(), solution.message(), work, quantities, null, null);
        }
    }
}
