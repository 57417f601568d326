package dev.fillet.internal.sets;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;

/** The equation Jδ = −F of a Newton step. It is put together from F's derivatives by z and by w = Az + b. */
public final class NewtonEquation {
    /** F, with each row in units of z. */
    public final double[] residual;

    private final Csr a;
    private final Triplets entries;

    public NewtonEquation(Csr a) {
        this.a = a;
        residual = new double[a.rows];
        entries = new Triplets(a.entries() + 2 * a.rows);
        for (int i = 0; i < a.rows; i++) {
            entries.add(i, i, 0);
        }
    }

    /** Adds to ∂Fᵢ/∂zⱼ, with w held. */
    public void addSlopeByZ(int i, int j, double slope) {
        entries.add(i, j, slope);
    }

    /** Adds to ∂Fᵢ/∂wⱼ. Even a slope of 0 takes its place in J's pattern. */
    public void addSlopeByW(int i, int j, double slope) {
        for (int k = a.start[j]; k < a.start[j + 1]; k++) {
            entries.add(i, a.index[k], slope * a.value[k]);
        }
    }

    /** Adds to ∂Fᵢ/∂mᵢ, for a map m with this Jacobian. */
    public void addSlopeByMap(int i, Csr mapJacobian, double slope) {
        entries.addRow(mapJacobian, i, slope);
    }

    public Csr jacobian() {
        return entries.toCsr(a.rows, a.rows);
    }
}
