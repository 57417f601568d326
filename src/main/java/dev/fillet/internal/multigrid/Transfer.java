package dev.fillet.internal.multigrid;

/** The prolongation P from a level to the next finer one. It leaves out the fine rows that were fixed at the last refresh. */
public interface Transfer {
    Level coarse();

    /** Makes Pᵀ times the residual of the presmoothed fine level the coarse right side. */
    void restrictResidual();

    /** Adds P times the coarse x to the fine one. */
    void addCorrection();

    /** Makes the coarse matrix PᵀAP for the fine rows that are free. It may overwrite the x of both levels. */
    void refresh();
}
