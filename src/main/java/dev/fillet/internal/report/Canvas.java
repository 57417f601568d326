package dev.fillet.internal.report;

/** Draws values that belong to rows, on a line, a grid or a mesh. Each method returns HTML. */
interface Canvas {
    /** Draws z and the contact set. */
    String solution();

    String failure(FailureSite site);
}
