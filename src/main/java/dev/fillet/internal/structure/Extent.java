package dev.fillet.internal.structure;

/**
 * A size for each of the {@link Blocks}, both in the equilibrated units and in the user's. An unknown gets the smaller of
 * the two, so that no choice of units can hide an error.
 */
public final class Extent {
    private final Blocks blocks;
    private final double[] equilibrated;
    private final double[] given;

    /** Starts with the largest |xⱼ| of each block. */
    public Extent(Blocks blocks, double[] x) {
        this.blocks = blocks;
        equilibrated = new double[blocks.count];
        given = new double[blocks.count];
        for (int j = 0; j < x.length; j++) {
            cover(j, Math.abs(x[j]));
        }
    }

    /** Raises the size of this unknown's block as far as needed for the unknown to have this size. */
    public void cover(int unknown, double size) {
        int block = blocks.ofUnknown[unknown];
        equilibrated[block] = Math.max(equilibrated[block], size / blocks.units[unknown]);
        if (size > given[block]) {
            given[block] = size;
        }
    }

    public double at(int unknown) {
        int block = blocks.ofUnknown[unknown];
        double size = equilibrated[block] * blocks.units[unknown];
        return size < given[block] ? size : given[block];
    }
}
