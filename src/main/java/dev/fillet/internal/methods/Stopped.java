package dev.fillet.internal.methods;

/** Ends a solve early, from any depth. It never leaves this package. */
final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Ending ending;

    Stopped(Ending ending) {
        this(ending, ending.cause);
    }

    Stopped(Ending ending, String cause) {
        super(cause, null, false, false);
        this.ending = ending;
    }
}
