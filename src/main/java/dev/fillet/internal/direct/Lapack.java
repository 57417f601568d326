package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.WorkMeter;

/**
 * The routines of LAPACK that take cubic time. netlib works on the Java array in place, which holds off the garbage
 * collector, and with it every thread that needs memory. So only brief calls go through netlib. The others work on a
 * copy outside the heap, under supervision.
 */
public final class Lapack {
    /** A quarter of the longest pause that a host should suffer, which leaves room for a slow or busy processor. */
    private static final double BRIEF_SECONDS = 0.05;

    /** The entries that are copied at once: 8 MB, which hold off the collector for a few milliseconds. */
    private static final int CHUNK = 1 << 20;

    /** The native code knows them by their ordinals. */
    enum Routine {
        DPOTRF,
        DPOTRI,
        DPBTRF,
        DGETRF,
        DGBTRF
    }

    private final Blas netlib;
    private final Band band;
    private final double[] a;
    private final int leading;

    /** The band is that of the transpose, since a holds its rows as columns. */
    Lapack(Blas netlib, Band band, double[] a, int leading) {
        this.netlib = netlib;
        this.band = band;
        this.a = a;
        this.leading = leading;
    }

    /** Overwrites the lower triangle of a with its Cholesky factor, and tells whether all pivots were positive. */
    public static boolean cholesky(Blas netlib, int n, double[] a, int leading, Supervisor supervisor) {
        return new Lapack(netlib, new Band(n, n - 1, n - 1), a, leading).run(Routine.DPOTRF, new int[1], supervisor);
    }

    /** Overwrites that factor with the lower triangle of the matrix's inverse. */
    public static void invert(Blas netlib, int n, double[] a, int leading, Supervisor supervisor) {
        new Lapack(netlib, new Band(n, n - 1, n - 1), a, leading).run(Routine.DPOTRI, new int[1], supervisor);
    }

    /** Tells whether LAPACK accepted all pivots. */
    boolean run(Routine routine, int[] pivots, Supervisor supervisor) {
        boolean halfTheWork = routine == Routine.DPOTRF || routine == Routine.DPBTRF;
        boolean brief = band.cost(FactorCost.BLAS_FLOPS, halfTheWork).seconds() <= BRIEF_SECONDS;
        return (brief ? inPlace(routine, pivots) : onCopy(routine, pivots, supervisor)) == 0;
    }

    private int inPlace(Routine routine, int[] pivots) {
        int n = band.size();
        return switch (routine) {
            case DPOTRF -> netlib.dpotrf("L", n, a, 0, leading);
            case DPOTRI -> netlib.dpotri("L", n, a, 0, leading);
            case DPBTRF -> netlib.dpbtrf("L", n, band.above(), a, leading);
            case DGETRF -> netlib.dgetrf(n, n, a, 0, leading, pivots);
            case DGBTRF -> netlib.dgbtrf(n, band.above(), band.below(), a, leading, pivots);
        };
    }

    @SuppressWarnings("EnumOrdinal")
    private int onCopy(Routine routine, int[] pivots, Supervisor supervisor) {
        int n = band.size();
        boolean triangle = routine == Routine.DPOTRF || routine == Routine.DPOTRI;
        try (NativeCalls copy = new NativeCalls(SuiteSparse.createCopy(n * leading), "lapack", n)) {
            transfer(copy, triangle, true, supervisor);
            int info = copy.supervised(
                    handle -> SuiteSparse.lapack(
                            handle, routine.ordinal(), n, band.above(), band.below(), leading, pivots),
                    supervisor);
            transfer(copy, triangle, false, supervisor);
            return info;
        }
    }

    /** Copies a triangle column by column, and anything else in chunks. */
    private void transfer(NativeCalls copy, boolean triangle, boolean toCopy, Supervisor supervisor) {
        WorkMeter meter = new WorkMeter(supervisor::checkpoint);
        long end = (long) band.size() * leading;
        for (long at = 0; at < end; at += triangle ? leading + 1 : CHUNK) {
            int from = (int) at;
            int count = (int) (triangle ? band.size() - at % leading : Math.min(CHUNK, end - at));
            copy.brief(handle -> SuiteSparse.transfer(handle, a, from, count, toCopy));
            meter.add(count);
        }
    }
}
