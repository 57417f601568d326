package dev.fillet.internal.friction;

import dev.fillet.internal.friction.systems.ContactSystem;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.CoulombSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges the iterates of the methods for one {@link Part}, and keeps the best. */
final class ContactSearch {
    final Part part;
    final Monitor monitor;
    final double[] best;

    /** What solves for the error of an iterate. */
    Supplier<ContactSystem> system;

    /** Whether steps count as the finish of another method. */
    boolean isFinishing;

    private final boolean isReported;
    private double bestResidual = Double.POSITIVE_INFINITY;
    private double residual = Double.POSITIVE_INFINITY;
    private @Nullable ContactVerdict accepted;

    /** The history and the listener hear of the steps if it {@code isReported}. */
    ContactSearch(Part part, double[] start, boolean isReported) {
        this.part = part;
        this.isReported = isReported;
        monitor = part.monitor;
        best = start.clone();
        system = part::factored;
    }

    void beginStep(String phase) {
        monitor.enter(isFinishing ? "finish" : phase);
        monitor.checkpoint();
        if (isFinishing) {
            monitor.statistics.finishSteps++;
        } else {
            monitor.countIteration();
        }
    }

    boolean offer(double[] z) {
        return offer(z, part.residual(z, part.w(z)));
    }

    /** Takes an iterate with its F, and tells whether the search is over. The solution is then {@link #best}. */
    boolean offer(double[] z, double[] f) {
        residual = ContactVerdict.residual(part, z, f);
        if (isReported) {
            monitor.record(residual);
        }
        // The allowance for rounding must not make a huge z the best.
        double rank = part.norm(f);
        if (rank < bestResidual) {
            bestResidual = rank;
            Vectors.copy(z, best);
        }
        return residual <= monitor.settings.tolerance && confirm(z);
    }

    private boolean confirm(double[] z) {
        monitor.enter("verdict");
        ContactVerdict verdict = ContactVerdict.of(part, system, onBounds(z));
        ConvergenceMonitor convergence = new ConvergenceMonitor(1, 1);
        while (verdict.improved() != null && convergence.record(verdict.relativeError())) {
            ContactVerdict next = verdict.improved();
            verdict = next.isSolved() ? next : ContactVerdict.of(part, system, next.z());
        }
        if (verdict.isSolved()) {
            accepted = verdict;
            Vectors.copy(verdict.z(), best);
        }
        return verdict.isSolved();
    }

    /** Returns z with open contacts, sticking nodes and rows at their bounds exactly there. */
    private double[] onBounds(double[] z) {
        CoulombSet set = part.set;
        byte[] face = new byte[z.length];
        set.updateFace(z, part.w(z), face);
        double[] moved = z.clone();
        for (int i = 0; i < z.length; i++) {
            if (set.contacts.normal[i] >= 0) {
                moved[i] = set.contacts.isOnW && face[i] == BoundStatus.FREE ? 0 : z[i];
                face[i] = BoundStatus.FREE;
            }
        }
        set.box.moveOnto(face, moved);
        set.project(moved);
        return moved;
    }

    /** Returns the share of the load that the last iterate has left. */
    double residual() {
        return residual;
    }

    /** Returns the smallest ‖F‖ so far. */
    double bestResidual() {
        return bestResidual;
    }

    /** Returns the verdict on {@link #best}, which it moves into the set. */
    ContactVerdict conclude() {
        if (accepted != null) {
            return accepted;
        }
        part.set.project(best);
        return ContactVerdict.unmeasured(part, best);
    }
}
