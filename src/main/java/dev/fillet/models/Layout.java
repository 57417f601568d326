package dev.fillet.models;

/** Where a model's rows lie in space. */
interface Layout {
    /** Returns a new array with the sizes, fastest index first. */
    int[] shape();

    /** Returns a new array with the row's coordinates. */
    double[] point(int row);
}
