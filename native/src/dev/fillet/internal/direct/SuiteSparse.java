package dev.fillet.internal.direct;

import org.bytedeco.javacpp.annotation.Cast;
import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.Namespace;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;

/** The JavaCPP preset for the functions of factors.h. They check nothing: {@link NativeFactors} guards them. */
@Platform(include = "factors.h", library = "jnifillet")
@Namespace("fillet")
@NoException
final class SuiteSparse {
    static final int OK = 0;
    static final int BAD_PIVOT = 1;
    static final int UNSUPPORTED = 2;
    static final int OUT_OF_MEMORY = -1000;
    static final int TOO_LARGE = -1001;

    private SuiteSparse() {}

    /** Must precede every other call. */
    static native void start();

    /** Returns a handle for the {@link Elimination} with this ordinal, or 0 if there is no memory. */
    static native long create(int kind);

    static native void destroy(long handle);

    static native int analyse(long handle, int size, @Const int[] start, @Const int[] index, @Const double[] values);

    /** Returns the entries of the factors, as the analysis has estimated them. */
    static native double entries(long handle);

    static native double flops(long handle);

    static native int factor(long handle, @Const double[] values);

    /** Returns how long the last factorization spent inside the library. */
    static native long factorNanos(long handle);

    static native int solve(long handle, double[] b);

    /** The block must hold count² zeros. */
    static native int inverseBlock(long handle, int count, @Const int[] rows, double[] block);

    /** Sets a work buffer aside for this thread's calls of OpenBLAS; false if there is no memory for it. */
    static native @Cast("bool") boolean enterBlas();

    static native void leaveBlas();
}
