package dev.fillet.models;

import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The pricing operator L on a grid in the asset's price S and its variance v, which has one line under Black and
 * Scholes's model. The put is worthless just past the last S, and flat in v at the last v.
 */
final class PutGrid {
    static final int STENCIL = 7;

    /** How many standard deviations of the asset's price, or of its variance, the grid covers. */
    private static final double REACH = 5;

    private final Market market;
    /** One more than there are unknowns along S: the last node is the boundary. */
    private final double[] spots;

    private final double[] variances;
    private final int width;

    PutGrid(Market market, int p) {
        this.market = market;
        width = p;
        Market.Heston heston = market.heston();
        double today = market.variance();
        double typical = heston == null ? today : Math.max(today, heston.longVariance());
        double deviation = Math.sqrt(typical * market.maturity());
        double fall = Math.max(0, market.dividendYield() - market.rate()) * market.maturity();
        double strike = market.strike();
        spots = stretched(
                p + 1, strike, strike * Math.min(deviation, 1) / 2, strike * Math.exp(REACH * deviation + fall));
        variances = heston == null
                ? new double[] {today}
                : stretched(p, today, typical / 2, REACH * (typical + heston.volOfVol() * deviation));
    }

    /** Returns nodes from 0 to about {@code end} that are densest near {@code centre}, which is one of them. */
    private static double[] stretched(int count, double centre, double scale, double end) {
        double below = asinh(centre / scale);
        double above = asinh((end - centre) / scale);
        if (!Double.isFinite(below + above)) {
            throw new IllegalArgumentException(
                    "no grid can cover this put: its volatility, maturity or rates are too extreme");
        }
        int middle = Math.max(1, Math.min(count - 2, (int) ((count - 1) * below / (below + above))));
        double[] nodes = new double[count];
        for (int i = 1; i < count; i++) {
            nodes[i] = centre + scale * Math.sinh(below * (i - middle) / middle);
        }
        return nodes;
    }

    private static double asinh(double x) {
        return Math.log(x + Math.hypot(x, 1));
    }

    Market market() {
        return market;
    }

    double[] spots() {
        return Arrays.copyOf(spots, width);
    }

    /** Returns the first row of the line that has today's variance. */
    int today() {
        return width * Arrays.binarySearch(variances, market.variance());
    }

    Grid layout() {
        return variances.length == 1 ? new Grid(spots()) : new Grid(spots(), variances);
    }

    double[] payoff() {
        return new Grid(spots(), variances).sample((spot, variance) -> market.payoff(spot));
    }

    /** Returns I − step·L. */
    SparseMatrix implicitMatrix(double step) {
        int n = width * variances.length;
        Rows rows = new Rows(n, STENCIL * n);
        for (int j = 0; j < variances.length; j++) {
            for (int i = 0; i < width; i++) {
                double[][] weights = neighbourWeights(i, j);
                double outflow = market.rate();
                for (double[] line : weights) {
                    outflow += line[0] + line[1] + line[2];
                }
                for (int dj = -1; dj <= 1; dj++) {
                    for (int di = -1; di <= 1; di++) {
                        double entry = di == 0 && dj == 0 ? 1 + step * outflow : -step * weights[dj + 1][di + 1];
                        rows.addIf(entry != 0 && i + di < width, dj * width + di, entry);
                    }
                }
                rows.endRow();
            }
        }
        return rows.build();
    }

    /** Returns L's weights around node (i, j), indexed by v and then S, with 0 at the centre. */
    private double[][] neighbourWeights(int i, int j) {
        double[][] weights = new double[3][3];
        double s = spots[i];
        double v = variances[j];
        if (i > 0) {
            double drift = (market.rate() - market.dividendYield()) * s;
            double[] pair = convectionDiffusion(v * s * s / 2, drift, s - spots[i - 1], spots[i + 1] - s);
            weights[1][0] = pair[0];
            weights[1][2] = pair[1];
        }
        Market.Heston heston = market.heston();
        if (heston == null) {
            return weights;
        }
        double drift = heston.reversion() * (heston.longVariance() - v);
        double diffusion = heston.volOfVol() * heston.volOfVol() * v / 2;
        if (j == 0) {
            weights[2][1] = drift / variances[1];
        } else if (j == variances.length - 1) {
            double down = v - variances[j - 1];
            weights[0][1] = 2 * diffusion / (down * down) + Math.max(-drift, 0) / down;
        } else {
            double[] pair = convectionDiffusion(diffusion, drift, v - variances[j - 1], variances[j + 1] - v);
            weights[0][1] = pair[0];
            weights[2][1] = pair[1];
            if (i > 0) {
                addMixedTerm(weights, i, j, heston.correlation() * heston.volOfVol() * v * s);
            }
        }
        return weights;
    }

    /** Central differences for a·u″ + b·u′, with just enough added diffusion to keep both weights nonnegative. */
    private static double[] convectionDiffusion(double a, double b, double down, double up) {
        double twice = Math.max(2 * a, Math.max(b * up, -b * down));
        return new double[] {(twice - b * up) / (down * (down + up)), (twice + b * down) / (up * (down + up))};
    }

    /** Adds c·∂²u/∂S∂v as the mean over the two cells whose far corners then get a positive weight. */
    private void addMixedTerm(double[][] weights, int i, int j, double c) {
        for (int dj = -1; dj <= 1; dj += 2) {
            int di = c > 0 ? dj : -dj;
            double weight = c / (2 * (spots[i + di] - spots[i]) * (variances[j + dj] - variances[j]));
            weights[1 + dj][1 + di] += weight;
            weights[1 + dj][1] -= weight;
            weights[1][1 + di] -= weight;
        }
    }
}
