package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.diagnosis.Defect;
import java.io.Serializable;

/** Something that is wrong with a problem, as {@link Solution#diagnosis()} found it after a failure. */
public final class Fault implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    /** What is wrong. Later releases may add kinds. */
    public enum Kind {
        /** F, the map or a Jacobian is NaN or infinite where the solve needs it. */
        NOT_FINITE,
        /** The Jacobian of F or of the map disagrees with its values, or a pattern lacks an entry. */
        WRONG_JACOBIAN,
        /** No unknown enters a row's w, which has a sign that the bounds do not allow. */
        EMPTY_ROW,
        /** An unknown enters no row. */
        EMPTY_COLUMN,
        /** Some diagonal entries are negative in a matrix that otherwise looks definite. */
        NEGATIVE_DIAGONAL,
        /** Most of them are, as when M or F has the wrong sign. */
        NEGATED,
        /** The numbers differ by more than double precision can hold. */
        BAD_SCALING,
        /** Nothing holds a part against its load, as when a boundary condition is missing. */
        FLOATING_PART,
        /** Some rows cannot all hold within the bounds. */
        CONTRADICTION
    }

    private final Defect defect;

    Fault(Defect defect) {
        this.defect = defect;
    }

    /** Returns what is wrong. */
    public Kind kind() {
        return defect.kind();
    }

    /** Returns the rows concerned, counted from 0. There is at least one, and the message names the first. */
    public int[] rows() {
        return defect.rows().clone();
    }

    /** Returns the column, counted from 0, if the fault lies in one entry of the first row or in a column; else −1. */
    public int column() {
        return defect.column();
    }

    /** Returns the fault and its cure in words, with rows counted from 1 and named. */
    public String message() {
        return defect.message();
    }

    @Override
    public String toString() {
        return message();
    }
}
