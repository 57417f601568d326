package dev.fillet.internal.direct;

import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.Namespace;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;

/** The JavaCPP preset for the functions in native/cpp. They check nothing: {@link NativeCalls} guards them. */
@Platform(
        include = {"factors.h", "lapack_copy.h"},
        library = "jnifillet")
@Namespace("fillet")
@NoException
final class SuiteSparse {
    static final int OK = 0;
    static final int OUT_OF_MEMORY = -1000;
    static final int TOO_LARGE = -1001;

    // The places in the array of facts. Entries and flops are estimates; the bound holds for any pivots.
    static final int ENTRIES = 0;
    static final int FLOPS = 1;
    static final int MOST_FLOPS = 2;
    static final int FACTOR_NANOS = 3;
    static final int FACTS = 4;

    private SuiteSparse() {}

    /** Must precede every other call. */
    static native void start();

    /** Returns a handle for the {@link Elimination} with this ordinal, or 0 if there is no memory. */
    static native long create(int kind);

    /** Returns a handle for an array of so many doubles, or 0. */
    static native long createCopy(int length);

    /** Makes the call that another thread is in end early. The handle can then only be destroyed. */
    static native void stop(long handle);

    static native void destroy(long handle);

    static native int analyse(long handle, int size, @Const int[] start, @Const int[] index, @Const double[] values);

    static native int facts(long handle, double[] into);

    static native int factor(long handle, @Const double[] values);

    static native int solve(long handle, double[] b);

    /** The block must hold count² zeros. */
    static native int inverseBlock(long handle, int count, @Const int[] rows, double[] block);

    @CriticalRegion
    static native int transfer(long handle, double[] array, int from, int count, @Cast("bool") boolean toCopy);

    /** Runs the routine with this ordinal on the copy, and returns LAPACK's info. */
    static native int lapack(long handle, int routine, int n, int kl, int ku, int lda, int[] pivots);

    /** Sets a work buffer aside for this thread's calls of OpenBLAS; false if there is no memory for it. */
    static native @Cast("bool") boolean enterBlas();

    static native void leaveBlas();
}
