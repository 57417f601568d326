package dev.fillet.internal.friction.systems;

import dev.fillet.internal.face.ElasticSystem;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.krylov.Gmres;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.multigrid.aggregation.BlockMultigrid;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.CoulombSet;
import java.util.Arrays;

/**
 * Solves the Newton equation of an elastic body, whose forces are w, by GMRES. The preconditioner is the aggregation
 * cycle of the symmetric problem that is left if the normal forces are held: closed normal rows and sticking tangent rows
 * are cut out, and a node that slips in 3-D has a spring across its direction of slip. It must be closed, to take those
 * springs out of the hierarchy again.
 */
public final class MultigridSystem implements ContactSystem, AutoCloseable {
    /** GMRES keeps two vectors for each step. The next Newton step restarts it. */
    private static final int MOST_CYCLES = 24;

    /** A stiffer spring, as a multiple of its row's weight, would leave rounding errors in the hierarchy. */
    private static final double STIFFEST = 1e6;

    private final CoulombSet set;
    private final int[] rows;
    private final int size;
    private final ElasticSystem system;
    private final BlockMultigrid multigrid;
    private final Monitor monitor;
    private final Gmres gmres;

    /** Row i of the hierarchy's matrix is about this large: the weight d times the row's scale. */
    private final double[] stiffness;

    /** By the hierarchy's slots. */
    private final double[] load;

    private final double[] direction;
    private final double[] image;

    private final boolean[] fixed;
    private double[] slopes = new double[0];

    /** The hierarchy holds bbᵀ for each of these rows b. */
    private Csr springs = new Triplets(0).toCsr(0, 0);

    public MultigridSystem(CoulombSet set, ElasticSystem system, Monitor monitor) {
        this.set = set;
        this.system = system;
        this.monitor = monitor;
        rows = set.contacts.rows;
        size = set.contacts.blockSize;
        multigrid = system.hierarchy;
        stiffness = system.saddle.scale(set.weights);
        gmres = new Gmres(stiffness.length);
        fixed = new boolean[stiffness.length];
        load = new double[multigrid.size()];
        direction = new double[load.length];
        image = new double[load.length];
    }

    /** Tells whether M is the matrix of an elastic body, without multipliers. */
    public static boolean suits(MatrixCache cache, Workers workers) {
        return cache.hasPositiveDiagonal()
                && cache.nodes().isPresent()
                && cache.saddle(workers).isPresent();
    }

    /** Tells whether some body can move without strain while no contact holds it. */
    public boolean floats() {
        for (int i = 0; i < fixed.length; i++) {
            fixed[i] = set.box.lower[i] == set.box.upper[i];
        }
        system.truncate(fixed);
        return multigrid.floats();
    }

    @Override
    public boolean prepare(double[] newSlopes, double proximal) {
        slopes = newSlopes;
        for (int slot = 0; slot < rows.length; slot++) {
            if (rows[slot] >= 0) {
                fixed[rows[slot]] = slopes[slot * size + slot % size] == 0;
            }
        }
        system.truncate(fixed);
        Triplets entries = new Triplets(0);
        for (int contact = 0; contact < set.contacts.count; contact++) {
            addSpring(contact, entries);
        }
        replaceSprings(entries.toCsr(set.contacts.count, fixed.length));
        return true;
    }

    /** In the tangent rows of a slipping node P′ = I − κaaᵀ, with a across the slip. Its inverse is I + κ/(1 − κ)·aaᵀ. */
    private void addSpring(int contact, Triplets entries) {
        int first = contact * size;
        if (size < 3 || !set.contacts.isCone || rows[first + 2] < 0 || fixed[rows[first + 1]]) {
            return;
        }
        double along = Math.max(0, 1 - slopes[first * size + 4]);
        double across = Math.max(0, 1 - slopes[first * size + 8]);
        double scale = stiffness[rows[first + 1]] / Math.max(1 - along - across, 1 / STIFFEST);
        if (along + across > 0) {
            entries.add(contact, rows[first + 1], Math.sqrt(scale * along));
            entries.add(contact, rows[first + 2], Math.copySign(Math.sqrt(scale * across), -slopes[first * size + 5]));
        }
    }

