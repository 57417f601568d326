package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import java.io.Serializable;

/** The content of a public fault. */
@SuppressWarnings("ArrayRecordComponent")
public record Defect(Fault.Kind kind, int[] rows, int column, String message) implements Serializable {
    static final int NO_COLUMN = -1;
}
