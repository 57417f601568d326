package dev.fillet.internal.verdict;

import dev.fillet.internal.sets.Instance;
import org.jspecify.annotations.Nullable;

/** One way to solve for a change of z. Nothing is taken on trust: the verdict checks what each result leaves. */
public interface CorrectionSolver {
    /** Returns a solution near 0, of a problem with the matrix M, or null if it has none. */
    double @Nullable [] solve(Instance problem);

    default Kind kind() {
        return Kind.EXACT;
    }

    /** What a solver may leave of the residual. */
    enum Kind {
        /** Half of its digits. */
        EXACT,
        /** A tenth. */
        ROUGH,
        /** A tenth, in the norm of the cycles that have just solved for z itself, on the rows that they hold free. */
        LAST_FACE,
        /** Rounding along null vectors, which no change of z could remove. */
        SINGULAR
    }

    static CorrectionSolver rough(CorrectionSolver solver) {
        return new OfKind(solver, Kind.ROUGH);
    }

    static CorrectionSolver ofTheLastFace(CorrectionSolver solver) {
        return new OfKind(solver, Kind.LAST_FACE);
    }

    static CorrectionSolver singular(CorrectionSolver solver) {
        return new OfKind(solver, Kind.SINGULAR);
    }

    /** A solver with its kind. */
    record OfKind(CorrectionSolver solver, Kind kind) implements CorrectionSolver {
        @Override
        public double @Nullable [] solve(Instance problem) {
            return solver.solve(problem);
        }
    }
}
