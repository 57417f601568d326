package dev.fillet.internal.friction.systems;

/** Solves the Newton equation of a {@link CoulombSet}: (I − P′ + P′(M/d + αI))δ = F, where α is a proximal term. */
public interface ContactSystem {
    /** Takes the blocks of P′, and tells whether the equation can be solved. */
    boolean prepare(double[] slopes, double proximal);

    /** Overwrites F with a δ that leaves about this share of it, or less. Tells whether it came near that. */
    boolean solve(double[] f, double forcingTerm);
}
