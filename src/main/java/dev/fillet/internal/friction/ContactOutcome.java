package dev.fillet.internal.friction;

import dev.fillet.FrictionState;
import dev.fillet.internal.driver.Outcome;

/** The result of a solve with friction. Each row has the state of its contact. */
@SuppressWarnings("ArrayRecordComponent")
public record ContactOutcome(Outcome outcome, FrictionState[] states) {}