    private void replaceSprings(Csr next) {
        attach(springs, -1);
        springs = next;
        attach(springs, 1);
    }

    private void attach(Csr some, double sign) {
        for (int contact = 0; contact < some.rows; contact++) {
            if (some.start[contact] < some.start[contact + 1]) {
                multigrid.augment(some, contact, sign);
            }
        }
    }

    @Override
    public boolean solve(double[] f, double forcingTerm) {
        monitor.enter("multigrid");
        // The fixed rows are known at once, and what they do to the others goes to the right side.
        double[] known = new double[f.length];
        Arrays.setAll(known, i -> fixed[i] ? f[i] : 0);
        double[] rest = new double[f.length];
        if (Vectors.maxNorm(known) > 0) {
            toSlots(known, direction);
            multigrid.multiply(direction, image);
            multiply(known, rest);
        }
        Arrays.setAll(rest, i -> fixed[i] ? 0 : f[i] * Math.sqrt(set.weights[i]) - rest[i]);
        double left = gmres.solve(rest, this::multiply, this::precondition, forcingTerm, MOST_CYCLES / 2, MOST_CYCLES);
        Vectors.addScaled(known, 1, rest, f);
        return left <= Math.max(forcingTerm, 0.5);
    }

    private void toSlots(double[] x, double[] bySlots) {
        for (int i = 0; i < x.length; i++) {
            bySlots[multigrid.slot[i]] = x[i];
        }
    }

    /** Overwrites a residual, whose rows are multiplied by √d, with a change of z. It leaves that change's image. */
    private void precondition(double[] r) {
        monitor.countCycle();
        for (int i = 0; i < r.length; i++) {
            r[i] *= stiffness[i] / Math.sqrt(set.weights[i]);
        }
        for (int contact = 0; contact < springs.rows; contact++) {
            pushBySpring(contact, r, r, 1 / stiffness[rows[contact * size + 1]]);
        }
        toSlots(r, load);
        multigrid.precondition(load, 1);
        multigrid.mixWithImage(0, direction, image);
        Arrays.setAll(r, i -> direction[multigrid.slot[i]]);
    }

    /** Adds the factor times bbᵀx to y. */
    private void pushBySpring(int contact, double[] x, double[] y, double factor) {
        double stretch = factor * springs.rowTimes(contact, x);
        for (int k = springs.start[contact]; k < springs.start[contact + 1]; k++) {
            y[springs.index[k]] += stretch * springs.value[k];
        }
    }

    /** Sets y to √d times the Newton matrix times x, whose image under the hierarchy's matrix is at hand. */
    private void multiply(double[] x, double[] y) {
        Arrays.setAll(y, i -> image[multigrid.slot[i]]);
        for (int contact = 0; contact < springs.rows; contact++) {
            pushBySpring(contact, x, y, -1);
        }
        double[] block = new double[size];
        for (int first = 0; first < set.contacts.count * size; first += size) {
            for (int a = 0; a < size; a++) {
                int i = rows[first + a];
                block[a] = i < 0 ? 0 : x[i] - y[i] / stiffness[i];
            }
            for (int slot = first; slot < first + size && rows[slot] >= 0; slot++) {
                double sum = x[rows[slot]];
                for (int b = 0; b < size; b++) {
                    sum -= slopes[slot * size + b] * block[b];
                }
                y[rows[slot]] = sum * stiffness[rows[slot]];
            }
        }
        Arrays.setAll(y, i -> fixed[i] ? 0 : y[i] * Math.sqrt(set.weights[i]) / stiffness[i]);
    }

    @Override
    public void close() {
        replaceSprings(new Triplets(0).toCsr(0, 0));
    }
}
