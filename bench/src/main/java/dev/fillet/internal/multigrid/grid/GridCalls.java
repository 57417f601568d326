package dev.fillet.internal.multigrid.grid;

import dev.fillet.bench.Workload;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.ElementKernels;
import dev.fillet.internal.structure.Lattice;
import java.util.Objects;

/** The kernels of a symmetric five-point grid. */
public final class GridCalls {
    private GridCalls() {}

    public static void addTo(Workload load, Csr m) {
        int n = m.rows;
        Lattice lattice = Objects.requireNonNull(Lattice.of(m));
        Stencil stencil = new Stencil(lattice.shape, lattice.directions, true, true);
        int[] layout = stencil.layout;
        StencilKernels kernels = StencilKernels.of(load.inC);
        double[] exact = new double[stencil.length];
        float[] a = new float[stencil.length];
        float[] inverse = new float[n];
        kernels.load(m.start, m.index, m.value, null, layout, true, exact, 0, n);
        ElementKernels.of(false).narrow(exact, null, null, 1, a, 0, a.length);
        kernels.invert(a, layout, inverse, 0, n);
        float[] x = load.floats(n);
        float[] b = load.floats(n);
        float[] out = new float[n];
        double[] z = load.doubles(n);
        double[] w = new double[n];
        load.add(
                "stencil.load",
                88.0 * n,
                () -> kernels.load(m.start, m.index, m.value, null, layout, true, exact, 0, n));
        load.add("stencil.invert", 20.0 * n, () -> kernels.invert(a, layout, inverse, 0, n));
        load.add("stencil.relax", 28.0 * n, () -> kernels.relax(a, layout, n, x, b, inverse, 1, null, null, out, 0, n));
        load.add(
                "stencil.relaxExactly",
                44.0 * n,
                () -> kernels.relaxExactly(exact, layout, n, z, null, inverse, 0, null, null, w, 0, n));

        // Along the first axis, whose loops are the strided ones.
        Semicoarsening halving =
                new Semicoarsening(stencil, 0, true, SemicoarseningKernels.of(load.inC), new Workers(1));
        halving.weigh(a, out, out.clone());
        float[] second = new float[n];
        load.add("semicoarsening.weigh", 32.0 * n, () -> halving.weigh(a, out, second));
        load.add("semicoarsening.pick", 6.0 * n, () -> halving.inject(x, out));
        load.add("semicoarsening.restrict", 12.0 * n, () -> halving.restrict(x, out));
        load.add("semicoarsening.prolong", 12.0 * n, () -> halving.prolong(x, false, out));
        load.add("semicoarsening.galerkin", 28.0 * n, () -> halving.multiply(a));
    }
}
