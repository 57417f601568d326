package dev.fillet.internal.friction;

import dev.fillet.internal.face.FaceSolver;
import dev.fillet.internal.friction.systems.ContactSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Contacts;
import dev.fillet.internal.sets.CoulombSet;

/**
 * Takes Newton steps on the faces of a {@link CoulombSet}. With a proximal term it solves the problem whose w is larger by
 * αd(z − c), for a centre c; that has an isolated solution even if M is singular.
 */
final class ContactFaceSolver implements FaceSolver.Iterative {
    private final Part part;
    private final CoulombSet set;
    private final ContactSystem system;
    private final byte[] face;
    private double[] w;
    private double[] centre;
    private double proximal;
    private CoulombSet.Value value = new CoulombSet.Value(new double[0], new double[0]);
    private double residual;

    ContactFaceSolver(Part part, ContactSystem system, double[] z) {
        this.part = part;
        this.system = system;
        set = part.set;
        face = new byte[z.length];
        w = part.w(z);
        centre = z.clone();
    }

    /** Makes z, which may be any point, the centre of a proximal term of this size. */
    void recentre(double[] z, double newProximal) {
        centre = z.clone();
        proximal = newProximal;
        w = part.w(z);
        updateFace(z);
    }

    /** Closes all contacts and lets them stick, in the form whose forces are w. */
    void holdEverywhere(double[] z) {
        for (int i = 0; i < z.length; i++) {
            int n = set.contacts.normal[i];
            if (n >= 0 && Math.min(-set.box.lower[n], set.box.upper[n]) < Double.POSITIVE_INFINITY) {
                face[i] = BoundStatus.FREE;
                face[n] = z[n] - set.box.lower[n] <= set.box.upper[n] - z[n] ? BoundStatus.LOWER : BoundStatus.UPPER;
            }
        }
        evaluate(z, w);
    }

    /** Returns F at z without the proximal term. */
    double[] naturalResidual(double[] z) {
        return part.residual(z, w);
    }

    @Override
    public Result step(double[] z, Accuracy accuracy) {
        double[] step = value.residual().clone();
        if (!system.prepare(value.slopes(), proximal) || !system.solve(step, accuracy.residual() / residual)) {
            return proximal > 0 ? Result.CUT_SHORT : Result.FAILED;
        }
        Vectors.addScaled(z, -1, step, z);
        w = part.w(z);
        return Result.ACCURATE;
    }

    @Override
    public int updateFace(double[] z) {
        double[] shifted = proximal == 0 ? w : new double[z.length];
        for (int i = 0; i < z.length && proximal > 0; i++) {
            shifted[i] = w[i] + proximal * set.weights[i] * (z[i] - centre[i]);
        }
        byte[] before = face.clone();
        set.updateFace(z, shifted, face);
        if (set.contacts.isOnW && proximal == 0) {
            stickWhereFrictionTurns(z, before);
        }
        evaluate(z, shifted);
        return BoundStatus.differences(before, face);
    }

    /** A node that has slid along its friction has overshot the small range in which it sticks, and would do so again. */
    private void stickWhereFrictionTurns(double[] z, byte[] before) {
        Contacts contacts = set.contacts;
        for (int first = 0; first < contacts.count * contacts.blockSize; first += contacts.blockSize) {
            int n = contacts.rows[first];
            boolean staysClosed = face[n] != BoundStatus.FREE && before[n] != BoundStatus.FREE;
            for (int from = first + 1, to; staysClosed && contacts.hasTangent(first, from); from = to) {
                to = contacts.endOfDisc(from);
                double work = 0;
                for (int slot = from; slot < to; slot++) {
                    int i = contacts.rows[slot];
                    work += contacts.mu[i] * w[i] * (z[i] - w[i] / set.weights[i]);
                }
                for (int slot = from; slot < to && work > 0; slot++) {
                    face[contacts.rows[slot]] = BoundStatus.FREE;
                }
            }
        }
    }

    private void evaluate(double[] z, double[] shiftedW) {
        value = set.onFace(z, shiftedW, face);
        residual = part.norm(value.residual());
    }

    /** Returns ‖F‖ on the current face, in the part's norm. */
    @Override
    public double residual() {
        return residual;
    }
}
