package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * A linear model of an output as a function of an input, fitted to their last few changes. With a fixed point's
 * residual as the input, predicting the output for the input 0 is Anderson's acceleration.
 */
final class Secants {
    /** A change of which less than this share is new would only add noise. */
    private static final double INDEPENDENT = 1e-6;

    private final int depth;
    private final Workers workers;

    // The changes of the input, made orthonormal, and the same combinations of the changes of the output.
    private final List<double[]> inputSteps = new ArrayList<>();
    private final List<double[]> outputSteps = new ArrayList<>();

    private double[] lastInput = new double[0];
    private double[] lastOutput = new double[0];

    Secants(int depth, Workers workers) {
        this.depth = depth;
        this.workers = workers;
    }

    void forget() {
        inputSteps.clear();
        outputSteps.clear();
        lastInput = new double[0];
    }

    /** Keeps both arrays, and changes neither. */
    void observe(double[] input, double[] output) {
        if (lastInput.length == input.length) {
            add(Vectors.difference(input, lastInput), Vectors.difference(output, lastOutput));
        }
        lastInput = input;
        lastOutput = output;
    }

    /** Returns the last output, moved as the model says that it follows this input. */
    double[] predict(double[] input) {
        double[] output = lastOutput.clone();
        addCombination(overlaps(Vectors.difference(input, lastInput), 1), outputSteps, output);
        return output;
    }

    private void add(double[] inputStep, double[] outputStep) {
        if (inputSteps.size() == depth) {
            inputSteps.remove(0);
            outputSteps.remove(0);
        }
        double before = Vectors.norm(inputStep);
        double[] overlaps = overlaps(inputStep, -1);
        addCombination(overlaps, inputSteps, inputStep);
        addCombination(overlaps, outputSteps, outputStep);
        double length = Vectors.norm(inputStep);
        if (!(length > INDEPENDENT * before)) {
            inputSteps.clear();
            outputSteps.clear();
            return;
        }
        double inverse = 1 / length;
        for (int i = 0; i < inputStep.length; i++) {
            inputStep[i] *= inverse;
            outputStep[i] *= inverse;
        }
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

    private void addCombination(double[] factors, List<double[]> steps, double[] x) {
        for (int k = 0; k < factors.length; k++) {
            workers.addScaled(x, factors[k], steps.get(k), x);
        }
    }
}
