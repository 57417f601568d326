package dev.fillet.internal.driver;

import dev.fillet.Status;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import org.jspecify.annotations.Nullable;

/** Turns the last solutions into a start for the next problem. */
final class WarmStart {
    /** While M and the contact set stay, z is linear in q; a few changes of q span the next in time stepping. */
    private static final int DEPTH = 6;

    /** A prediction that moves z this many times as far as the last change did is not trusted. */
    private static final double FARTHEST = 3;

    private final Workers workers;
    private final AndersonAcceleration solutionOfQ;
    private @Nullable Outcome last;
    private @Nullable Csr lastMatrix;
    private double lastChange;

    WarmStart(Workers workers) {
        this.workers = workers;
        solutionOfQ = new AndersonAcceleration(DEPTH, workers);
    }

    void remember(Instance problem, Outcome outcome) {
        if (last == null || problem.matrix != lastMatrix) {
            solutionOfQ.forget();
        } else {
            lastChange = workers.distance(outcome.z, last.z);
        }
        solutionOfQ.observe(problem.q, outcome.z);
        lastMatrix = problem.matrix;
        last = outcome.status == Status.SOLVED ? outcome : null;
    }

    /** Returns null if the last solve failed, or its solution does not fit this problem. */
    double @Nullable [] startFor(Instance problem) {
        Outcome previous = last;
        if (previous == null || previous.z.length != problem.size()) {
            return null;
        }
        double[] z = previous.z.clone();
        if (problem.hasMap()) {
            problem.clamp(z);
            return problem.isDefinedAt(z) ? z : null;
        }
        if (problem.matrix == lastMatrix) {
            double[] predicted = solutionOfQ.predict(problem.q);
            z = workers.distance(predicted, z) <= FARTHEST * lastChange ? predicted : z;
        }
        for (int i = 0; i < z.length; i++) {
            double bound = previous.contacts[i] == BoundStatus.LOWER ? problem.lower[i] : problem.upper[i];
            z[i] = previous.contacts[i] != BoundStatus.FREE && Double.isFinite(bound) ? bound : z[i];
        }
        return z;
    }
}
