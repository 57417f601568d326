package dev.fillet.cli.subjects;

import dev.fillet.Check;

/**
 * The verdict on a z that the user gave.
 *
 * @param worstRow counts from 1
 */
public record Finding(int size, boolean solved, double residual, double errorEstimate, int worstRow, String message) {
    static Finding of(Check check, int size) {
        return new Finding(
                size, check.isSolved(), check.residual(), check.errorEstimate(), check.worstRow() + 1, check.message());
    }
}
