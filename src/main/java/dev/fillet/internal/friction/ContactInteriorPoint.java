package dev.fillet.internal.friction;

import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Contacts;
import dev.fillet.internal.sets.CoulombSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Mehrotra's predictor and corrector for forces in z, which only brings Newton's method near a solution. With rₙ = x₀,
 * rₜ = μxₜ, uₙ = g and μuₜ = yₜ it follows x₀g = τ and x∘y = (τ, 0, …) in each {@link SlipCone}, whose y₀ is the speed of
 * slip. Rows without a cone, and contacts whose normal row has other bounds than [0, ∞), follow their smoothed equation.
 */
final class ContactInteriorPoint {
    /** Steps that may fail to halve τ. */
    private static final int PATIENCE = 10;

    /** Here rounding puts x and y on the rim of their cones. */
    private static final double LEAST_TAU = 1e-13;

    /** The proximal term while the steps are long. */
    private static final double LEAST_PROXIMAL = 1e-10;

    /** The forces of a cone without width cannot be scaled. Newton's method takes the true μ again. */
    private static final double LEAST_MU = 1e-6;

    private final Part part;
    private final Contacts contacts;
    private final int[] rows;
    private final int size;
    private final double[] z;
    private final List<ConicContact> cones = new ArrayList<>();
    private double[] w = new double[0];
    private double[] smoothed = new double[0];
    private double[] step = new double[0];
    private double proximal = LEAST_PROXIMAL;

    private ContactInteriorPoint(Part part, double[] z) {
        this.part = part;
        this.z = z;
        contacts = part.set.contacts;
        rows = contacts.rows;
        size = contacts.blockSize;
        Vectors.copy(part.origin, z);
        for (int first = 0; first < contacts.count * size; first += size) {
            if (part.set.box.lower[rows[first]] == 0 && part.set.box.upper[rows[first]] == Double.POSITIVE_INFINITY) {
                cones.add(new ConicContact(first));
            }
        }
    }

    /** Starts afresh, and leaves the last iterate in z. */
    static boolean solve(ContactSearch search, double[] z) {
        ContactInteriorPoint path = new ContactInteriorPoint(search.part, z);
        ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
        for (double tau = path.tau(); tau > LEAST_TAU && !convergence.isStalled(); tau = path.tau()) {
            search.beginStep("interior point");
            convergence.record(tau);
            if (!path.advance(tau)) {
                return false;
            } else if (search.offer(z)) {
                return true;
            }
        }
        return false;
    }

    private double tau() {
        double sum = 0;
        int pairs = 0;
        for (ConicContact contact : cones) {
            sum += contact.discs[0].x[0] * contact.gap;
            for (SlipCone disc : contact.discs) {
                sum += disc.complementarity();
            }
            pairs += 1 + contact.discs.length;
        }
        return sum / pairs;
    }

    private boolean advance(double tau) {
        w = part.w(z);
        CoulombSet.Value value = part.set.smoothed(z, w, part.scale * Math.sqrt(tau));
        smoothed = value.residual();
        double[] byW = new double[rows.length * size];
        double[] byZ = new double[byW.length];
        for (int first = 0; first < rows.length; first += size) {
            part.factored().setNewtonBlock(first, value.slopes(), Math.max(proximal, tau / 100), byW, byZ);
        }
        if (!cones.stream().allMatch(contact -> contact.setBlock(byW, byZ))
                || !part.factored().factor(byW, byZ)) {
            return false;
        }
        double predicted = Math.min(1, direction(0, 0));
        // After a short prediction its second-order term would swamp the step.
        double length =
                Math.min(1, 0.99 * direction(Math.pow(1 - predicted, 3) * tau, predicted > 0.1 ? 1 : predicted));
        if (!(length > 0)) {
            return false;
        }
        Vectors.addScaled(z, length, step, z);
        cones.forEach(contact -> contact.move(length));
        // Where friction makes the problem nonmonotone, short steps show that the path bends back.
        proximal = length < 0.2 ? Math.min(Math.max(10 * proximal, tau), 10) : Math.max(0.3 * proximal, LEAST_PROXIMAL);
        return true;
    }

