package dev.fillet.models;

import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.access.Transport;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Wardrop's traffic equilibrium on p × p junctions with two-way roads, and one destination in each line of junctions.
 * For each destination the unknowns are the flow toward it on every link, and then the time to it from every junction.
 * A flow is positive only on a quickest route, and each junction sends on what reaches it or starts there.
 */
final class RoadGrid implements Layout, Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    /** In the Bureau of Public Roads' formula, a link takes 1 + DELAY·(flow/capacity)⁴ times as long as when empty. */
    private static final double DELAY = 0.15;

    private final int p;
    private final int links;

    /** The unknowns of one destination. */
    private final int block;

    private final int[] tail;
    private final int[] head;
    private final double[] emptyTime;
    private final double[] capacity;
    private final int[] destinations;

    /** The trips from each junction to each destination, at the row of that time. */
    private final double[] trips;

    private RoadGrid(int p) {
        this.p = p;
        links = 4 * p * (p - 1);
        block = links + p * p;
        tail = new int[links];
        head = new int[links];
        int link = 0;
        for (int node = 0; node < p * p; node++) {
            for (int next : neighbours(node)) {
                tail[link] = node;
                head[link++] = next;
            }
        }
        Random random = new Random(p);
        emptyTime = random.doubles(links, 1, 3).toArray();
        // The mean flow on a link grows as p², and these capacities keep the busiest at a few times their own.
        capacity = random.doubles(links, 1.5 * p * p, 4.5 * p * p).toArray();
        destinations = new int[p];
        Arrays.setAll(destinations, line -> line * p + random.nextInt(p));
        trips = new double[p * block];
        Arrays.setAll(trips, row -> row % block < links ? 0 : 5 + 10 * random.nextDouble());
    }

    static Model build(int p) {
        Rows.checkAtLeast(2, p);
        Rows.checkSize(8, p, p, p, p);
        RoadGrid roads = new RoadGrid(p);
        double[] upper = Vectors.filled(p * roads.block, Double.POSITIVE_INFINITY);
        for (int d = 0; d < p; d++) {
            upper[d * roads.block + roads.links + roads.destinations[d]] = 0;
        }
        Problem problem = Problem.nonlinear(
                upper.length,
                (UnaryOperator<double[]> & Serializable) roads::values,
                (Function<double[], SparseMatrix> & Serializable) roads::jacobian);
        return new Model(problem.withUpper(upper), roads, roads::measure);
    }

    private int[] neighbours(int node) {
        return Arrays.stream(new int[] {node - p, node - 1, node + 1, node + p})
                .filter(next -> next >= 0 && next < p * p && (next / p == node / p || next % p == node % p))
                .toArray();
    }

    /** Returns each link's flow over its capacity. */
    private double[] loads(double[] z) {
        double[] loads = new double[links];
        for (int first = 0; first < z.length; first += block) {
            for (int link = 0; link < links; link++) {
                loads[link] += z[first + link] / capacity[link];
            }
        }
        return loads;
    }

    private double time(int link, double load) {
        return emptyTime[link] * (1 + DELAY * (load * load) * (load * load));
    }

    private double[] values(double[] z) {
        double[] loads = loads(z);
        double[] w = Arrays.stream(trips).map(count -> -count).toArray();
        for (int d = 0; d < p; d++) {
            int times = d * block + links;
            for (int link = 0; link < links; link++) {
                int flow = d * block + link;
                w[flow] = time(link, loads[link]) + z[times + head[link]] - z[times + tail[link]];
                w[times + tail[link]] += z[flow];
                w[times + head[link]] -= z[flow];
            }
        }
        return w;
    }

    private SparseMatrix jacobian(double[] z) {
        double[] loads = loads(z);
        Rows rows = new Rows(z.length, p * links * (p + 4));
        for (int d = 0; d < p; d++) {
            for (int link = 0; link < links; link++) {
                double slope = emptyTime[link] * 4 * DELAY * Math.pow(loads[link], 3) / capacity[link];
                for (int other = 0; other < p; other++) {
                    rows.add((other - d) * block, slope);
                }
                rows.add(links + head[link] - link, 1);
                rows.add(links + tail[link] - link, -1);
                rows.endRow();
            }
            addJunctions(rows);
        }
        return rows.build();
    }

    private void addJunctions(Rows rows) {
        for (int node = 0; node < p * p; node++) {
            // Links are numbered by their tails, four to a junction at most, so those of its neighbours are near.
            int last = Math.min(links, 4 * (node + p + 1));
            for (int link = Math.max(0, 4 * (node - 2 * p)); link < last; link++) {
                rows.addIf(tail[link] == node || head[link] == node, link - links - node, tail[link] == node ? 1 : -1);
            }
            rows.endRow();
        }
    }

    private void measure(Solution solution, Map<String, Double> into) {
        double[] loads = loads(solution.z());
        double total = 0;
        for (int link = 0; link < links; link++) {
            total += loads[link] * capacity[link] * time(link, loads[link]);
        }
        into.put("total_time", total);
        into.put("max_load", Arrays.stream(loads).max().orElseThrow());
    }

    @Override
    public int[] shape() {
        return new int[] {p * block};
    }

    @Override
    public double[] point(int row) {
        int node = row % block < links ? tail[row % block] : row % block - links;
        int line = node / p;
        return new double[] {node % p, line};
    }
}
