package dev.fillet.internal.structure;

/**
 * A box of points, numbered with the first of its three axes running fastest. A direction names a point's neighbour:
 * its base-3 digits are the steps along the axes, plus one. A set of directions is a bit mask.
 */
public final class Shape {
    public static final int AXES = 3;
    public static final int DIRECTIONS = 27;
    public static final int CENTRE = 13;

    public final int size;
    private final int[] extents;

    public Shape(int... extents) {
        this.extents = extents;
        size = extents[0] * extents[1] * extents[2];
    }

    public int extent(int axis) {
        return extents[axis];
    }

    public int stride(int axis) {
        return axis == 0 ? 1 : stride(axis - 1) * extents[axis - 1];
    }

    /** Keeps the second, fourth, … point along an axis. */
    public Shape halved(int axis) {
        int[] fewer = extents.clone();
        fewer[axis] /= 2;
        return new Shape(fewer);
    }

    /** Returns what a step along an axis adds to a direction. */
    public static int turn(int axis) {
        return axis == 0 ? 1 : (axis == 1 ? 3 : 9);
    }

    public static int step(int direction, int axis) {
        return direction / turn(axis) % 3 - 1;
    }

    public static int opposite(int direction) {
        return DIRECTIONS - 1 - direction;
    }

    /** Returns how far apart the numbers of two neighbours are. */
    public int offset(int direction) {
        return step(direction, 0) + extents[0] * (step(direction, 1) + extents[1] * step(direction, 2));
    }

    /** Returns the directions in which some point has a neighbour. */
    public int neighbours() {
        int all = 0;
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            boolean fits = direction != CENTRE;
            for (int axis = 0; axis < AXES; axis++) {
                fits &= extents[axis] > 1 || step(direction, axis) == 0;
            }
            all |= fits ? 1 << direction : 0;
        }
        return all;
    }

    /** Returns the largest offset of a neighbour. */
    public int bandwidth() {
        int bandwidth = 0;
        for (int axis = 0; axis < AXES; axis++) {
            bandwidth += extents[axis] > 1 ? stride(axis) : 0;
        }
        return bandwidth;
    }
}
