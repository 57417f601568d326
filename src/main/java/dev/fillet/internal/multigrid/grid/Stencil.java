package dev.fillet.internal.multigrid.grid;

import dev.fillet.internal.structure.Shape;
import java.util.Arrays;

/**
 * Where the diagonals of a grid's matrix lie in one array. Each has an entry for every point, which is zero where the
 * neighbour is missing, and zeros before and after it for the loops that overshoot.
 */
final class Stencil {
    // The places in the layout. From DIAGONALS on come the offsets, and then the bases.
    static final int BANDWIDTH = 0;
    static final int COUNT = 1;
    static final int ROW_SUMS = 2;
    static final int MAIN_DIAGONAL = 3;
    static final int DIAGONALS = 4;

    static final int ABSENT = -1;

    final Shape shape;
    final int directions;

    /** The matrix is symmetric, and the diagonals below the main one are those above, shifted. */
    final boolean mirrored;

    /** What the kernels need to know. */
    final int[] layout;

    /** The length of the array, and its length without the main diagonal, which only PᵀAP needs. */
    final int length;

    final int lengthForProducts;

    private final int[] bases = new int[Shape.DIRECTIONS];

    /** A level that only lies between two halvings takes no products, and so has no row sums. */
    Stencil(Shape shape, int directions, boolean mirrored, boolean hasRowSums) {
        this.shape = shape;
        this.directions = directions;
        this.mirrored = mirrored;
        int bandwidth = shape.bandwidth();
        int spacing = shape.size + 2 * bandwidth;
        int next = 3 * bandwidth;
        Arrays.fill(bases, ABSENT);
        for (int direction = Shape.DIRECTIONS - 1; direction >= 0; direction--) {
            if (has(direction) && isStored(direction)) {
                bases[direction] = next;
                next += spacing;
            } else if (has(direction)) {
                bases[direction] = bases[Shape.opposite(direction)] + shape.offset(direction);
            }
        }
        int count = Integer.bitCount(directions);
        layout = new int[DIAGONALS + 2 * count];
        layout[BANDWIDTH] = bandwidth;
        layout[COUNT] = count;
        layout[ROW_SUMS] = next;
        lengthForProducts = hasRowSums ? next + spacing : next;
        layout[MAIN_DIAGONAL] = lengthForProducts;
        bases[Shape.CENTRE] = lengthForProducts;
        length = lengthForProducts + spacing;
        for (int direction = 0, slot = DIAGONALS; direction < Shape.DIRECTIONS; direction++) {
            if (has(direction)) {
                layout[slot] = shape.offset(direction);
                layout[count + slot++] = bases[direction];
            }
        }
    }

    /** Tells whether such a stencil, and every coarser one, fits into an array. */
    static boolean fits(Shape shape, int directions) {
        int diagonals = Math.max(Integer.bitCount(directions), Integer.bitCount(shape.neighbours()) / 2) + 4;
        return diagonals * (shape.size + 2L * shape.bandwidth()) < Integer.MAX_VALUE;
    }

    int entries() {
        return (int) Math.min(Integer.MAX_VALUE, (layout[COUNT] + 1L) * shape.size);
    }

    private boolean has(int direction) {
        return (directions >> direction & 1) != 0;
    }

    boolean isStored(int direction) {
        return !mirrored || direction >= Shape.CENTRE;
    }

    /** Returns where the first row's entry in a direction lies, or {@link #ABSENT}. */
    int base(int direction) {
        return bases[direction];
    }

    /** Returns the stencil of PᵀAP, for a P that interpolates along an axis. */
    Stencil halved(int axis, boolean hasRowSums) {
        int spread = 0;
        int turn = Shape.turn(axis);
        for (int direction = 0; direction < Shape.DIRECTIONS; direction++) {
            if (bases[direction] != ABSENT) {
                int across = direction - turn * Shape.step(direction, axis);
                spread |= 1 << (across - turn) | 1 << across | 1 << (across + turn);
            }
        }
        Shape half = shape.halved(axis);
        return new Stencil(half, spread & half.neighbours(), mirrored, hasRowSums);
    }
}
