package dev.fillet.internal.methods;

import dev.fillet.internal.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Anderson's acceleration of z ← G(z): it mixes the last images so that their residuals cancel as far as they can. */
final class Anderson {
    private static final int DEPTH = 10;

    /** A difference of which less than this share is new would only add noise. */
    private static final double INDEPENDENT = 1e-6;

    // Differences of successive residuals, made orthonormal, and the same combinations of the images.
    private final List<double[]> residualSteps = new ArrayList<>();
    private final List<double[]> imageSteps = new ArrayList<>();

    private double[] lastResidual = new double[0];
    private double[] lastImage = new double[0];

    void forget() {
        residualSteps.clear();
        imageSteps.clear();
        lastImage = new double[0];
    }

    /** Returns the next iterate, given G(z) and G(z) − z. It keeps both arrays. */
    double[] next(double[] image, double[] residual) {
        if (lastImage.length > 0) {
            Vectors.addScaled(residual, -1, lastResidual, lastResidual);
            Vectors.addScaled(image, -1, lastImage, lastImage);
            add(lastResidual, lastImage);
        }
        lastResidual = residual;
        lastImage = image;
        double[] next = image.clone();
        for (int k = 0; k < imageSteps.size(); k++) {
            Vectors.addScaled(next, -Vectors.dot(residualSteps.get(k), residual), imageSteps.get(k), next);
        }
        return next;
    }

    private void add(double[] residualStep, double[] imageStep) {
        if (imageSteps.size() == DEPTH) {
            residualSteps.remove(0);
            imageSteps.remove(0);
        }
        double before = Math.sqrt(Vectors.dot(residualStep, residualStep));
        for (int k = 0; k < imageSteps.size(); k++) {
            double overlap = Vectors.dot(residualSteps.get(k), residualStep);
            Vectors.addScaled(residualStep, -overlap, residualSteps.get(k), residualStep);
            Vectors.addScaled(imageStep, -overlap, imageSteps.get(k), imageStep);
        }
        double length = Math.sqrt(Vectors.dot(residualStep, residualStep));
        if (!(length > INDEPENDENT * before)) {
            residualSteps.clear();
            imageSteps.clear();
            return;
        }
        for (int i = 0; i < imageStep.length; i++) {
            residualStep[i] /= length;
            imageStep[i] /= length;
        }
        residualSteps.add(residualStep);
        imageSteps.add(imageStep);
    }
}