    /** Sets the step, and returns the length at which it leaves a cone. */
    private double direction(double target, double secondOrder) {
        step = new double[z.length];
        Vectors.addScaled(step, -1, smoothed, step);
        cones.forEach(contact -> contact.aim(target, secondOrder));
        part.factored().solve(step, 0);
        double steepest = 0;
        for (ConicContact contact : cones) {
            steepest = Math.max(steepest, contact.completeStep());
        }
        return 1 / steepest;
    }

    /** The cones of one contact, which share x₀. */
    private final class ConicContact {
        final int first;
        final SlipCone[] discs;

        /** For each slot, x over z and y over w. */
        final double[] forceScale = new double[size];

        final double[] slipScale = new double[size];

        double gap = 1;
        double gapShift;
        double gapStep;

        ConicContact(int first) {
            this.first = first;
            double root = Math.sqrt(part.set.weights[rows[first]]);
            int slots = 0;
            for (; contacts.hasTangent(first, first + slots); slots++) {
                double mu = slots == 0 ? 1 : Math.max(contacts.mu[rows[first + slots]], LEAST_MU);
                forceScale[slots] = root / (mu * part.scale);
                slipScale[slots] = mu / (root * part.scale);
            }
            int tangents = contacts.isCone ? slots - 1 : 1;
            discs = new SlipCone[(slots - 1) / tangents];
            Arrays.setAll(discs, k -> new SlipCone(tangents));
            z[rows[first]] = 1 / forceScale[0];
        }

        /** Returns the place in the block of element k of a cone. */
        private int place(int disc, int k) {
            return k == 0 ? 0 : disc + k;
        }

        boolean setBlock(double[] byW, double[] byZ) {
            int at = first * size;
            Arrays.fill(byW, at, at + size * size, 0);
            Arrays.fill(byZ, at, at + size * size, 0);
            for (int a = 0; contacts.hasTangent(first, first + a); a++) {
                byW[at + a * size + a] = slipScale[a];
                byZ[at + a * size + a] = slipScale[a] * proximal * part.set.weights[rows[first + a]];
            }
            byZ[at] += gap / discs[0].x[0] * forceScale[0];
            for (int j = 0; j < discs.length; j++) {
                if (!discs[j].scale()) {
                    return false;
                }
                for (int b = 0; b < discs[j].x.length; b++) {
                    double[] unit = new double[discs[j].x.length];
                    unit[b] = forceScale[place(j, b)];
                    double[] column = discs[j].resistance(unit);
                    for (int a = 1; a < column.length; a++) {
                        byZ[at + place(j, a) * size + place(j, b)] += column[a];
                    }
                }
            }
            return true;
        }

        void aim(double target, double secondOrder) {
            gapShift = (target - secondOrder * discs[0].dx[0] * gapStep) / discs[0].x[0] - gap;
            step[rows[first]] = gapShift + gap - slipScale[0] * w[rows[first]];
            for (int j = 0; j < discs.length; j++) {
                discs[j].aim(target, secondOrder);
                for (int k = 1; k < discs[j].x.length; k++) {
                    int i = rows[first + place(j, k)];
                    step[i] = discs[j].shift[k] + discs[j].y[k] - slipScale[place(j, k)] * w[i];
                }
            }
        }

        double completeStep() {
            double steepest = 0;
            for (int j = 0; j < discs.length; j++) {
                for (int k = 0; k < discs[j].x.length; k++) {
                    discs[j].dx[k] = forceScale[place(j, k)] * step[rows[first + place(j, k)]];
                }
                steepest = Math.max(steepest, discs[j].completeStep());
            }
            gapStep = gapShift - gap / discs[0].x[0] * discs[0].dx[0];
            return Math.max(steepest, -gapStep / gap);
        }

        void move(double length) {
            gap += length * gapStep;
            for (SlipCone disc : discs) {
                disc.move(length);
            }
        }
    }
}
