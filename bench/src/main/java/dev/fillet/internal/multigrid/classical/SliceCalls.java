package dev.fillet.internal.multigrid.classical;

import dev.fillet.bench.Workload;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Renumbering;
import dev.fillet.internal.multigrid.ElementKernels;
import dev.fillet.internal.multigrid.ExactRows;

/** The kernels of a mesh's slices, and those of a level's vectors. */
public final class SliceCalls {
    private SliceCalls() {}

    public static void addTo(Workload load, Csr mesh) {
        Workers serial = new Workers(1);
        Csr m = Renumbering.of(mesh, true).apply(mesh, serial);
        int n = m.rows;
        SlicedLevel level = new SlicedLevel(m, true, true, load.inC, serial);
        ExactRows exact = level.exactRows();
        SliceKernels kernels = SliceKernels.of(load.inC);
        SlicedEllpack whole = new SlicedEllpack(m, false);
        Runnable fill =
                () -> kernels.fill(m.start, m.index, m.value, null, null, whole.start, whole.index, whole.value, 0, n);
        fill.run();
        double slots = level.slices.index.length;
        float[] x = load.floats(n);
        float[] y = load.floats(n);
        float[] out = new float[n];
        double[] z = load.doubles(n);
        double[] w = load.doubles(n);
        load.add("slices.load", 28.0 * m.entries() + 28.0 * n, () -> level.load(null));
        load.add("slices.fill", 20.0 * m.entries(), fill);
        load.add("slices.relax", 8 * slots + 20.0 * n, () -> level.relax(x, 1, out));
        load.add(
                "slices.relaxExactly", 12 * slots + 24.0 * n, () -> exact.apply(z, null, null, 0, null, null, w, 0, n));
        load.add(
                "slices.multiply",
                8.0 * whole.index.length + 8.0 * n,
                () -> kernels.multiply(whole.start, whole.index, whole.value, n, x, null, false, out, 0, n));

        ElementKernels elements = level.elements;
        float[] lower = load.floats(n);
        float[] upper = load.floats(n);
        double[] least = load.doubles(n);
        double[] most = load.doubles(n);
        load.add("elements.narrow", 12.0 * n, () -> elements.narrow(z, null, null, 2, out, 0, n));
        load.add("elements.widen", 20.0 * n, () -> elements.widen(x, 2, 0.5, w, 0, n));
        load.add("elements.mixedDot", 12.0 * n, () -> w[0] = elements.mixedDot(x, z, 0, n));
        load.add("elements.weightedNorm", 12.0 * n, () -> w[0] = elements.weightedNorm(z, null, x, 0, n));
        load.add(
                "elements.switchRows",
                32.0 * n,
                () -> elements.switchRows(x, lower, upper, level.wholeInverse, out, y, 0, n));
        load.add(
                "elements.switchRowsExactly",
                52.0 * n,
                () -> elements.switchRowsExactly(z, least, most, level.wholeInverse, out, w, 0, n));
    }
}
