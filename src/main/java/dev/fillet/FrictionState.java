package dev.fillet;

/** What a contact with friction does, within the tolerance. */
public enum FrictionState {
    /** The row belongs to no contact with friction. */
    NONE,
    /** There is no normal force, and so no friction. */
    OPEN,
    /** It is pressed, and does not slip. */
    STICKING,
    /** It is pressed and slips, against the largest friction that its law allows. */
    SLIPPING
}
