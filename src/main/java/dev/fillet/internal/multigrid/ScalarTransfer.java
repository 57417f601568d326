package dev.fillet.internal.multigrid;

/** A transfer between two levels with one unknown at each point, of which the coarse points are some of the fine. */
public abstract class ScalarTransfer implements Transfer {
    protected abstract ScalarLevel fine();

    @Override
    public abstract ScalarLevel coarse();

    /** Sets into = Pᵀx, for an x that is 0 in the fixed rows. */
    public abstract void restrict(float[] x, float[] into);

    /** Sets into = Px, or adds that. */
    public abstract void prolong(float[] x, boolean add, float[] into);

    /** Returns the values at the coarse points. */
    public abstract float[] inject(float[] x);

    @Override
    public void restrictResidual() {
        ScalarLevel fine = fine();
        fine.multiplyAdd(fine.x, fine.b, fine.scratch);
        restrict(fine.scratch, coarse().b);
    }

    @Override
    public void addCorrection() {
        prolong(coarse().x, true, fine().x);
    }
}
