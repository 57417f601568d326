package dev.fillet.internal.netlib;

import dev.fillet.internal.direct.Blas;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.netlib.util.intW;

/** The one class that sees netlib. It lies with netlib in the platform jar, and shares its class loader. */
public final class NetlibBlas implements Blas {
    private final Guard guard;
    private final LAPACK lapack;

    public NetlibBlas(Guard guard) throws ReflectiveOperationException {
        this.guard = guard;
        // netlib's public factories would write to the host's log, and load its Java version as well.
        Method factory = Class.forName("dev.ludovic.netlib.lapack.JNILAPACK").getMethod("getInstance");
        factory.setAccessible(true);
        lapack = (LAPACK) factory.invoke(null);
    }

    @Override
    public int dpotrf(String uplo, int n, double[] a, int aAt, int lda) {
        return info(n, info -> lapack.dpotrf(uplo, n, a, aAt, lda, info));
    }

    @Override
    public int dpotri(String uplo, int n, double[] a, int aAt, int lda) {
        return info(n, info -> lapack.dpotri(uplo, n, a, aAt, lda, info));
    }

    @Override
    public void dpotrs(String uplo, int n, int nrhs, double[] a, int aAt, int lda, double[] b, int bAt, int ldb) {
        info(n, info -> lapack.dpotrs(uplo, n, nrhs, a, aAt, lda, b, bAt, ldb, info));
    }

    @Override
    public int dgetrf(int m, int n, double[] a, int aAt, int lda, int[] pivots) {
        return info(n, info -> lapack.dgetrf(m, n, a, aAt, lda, pivots, 0, info));
    }

    @Override
    public void dgetrs(
            String trans, int n, int nrhs, double[] a, int aAt, int lda, int[] pivots, double[] b, int bAt, int ldb) {
        info(n, info -> lapack.dgetrs(trans, n, nrhs, a, aAt, lda, pivots, 0, b, bAt, ldb, info));
    }

    @Override
    public int dpbtrf(String uplo, int n, int kd, double[] ab, int ldab) {
        return info(n, info -> lapack.dpbtrf(uplo, n, kd, ab, ldab, info));
    }

    @Override
    public void dpbtrs(String uplo, int n, int kd, double[] ab, int ldab, double[] b) {
        info(n, info -> lapack.dpbtrs(uplo, n, kd, 1, ab, ldab, b, n, info));
    }

    @Override
    public int dgbtrf(int n, int kl, int ku, double[] ab, int ldab, int[] pivots) {
        return info(n, info -> lapack.dgbtrf(n, n, kl, ku, ab, ldab, pivots, info));
    }

    @Override
    public void dgbtrs(String trans, int n, int kl, int ku, double[] ab, int ldab, int[] pivots, double[] b) {
        info(n, info -> lapack.dgbtrs(trans, n, kl, ku, 1, ab, ldab, pivots, b, n, info));
    }

    private int info(int rows, Consumer<intW> call) {
        intW info = new intW(0);
        guard.run(rows, () -> call.accept(info));
        if (info.val < 0) {
            throw new IllegalStateException("LAPACK refused argument " + -info.val);
        }
        return info.val;
    }
}
