package dev.fillet;

/** Which bound a row of z touches, within the tolerance. */
public enum Contact {
    /** Neither. */
    FREE,
    /** The lower bound or the map. */
    LOWER,
    /** The upper bound or the upper map. */
    UPPER
}
