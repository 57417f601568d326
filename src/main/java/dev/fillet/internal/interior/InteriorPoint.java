package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.subproblem.Subproblem;

/**
 * Solves a problem with fixed bounds, or proves that it has no solution, if M is semidefinite; it also solves those with
 * a P-matrix. It follows the central path until the face has settled, and then finishes exactly.
 */
public final class InteriorPoint {
    private static final int MOST_STEPS = 200;

    /** Where M is not semidefinite there may be no path, and short steps can go on for ever. */
    private static final int MOST_STEPS_OFF_PATH = 80;

    /** Steps that may pass without halving μ or the residuals. */
    private static final int PATIENCE = 15;

    /** The first finish is tried once μ has fallen to this share of its highest, and the next each time it falls by: */
    private static final double FIRST_FINISH = 1e-6;

    private static final double NEXT_FINISH = 1e-2;

    /** Below this μ the face will not settle any further, unless a part of the problem is far smaller than the rest. */
    private static final double SETTLED = 1e-14;

    private static final double LEAST_MU = 1e-50;

    /** Beside data near 1, a z of this size holds no digit of them. */
    private static final double RUNAWAY = 1e18;

    /** A finish with this proximal shift stays put along null vectors, but is slow on an ill-conditioned block. */
    static final double FIRM = 1e-8;

    private final Subproblem subproblem;
    private final Equilibration equilibrated;
    private final NewtonSystem system;
    private final CentralPath path;

    private final Rays rays;

    private byte[] face;
    private boolean hasSucceeded;
    private double highest;
    private double nextFinish = Double.POSITIVE_INFINITY;

    // What progress is measured from: μ, and the share of the residuals that the steps since have left.
    private double mark;
    private double left = 1;

    public InteriorPoint(Subproblem subproblem) {
        this.subproblem = subproblem;
        subproblem.monitor.enter("interior point");
        system = NewtonSystem.of(subproblem);
        equilibrated = system.problem;
        path = new CentralPath(equilibrated, system);

        rays = new Rays(subproblem.problem, system);
        face = new byte[subproblem.size()];
        highest = path.complementarity();
        mark = highest;
    }

    /** Sets z if it succeeds. If it finds a certificate instead, it leaves that with the subproblem. */
    public boolean solve(double[] z) {
        hasSucceeded = follow(z, true);
        return hasSucceeded;
    }

    /** If the verdict has refused this method's solution, follows the rest of the path, which may lead to a certificate. */
    public void seekCertificate() {
        if (hasSucceeded) {
            follow(new double[subproblem.size()], false);
        }
    }

    private boolean follow(double[] z, boolean mayEnd) {
        int mostSteps = equilibrated.semidefinite ? MOST_STEPS : MOST_STEPS_OFF_PATH;
        for (int step = 0, idle = 0; step < mostSteps && idle < PATIENCE; step++) {
            subproblem.beginStep("interior point");
            double before = path.complementarity();
            double length = path.advance();
            if (!(length > 0)) {
                break;
            }
            // While μ falls fast, the steps are on their way to a solution.
            if (!(path.complementarity() < before / 2)) {
                subproblem.certificate =
                        rays.certificate(path.lastStep(), path.z).orElse(null);
            }
            if (subproblem.certificate != null) {
                return false;
            } else if (mayEnd && ends(z)) {
                return true;
            } else if (Vectors.maxNorm(path.z) > RUNAWAY) {
                return subproblem.acceptsBest(z);
            }
            idle = hasProgressed(length) ? 0 : idle + 1;
        }
        return mayEnd && (finishes(equilibrated.restore(path.z), true, z) || subproblem.acceptsBest(z));
    }

    /** Tells whether a certificate from elsewhere meets the standard of this method's own. */
    public boolean accepts(double[] certificate) {
        return rays.proves(certificate);
    }

    /** Judges the iterate, and finishes from it if the time has come. */
    private boolean ends(double[] z) {
        double[] iterate = equilibrated.restore(path.z);
        boolean passes = subproblem.offer(iterate) && Polish.isAccurate(subproblem, iterate);
        byte[] before = face;
        face = path.face();
        double mu = path.complementarity();
        highest = Math.max(highest, mu);
        boolean settled = BoundStatus.differences(before, face) <= z.length / 2000 || mu < SETTLED * highest;
        if (!passes && !(settled && mu <= Math.min(nextFinish, FIRST_FINISH * highest))) {
            return false;
        }
        nextFinish = NEXT_FINISH * mu;
        boolean isEnd = subproblem.enough() > 0 || mu <= SETTLED * highest;
        if (finishes(iterate, isEnd, z)) {
            return true;
        }
        // A small residual alone can be far from the solution, so an interior point is taken only at the path's end.
        boolean isLast = passes && isEnd;
        if (isLast) {
            Vectors.copy(iterate, z);
        }
        return isLast && subproblem.judge(z);
    }

    private boolean finishes(double[] iterate, boolean isEnd, double[] z) {
        // Stable factors resolve even an ill-conditioned block, which a shift would leave where it is.
        double slight = system.isStable() ? 0 : path.proximal();
        boolean solved = polish(iterate, slight, z);
        if (slight >= FIRM / 100 || (solved && !subproblem.backwardError(z).mayHaveDrifted())) {
            return solved;
        } else if (!solved) {
            return polish(iterate, FIRM, z);
        }
        // The block may have been singular. If neither a firm shift nor the rest of the path does better, z is large
        // for a reason.
        subproblem.forgetBest();
        if (polish(iterate, FIRM, z)) {
            return true;
        }
        subproblem.forgetBest();
        return isEnd && subproblem.offerFinished(z);
    }

    /** Changes z only if it succeeds. */
    private boolean polish(double[] iterate, double proximal, double[] z) {
        FaceProjection projection = new FaceProjection(subproblem.problem, system, face.clone(), proximal);
        subproblem.operator.lastSolver = change -> projection.response(change.q);
        return new Polish(subproblem, equilibrated, projection).finish(iterate, z);
    }

    /** Full steps that gain nothing are down to rounding, so only short ones count by the residuals that they remove. */
    private boolean hasProgressed(double length) {
        double mu = path.complementarity();
        left *= length < 0.5 ? 1 - length : 1;
        // μ rises while the homogeneous model finds out how large the solution is.
        boolean rises = mu > 2 * mark && mu > SETTLED * highest;
        boolean progressed = rises || (mu < mark / 2 && mu > LEAST_MU) || left < 0.5;
        nextFinish = rises ? Double.POSITIVE_INFINITY : nextFinish;
        mark = progressed ? mu : mark;
        left = progressed ? 1 : left;
        return progressed;
    }
}
