package dev.fillet.bench;

import dev.fillet.Fillet;
import dev.fillet.Problem;
import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.KernelLibrary;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import dev.fillet.internal.matrix.RowSurvey;
import dev.fillet.internal.multigrid.classical.SliceCalls;
import dev.fillet.internal.multigrid.grid.GridCalls;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import dev.fillet.internal.subproblem.ResidualEstimate;
import dev.fillet.internal.verdict.BackwardError;
import dev.fillet.models.Models;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One pass of each C kernel, and of its Java twin, over 42,025 rows. The copies show the bandwidth, within the cache and
 * beyond it. All run in one JVM, as they do in a solve.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(0)
@Warmup(iterations = 2, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 100, timeUnit = TimeUnit.MILLISECONDS)
public class SparseKernelBenchmark {
    private static final int GRID = 205;
    private static final double TOLERANCE = 1e-10;

    /** Beyond any second-level cache. */
    private static final int LARGE_COPY = 1 << 22;

    private static final Map<String, Workload> WORKLOADS = new HashMap<>();

    @Param({
        "copy.small",
        "copy.large",
        "stencil.load",
        "stencil.invert",
        "stencil.relax",
        "stencil.relaxExactly",
        "semicoarsening.weigh",
        "semicoarsening.pick",
        "semicoarsening.restrict",
        "semicoarsening.prolong",
        "semicoarsening.galerkin",
        "slices.load",
        "slices.fill",
        "slices.relax",
        "slices.relaxExactly",
        "slices.multiply",
        "elements.narrow",
        "elements.widen",
        "elements.mixedDot",
        "elements.weightedNorm",
        "elements.switchRows",
        "elements.switchRowsExactly",
        "rows.multiplyAdd",
        "rows.invertNorms",
        "rows.multiplyBothWays",
        "rows.sweep",
        "arrays.dot",
        "arrays.maxNorm",
        "arrays.distance",
        "arrays.clamp",
        "arrays.raiseTo",
        "residual",
        "verdict"
    })
    public String kernel;

    @Param({"scalar", "simd"})
    public String kind;

    private Workload.Call call;

    /** Lets the report divide the bytes by the time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Traffic {
        public double bytes;
        public double calls;
    }

    @Setup
    public void choose() {
        if (!KernelLibrary.isLoaded()) {
            throw new IllegalStateException("the C kernels are missing");
        }
        call = WORKLOADS
                .computeIfAbsent(kind, name -> prepare(name.equals("simd")))
                .calls
                .get(kernel);
    }

    @Benchmark
    public void pass(Traffic traffic) {
        call.body().run();
        traffic.bytes += call.bytes();
        traffic.calls++;
    }

    private static Workload prepare(boolean inC) {
        Workload load = new Workload(inC);
        Problem obstacle = Models.obstacle(GRID).problem();
        Csr m = Workload.rowsOf(obstacle.matrix());
        GridCalls.addTo(load, m);
        SliceCalls.addTo(load, Workload.rowsOf(Models.mesh(GRID).problem().matrix()));
        Instance box = Instance.box(
                m, obstacle.q(), obstacle.lower().orElseThrow(), Vectors.filled(m.rows, Double.POSITIVE_INFINITY));
        double[] z = Fillet.solve(obstacle).z();
        addRows(load, box, z);
        addArrays(load, m.rows);
        addJudges(load, box, z);
        return load;
    }

    private static void addRows(Workload load, Instance box, double[] z) {
        Csr m = box.matrix;
        int n = m.rows;
        double[] out = new double[n];
        RowKernels rows = RowKernels.of(load.inC);
        load.add(
                "rows.multiplyAdd",
                88.0 * n,
                () -> rows.multiplyAdd(m.start, m.index, m.value, n, z, box.q, out, null, 0, n));
        load.add("rows.invertNorms", 72.0 * n, () -> rows.invertNorms(m.start, m.index, m.value, out, 0, n));
        double[][] more = new double[2][n];
        load.add(
                "rows.multiplyBothWays",
                104.0 * n,
                () -> rows.multiplyBothWays(m.start, m.index, m.value, z, out, more[0], more[1], n));
        load.add(
                "rows.sweep",
                104.0 * n,
                () -> rows.sweep(m.start, m.index, m.value, n, box.q, box.lower, box.upper, z, out, 0, n));
    }

    private static void addArrays(Workload load, int n) {
        double[] x = load.doubles(n);
        double[] y = load.doubles(n);
        double[] out = load.doubles(n);
        double[][] large = new double[2][LARGE_COPY];
        ArrayKernels arrays = ArrayKernels.of(load.inC);
        load.add("copy.small", 16.0 * n, () -> Vectors.copy(x, out));
        load.add("copy.large", 16.0 * LARGE_COPY, () -> Vectors.copy(large[0], large[1]));
        load.add("arrays.dot", 16.0 * n, () -> out[0] = arrays.dot(x, y, 0, n));
        load.add("arrays.maxNorm", 8.0 * n, () -> out[0] = arrays.maxNorm(x, 0, n));
        load.add("arrays.distance", 16.0 * n, () -> out[0] = arrays.distance(x, y, 0, n));
        load.add("arrays.clamp", 32.0 * n, () -> arrays.clamp(out, x, y, 0, n));
        load.add("arrays.raiseTo", 24.0 * n, () -> arrays.raiseTo(out, x, 0, n));
    }

    /** These take several kernels each. */
    private static void addJudges(Workload load, Instance box, double[] z) {
        Workers workers = new Workers(1, load.inC);
        double[] inverseNorms = new RowSurvey(box.matrix, workers).inverseNorms;
        ResidualEstimate estimate = new ResidualEstimate(box, inverseNorms, TOLERANCE, workers);
        load.add("residual", 216.0 * z.length, () -> estimate.measure(z));
        Blocks blocks = new Blocks(box.matrix, workers);
        load.add("verdict", 200.0 * z.length, () -> new BackwardError(box, null, z, TOLERANCE, () -> blocks, workers));
    }
}
