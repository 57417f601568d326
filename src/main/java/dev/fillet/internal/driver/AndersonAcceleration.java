package dev.fillet.internal.driver;

import dev.fillet.internal.kernels.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * A linear model of an output as a function of an input, fitted to their last few changes. With a fixed point's
 * residual as the input, predicting the output for the input 0 is Anderson's acceleration.
 */
final class AndersonAcceleration {
    /** A change of which less than this share is new would only add noise. */
    private static final double INDEPENDENT = 1e-6;

    private final int depth;
    private final Workers workers;

    // The changes of the input, made orthonormal, and the same combinations of the changes of the output.
    private final List<double[]> inputSteps = new ArrayList<>();
    private final List<double[]> outputSteps = new ArrayList<>();

    private double[] lastInput = new double[0];
    private double[] lastOutput = new double[0];

    AndersonAcceleration(int depth, Workers workers) {
        this.depth = depth;
        this.workers = workers;
    }

    void forget() {
        dropSteps(inputSteps.size());
        lastInput = new double[0];
    }

    private void dropSteps(int oldest) {
        for (int k = 0; k < oldest; k++) {
            workers.giveBack(inputSteps.remove(0));
            workers.giveBack(outputSteps.remove(0));
        }
    }

    /** Keeps both arrays, and changes neither. */
    void observe(double[] input, double[] output) {
        if (lastInput.length == input.length) {
            dropSteps(inputSteps.size() == depth ? 1 : 0);
            add(workers.difference(input, lastInput), workers.difference(output, lastOutput));
        }
        lastInput = input;
        lastOutput = output;
    }

    /** Returns the last output, moved as the model says that it follows this input. */
    double[] predict(double[] input) {
        return lastOutputMovedBy(overlaps(workers.difference(input, lastInput), 1));
    }

    /** Returns the prediction for the input 0. */
    double[] predictRoot() {
        return lastOutputMovedBy(overlaps(lastInput, -1));
    }

    private double[] lastOutputMovedBy(double[] factors) {
        double[] output = lastOutput.clone();
        workers.addCombination(factors, outputSteps, output);
        return output;
    }

    private void add(double[] inputStep, double[] outputStep) {
        double before = workers.norm(inputStep);
        double[] overlaps = overlaps(inputStep, -1);
        workers.addCombination(overlaps, inputSteps, inputStep);
        workers.addCombination(overlaps, outputSteps, outputStep);
        double length = workers.norm(inputStep);
        if (!(length > INDEPENDENT * before)) {
            dropSteps(inputSteps.size());
            return;
        }
        double inverse = 1 / length;
        workers.loop(inputStep.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                inputStep[i] *= inverse;
                outputStep[i] *= inverse;
            }
        });
        inputSteps.add(inputStep);
        outputSteps.add(outputStep);
    }

    private double[] overlaps(double[] x, double sign) {
        double[] overlaps = new double[inputSteps.size()];
        for (int k = 0; k < overlaps.length; k++) {
            overlaps[k] = sign * workers.dot(inputSteps.get(k), x);
        }
        return overlaps;
    }
}
